import type { Worker } from 'node:worker_threads';
import { shell } from 'electron';
import type { Stores } from '../../disk/app-data/stores.ts';
import { describeFailure } from '../../disk/fs/errors.ts';
import { releaseLocksOf } from '../../disk/order/folder-lock.ts';
import { OrderDirError } from '../../engine/errors.ts';
import type { Runner } from '../../jobs/queue/job.ts';
import { message } from '../../messages/message.ts';
import { attempt, unwrap } from '../../shared/outcome.ts';
import type { JobMessage, JobOrder } from './jobs.ts';
import { startThread } from './start-thread.ts';

/** Gives each running job a thread of its own, and keeps one ready so that a quick job starts at once. */
export class JobThreads {
  private readonly stores: Stores;
  private idle: Worker | undefined;

  constructor(stores: Stores) {
    this.stores = stores;
  }

  private start(): Worker {
    // Planning a large order makes many short-lived strings; a larger nursery spares most of the collecting.
    const thread = startThread('job', {
      workerData: this.stores,
      resourceLimits: { maxYoungGenerationSizeMb: 96 },
    });
    const { threadId } = thread;
    return thread.on('exit', () => {
      releaseLocksOf(threadId);
      if (this.idle === thread) this.idle = undefined;
    });
  }

  warmUp(): void {
    this.idle ??= this.start();
  }

  readonly run: Runner = (work, link, signal) => {
    const thread = this.idle ?? this.start();
    this.idle = undefined;
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    cancelled[0] = Number(signal.aborted);
    signal.addEventListener('abort', () => Atomics.store(cancelled, 0, 1));
    return new Promise((resolve, reject) => {
      let crash: unknown;
      const onError = (error: unknown): void => {
        crash = error;
      };
      // The job ends only on `exit`, which follows `error`, so that the thread's locks are released first.
      const onExit = (): void =>
        reject(
          crash === undefined
            ? new OrderDirError('failed', message('main.jobCrashed'))
            : describeFailure(crash, message('main.jobCrashed')),
        );
      const onMessage = async (message: JobMessage): Promise<void> => {
        if (message.type === 'progress') return link.onProgress(message.progress);
        if (message.type === 'ask') return message.reply.postMessage({ value: await link.ask(message.question) });
        if (message.type === 'trash')
          return message.reply.postMessage(await attempt(() => shell.trashItem(message.path), 'Moving to the trash'));
        thread.off('message', onMessage).off('error', onError).off('exit', onExit);
        if (this.idle) void thread.terminate();
        else this.idle = thread;
        resolve(Promise.resolve(message.outcome).then(unwrap));
      };
      thread.on('message', onMessage).on('error', onError).on('exit', onExit);
      thread.postMessage({ work, cancelled } satisfies JobOrder);
    });
  };

  async close(): Promise<void> {
    await this.idle?.terminate();
  }
}
