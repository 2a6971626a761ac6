// The entry point of the views thread, which reads and sorts folders.
import { parentPort, workerData } from 'node:worker_threads';
import type { Stores } from '../../disk/app-data/stores.ts';
import { trimVersions } from '../../disk/order/order-versions.ts';
import type { Outcome } from '../../shared/contract.ts';
import { sendLogEntries } from '../../shared/log-channel.ts';
import { captureOutcome } from '../../shared/outcome.ts';
import { Views } from '../../views/views.ts';
import { limitedMediaReader } from './media-reader.ts';
import { startThread } from './start-thread.ts';

export type ViewsMessage =
  { type: 'answer'; requestId: number; outcome: Outcome<unknown> } | { type: 'changed'; view: number };

sendLogEntries();

const stores = workerData as Stores;
const send = (message: ViewsMessage): void => parentPort?.postMessage(message);

const views = new Views(
  {
    stores,
    readMedia: limitedMediaReader(stores.media),
    startStatThread: () => startThread('stat'),
  },
  (view) => send({ type: 'changed', view }),
);

const FIRST_TRIM_DELAY_MS = 20_000;
const TRIM_INTERVAL_MS = 600_000;

/**
 * Deletes the app's oldest backups of pages.yaml files after `delay`, and then regularly. The delay keeps startup fast.
 */
function trimLater(delay: number): void {
  setTimeout(async () => {
    await captureOutcome(() => trimVersions(stores.orders), 'Removing old orders');
    trimLater(TRIM_INTERVAL_MS);
  }, delay);
}
trimLater(FIRST_TRIM_DELAY_MS);

parentPort?.on(
  'message',
  async ({ requestId, task, request }: { requestId: number; task: keyof Views; request: never }) =>
    send({
      type: 'answer',
      requestId,
      outcome: await captureOutcome<unknown>(() => views[task](request), `Running the view task “${task}”`),
    }),
);
