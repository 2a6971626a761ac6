import { enqueue, report } from './queue.ts';
import { refreshSoon } from './refresh.ts';
import { set } from './store.ts';

const PATIENCE_MS = 500;

/** Waits for a file operation, but not for long: after that the keys work again, and its progress shows. */
export async function patiently<T>(
  request: Promise<T>,
  conclude: (reply: T, isLate: boolean) => Promise<void>,
): Promise<void> {
  set({ isBusy: true });
  const ended = Promise.allSettled([request]);
  // Even one that failed may have done a part, which Undo must then offer.
  request.catch(() => refreshSoon());
  if (await Promise.race([ended, new Promise((late) => setTimeout(late, PATIENCE_MS))]))
    return conclude(await request, false);
  set({ isOperating: true, isBusy: false });
  void ended.then(() => set({ isOperating: false }));
  // Reported outside the queue, which leaving the folder would empty.
  request.then((reply) => enqueue(() => conclude(reply, true)), report);
}
