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

let clicks = 0;

/** The mouse selects at once, ahead of whatever is waiting. */
export function noteClick(): void {
  clicks++;
}

function enqueueUnless(isOvertaken: () => boolean, action: () => unknown): void {
  tail = tail.then(async () => {
    try {
      if (isOvertaken())
        throw new Error(
          'The last action was not carried out: the folder or the selection changed before its turn came.',
        );
      await action();
    } catch (error) {
      report(error);
    }
  });
}

/** For actions that change files. If leaving the folder overtakes one, it is not done, and the user is told. */
export function enqueueWrite(action: () => unknown): void {
  const folder = generation;
  enqueueUnless(() => folder !== generation, action);
}

/** Like `enqueueWrite`, for actions on the selection, which a click overtakes too. */
export function enqueueForSelection(action: () => unknown): void {
  const [folder, click] = [generation, clicks];
  enqueueUnless(() => folder !== generation || click !== clicks, action);
}

/** Drops what is waiting, so that a folder that does not answer cannot hold up the next. */
export function restartQueue(): void {
  generation++;
  tail = Promise.resolve();
}
