import type { Task } from '../../disk/operations/transfer.ts';
import { extentOf } from '../../disk/scan.ts';
import { OrderDirError } from '../../engine/errors.ts';
import type { Outcome, Progress, Request } from '../../shared/contract.ts';
import { attempt } from '../../shared/outcome.ts';

let running: (Progress & { cancel: AbortController }) | undefined;

export function operationStatus({ cancel }: Request<'operationStatus'>): Progress {
  if (cancel) running?.cancel.abort();
  return { done: running?.done ?? 0, total: running?.total ?? 0 };
}

/** Runs one file operation at a time, with progress through the bytes of `sources` and the means to cancel. */
export async function runAlone<T>(sources: string[], work: (task: Task) => Promise<T>): Promise<Outcome<T>> {
  if (running) throw new OrderDirError('conflict', 'Wait for the copy or move under way, or cancel it.');
  const mine = { cancel: new AbortController(), done: 0, total: 0 };
  const { signal } = mine.cancel;
  running = mine;
  // Counted beside the copy, which need not wait for it.
  void extentOf(sources, signal).then(({ bytes }) => Object.assign(mine, { total: bytes }));
  const onBytes = (count: number): void => {
    mine.done += count;
  };
  const outcome = await attempt(() =>
    work({ signal, onBytes }).catch((error) => {
      throw signal.aborted ? new OrderDirError('failed', 'Cancelled. Undo takes back whatever was finished.') : error;
    }),
  );
  mine.cancel.abort();
  running = undefined;
  return outcome;
}
