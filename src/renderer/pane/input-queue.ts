import { report } from '../app/store.ts';
import type { View } from './view.ts';

/** Runs the user's inputs in turn, so that quick key presses each see the result of the one before. */
export class InputQueue {
  /** The view that inputs apply to. Entering a folder replaces it, for the inputs that follow. */
  view: View | undefined;
  /** How many of the user's inputs have not started yet. */
  waiting = 0;
  private tail: Promise<unknown> = Promise.resolve();

  /** For the window's own work, such as a refresh. */
  schedule(work: () => unknown): void {
    this.tail = this.tail.then(work).catch(report);
  }

  add(input: (view: View) => unknown): void {
    this.waiting++;
    this.schedule(() => {
      this.waiting--;
      return this.view && input(this.view);
    });
  }

  async drained(): Promise<void> {
    for (let seen: unknown; seen !== this.tail; await seen) seen = this.tail;
  }
}
