import { type Reversal, reverse } from '../../disk/operations/reversal.ts';
import { OrderDirError } from '../../engine/errors.ts';
import type { JsonSpec } from '../../engine/spec.ts';
import { noteReversals } from './open-folder.ts';

/** What takes one action back, last first, and the view from before it if it changed the view. */
interface Step {
  reversals: Reversal[];
  spec?: JsonSpec;
}

type History = Record<'undo' | 'redo', Step[]>;

const UNDO_STEPS = 100;
const histories = new Map<string, History>();

/** An action belongs to the folder that was shown when it was made. */
export const historyOf = (path: string): History => histories.get(path) ?? { undo: [], redo: [] };

export function record(path: string, step: Step): void {
  noteReversals(step.reversals);
  if (step.reversals.length > 0)
    histories.set(path, { undo: [...historyOf(path).undo, step].slice(-UNDO_STEPS), redo: [] });
}

/** Undoes or redoes a step, and gives the view to show. What fails stays on its stack, to be tried again. */
export async function travel(path: string, direction: keyof History, spec: JsonSpec): Promise<JsonSpec | undefined> {
  const history = historyOf(path);
  const step = history[direction].at(-1);
  if (!step) return undefined;
  const opposite: Step = { reversals: [], spec: step.spec && spec };
  try {
    for (const reversal of step.reversals.toReversed()) {
      opposite.reversals.push(await reverse(reversal));
      step.reversals.pop();
    }
    history[direction].pop();
    return step.spec ?? spec;
  } catch (error) {
    // An order that was edited since can never be taken back, and must not bar the way to earlier steps.
    if (step.reversals.at(-1)?.kind === 'order' && error instanceof OrderDirError && error.code === 'conflict')
      step.reversals.pop();
    if (step.reversals.length === 0) history[direction].pop();
    throw error;
  } finally {
    noteReversals(opposite.reversals);
    if (opposite.reversals.length > 0) history[direction === 'undo' ? 'redo' : 'undo'].push(opposite);
  }
}
