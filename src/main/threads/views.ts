// The thread that reads and sorts folders.
import { parentPort, workerData } from 'node:worker_threads';
import type { Stores } from '../../disk/app-data/stores.ts';
import { trimVersions } from '../../disk/order/order-versions.ts';
import type { Outcome } from '../../shared/contract.ts';
import { sendLogEntries } from '../../shared/log-channel.ts';
import { attempt } from '../../shared/outcome.ts';
import { Views } from '../../views/views.ts';
import { limitedMediaReader } from './media-reader.ts';
import { startThread } from './start-thread.ts';

export type ViewsMessage =
  { type: 'answer'; ticket: number; outcome: Outcome<unknown> } | { type: 'changed'; view: number };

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

const TRIM_AFTER_MS = 20_000;
const TRIM_EVERY_MS = 600_000;

/** Not at once, which would slow the start. */
function trimLater(delay: number): void {
  setTimeout(
    () => void attempt(() => trimVersions(stores.orders), 'Removing old orders').then(() => trimLater(TRIM_EVERY_MS)),
    delay,
  );
}
trimLater(TRIM_AFTER_MS);

parentPort?.on('message', async ({ ticket, task, request }: { ticket: number; task: keyof Views; request: never }) =>
  send({
    type: 'answer',
    ticket,
    outcome: await attempt<unknown>(() => views[task](request), `Running the view task “${task}”`),
  }),
);
