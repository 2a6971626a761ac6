import type { Reversal } from '../disk/operations/reversal.ts';
import type { JsonSpec } from '../engine/spec.ts';

/** What takes one action back, last first, and the view from before it if it changed the view. */
interface Step {
  reversals: Reversal[];
  spec?: JsonSpec;
}

export type Direction = 'undo' | 'redo';

const MAX_STEPS = 100;
/** Each step in the order holds pages.yaml twice, which is megabytes for a huge folder. */
const MAX_BYTES = 64 * 2 ** 20;

const bytesOf = ({ reversals }: Step): number =>
  reversals.reduce(
    (sum, each) =>
      sum + (each.kind === 'order' ? (each.change.before?.length ?? 0) + (each.change.after?.length ?? 0) : 0),
    0,
  );

/** The actions made while one folder was shown. It lives outside the worker, which a crash or a dead mount restarts. */
export class History {
  readonly undo: Step[] = [];
  readonly redo: Step[] = [];

  record(step: Step): void {
    if (step.reversals.length === 0) return;
    this.undo.push(step);
    this.redo.length = 0;
    const isTooLarge = (): boolean => this.undo.reduce((sum, each) => sum + bytesOf(each), 0) > MAX_BYTES;
    while (this.undo.length > MAX_STEPS || (this.undo.length > 1 && isTooLarge())) this.undo.shift();
  }

  /** Notes how far a step was carried out. What is `left` of it stays, to be tried again. */
  travelled(direction: Direction, step: Step, left: Reversal[], opposite: Step): void {
    const stack = this[direction];
    step.reversals = left;
    if (left.length === 0 && stack.includes(step)) stack.splice(stack.indexOf(step), 1);
    if (opposite.reversals.length > 0) this[direction === 'undo' ? 'redo' : 'undo'].push(opposite);
  }
}
