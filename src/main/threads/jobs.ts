// The entry point of a job thread. It runs one job at a time, using synchronous file system calls.

import { once } from 'node:events';
import { MessageChannel, type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { Stores } from '../../disk/app-data/stores.ts';
import { PLATFORM } from '../../disk/fs/fs.ts';
import { lacksSystemTrash, systemTrashFolders } from '../../disk/trash/system-trash.ts';
import { type JobReport, type JobWork, runJob } from '../../jobs/run/run.ts';
import { warmUp } from '../../jobs/run/warm-up.ts';
import type { Outcome } from '../../shared/contract.ts';
import type { Answer, JobProgress, Question } from '../../shared/jobs.ts';
import { sendLogEntries } from '../../shared/log-channel.ts';
import { captureOutcome, unwrap } from '../../shared/outcome.ts';
import { limitedMediaReader } from './media-reader.ts';

/** What the main thread sends to start a job. */
export interface JobThreadInput {
  work: JobWork;
  /** Shared memory that the main thread sets to 1 to cancel. A message would not work: a busy thread reads none. */
  cancelFlag: Int32Array;
}

export type JobRequestToMain = { type: 'ask'; question: Question } | { type: 'trash'; path: string };

export type JobMessage =
  | { type: 'progress'; progress: JobProgress }
  | { type: 'end'; outcome: Outcome<JobReport> }
  | (JobRequestToMain & { reply: MessagePort });

sendLogEntries();

const stores = workerData as Stores;
const send = (message: JobMessage, ports: MessagePort[] = []): void => parentPort?.postMessage(message, ports);

async function askMain<T>(request: JobRequestToMain): Promise<T> {
  const { port1, port2 } = new MessageChannel();
  send({ ...request, reply: port2 }, [port2]);
  const [outcome] = await once(port1, 'message');
  port1.close();
  return unwrap(outcome);
}

/**
 * The system's trash on Windows and macOS. Only the main thread can call Electron's `trashItem`,
 * so `put` sends it a message.
 */
const systemTrash = PLATFORM.hasFreedesktopTrash
  ? undefined
  : {
      put: (path: string) => askMain<void>({ type: 'trash', path }),
      foldersFor: systemTrashFolders,
      isMissingFor: lacksSystemTrash,
    };

const readMedia = limitedMediaReader(stores.media);

let isIdle = true;
void warmUp(() => isIdle);

parentPort?.on('message', async ({ work, cancelFlag }: JobThreadInput) => {
  isIdle = false;
  const link = {
    isCancelled: () => Atomics.load(cancelFlag, 0) === 1,
    onProgress: (progress: JobProgress) => send({ type: 'progress', progress }),
    ask: (question: Question) => askMain<Answer | undefined>({ type: 'ask', question }),
  };
  send({
    type: 'end',
    outcome: await captureOutcome(() => runJob(work, { stores, systemTrash, readMedia }, link), 'Running a job'),
  });
});
