import { messageOf } from '../../engine/errors.ts';
import { set } from './store.ts';

let tail = Promise.resolve();
let generation = 0;

export const report = (error: unknown): void => set({ alert: messageOf(error), confirmation: undefined });

/** Runs actions in turn, so that quick key presses each see the result of the one before. */
export function enqueue(action: () => unknown): void {
  const mine = generation;
  tail = tail.then(async () => {
    try {
      if (mine === generation) await action();
    } catch (error) {
      if (mine === generation) report(error);
    }
  });
}

/** Drops what is waiting, so that a folder that does not answer cannot hold up the next. */
export function restartQueue(): void {
  generation++;
  tail = Promise.resolve();
}
