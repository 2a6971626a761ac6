import { once } from 'node:events';
import { MessageChannel, type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { Outcome } from '../../shared/contract.ts';
import { unwrap } from '../../shared/outcome.ts';

export interface WorkerData {
  /** Folders in the app's own data. */
  identityStore: string;
  mediaStore: string;
}

export type WorkerMessage =
  | { type: 'answer'; ticket: number; outcome: Outcome<unknown> }
  | { type: 'changed' }
  | { type: 'trash'; path: string; answer: MessagePort };

export const stores = workerData as WorkerData;

export const send = (message: WorkerMessage): void =>
  parentPort?.postMessage(message, message.type === 'trash' ? [message.answer] : []);

/** Tells the window to ask for the folder again. */
export const notifyChanged = (): void => send({ type: 'changed' });

const REPORT_MS = 200;
let report: NodeJS.Timeout | undefined;

/** Like `notifyChanged`, for news that come in a stream. */
export function notifySoon(): void {
  if (report) return;
  report = setTimeout(() => {
    report = undefined;
    notifyChanged();
  }, REPORT_MS);
}

/** Electron's trash is open to the main thread only. */
export async function trashByMain(path: string): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  send({ type: 'trash', path, answer: port2 });
  const [outcome] = await once(port1, 'message');
  port1.close();
  unwrap(outcome);
}
