import { dirname } from 'node:path';
import type { Reversal } from '../disk/operations/reversal.ts';
import type { JsonSpec } from '../engine/spec.ts';

/** What takes one action back, last first. */
export interface Step {
  /** The folder that was shown, and its view from before if the action changed that. */
  path: string;
  spec?: JsonSpec;
  /** Such as "renaming of “a.txt”". */
  label: string;
  reversals: Reversal[];
}

export type Direction = 'undo' | 'redo';

const MAX_STEPS = 1000;
/** Each step in the order holds pages.yaml twice, which is megabytes for a huge folder. */
const MAX_BYTES = 64 * 2 ** 20;

interface Kept extends Step {
  folders: Set<string>;
  bytes: number;
}

function kept(step: Step): Kept {
  const folders = new Set([step.path]);
  let bytes = 0;
  for (const reversal of step.reversals) {
    if (reversal.kind === 'order')
      bytes += (reversal.change.before?.length ?? 0) + (reversal.change.after?.length ?? 0);
    else folders.add(dirname(reversal.path));
    if (reversal.kind === 'move') folders.add(dirname(reversal.to));
  }
  return { ...step, folders, bytes };
}

const shareFolder = (a: Kept, b: Kept): boolean => [...a.folders].some((folder) => b.folders.has(folder));

/**
 * An action can be undone from each folder that it changed, and from no other, where its effect would not be seen.
 * This lives outside the worker, which a crash or a dead mount restarts.
 */
export class History {
  private readonly steps: Record<Direction, Kept[]> = { undo: [], redo: [] };

  next(direction: Direction, folder: string): Step | undefined {
    return this.steps[direction].findLast(({ folders }) => folders.has(folder));
  }

  /** A step must wait for a later one that changed another of its folders: its paths may mean other items by now. */
  blockerOf(direction: Direction, step: Step): Step | undefined {
    const steps = this.steps[direction];
    const at = steps.indexOf(step as Kept);
    return steps.slice(at + 1).findLast((later) => shareFolder(later, steps[at]));
  }

  record(step: Step): void {
    if (step.reversals.length === 0) return;
    const { undo, redo } = this.steps;
    const made = kept(step);
    undo.push(made);
    this.steps.redo = redo.filter((undone) => !shareFolder(undone, made));
    if (undo.length > MAX_STEPS) undo.shift();
    let bytes = 0;
    const fits = (each: Kept): boolean => {
      bytes += each.bytes;
      return each.bytes === 0 || each === made || bytes <= MAX_BYTES;
    };
    this.steps.undo = undo.toReversed().filter(fits).reverse();
  }

  /** Notes how far a step was carried out. What is `left` of it stays, to be tried again. */
  travelled(direction: Direction, step: Step, left: Reversal[], opposite: Step): void {
    step.reversals = left;
    this.steps[direction] = this.steps[direction].filter(({ reversals }) => reversals.length > 0);
    if (opposite.reversals.length > 0) this.steps[direction === 'undo' ? 'redo' : 'undo'].push(kept(opposite));
  }
}
