import type { Worker } from 'node:worker_threads';
import { shell } from 'electron';
import type { Stores } from '../../disk/app-data/stores.ts';
import { describeFailure } from '../../disk/fs/errors.ts';
import { releaseLocksOf } from '../../disk/order/folder-lock.ts';
import { OrderDirError } from '../../engine/errors.ts';
import type { Runner } from '../../jobs/queue/job.ts';
import type { JobReport } from '../../jobs/run/run.ts';
import { message } from '../../messages/message.ts';
import type { Outcome } from '../../shared/contract.ts';
import { captureOutcome, unwrap } from '../../shared/outcome.ts';
import type { JobMessage, JobThreadInput } from './jobs.ts';
import { startThread } from './start-thread.ts';

/**
 * Runs each job on its own thread. One idle thread is kept, so that the next job does not wait for a thread to start.
 */
export class JobThreads {
  private readonly stores: Stores;
  private idleThread: Worker | undefined;

  constructor(stores: Stores) {
    this.stores = stores;
  }

  private start(): Worker {
    // Saving a large order creates many short-lived strings. A larger young generation avoids most garbage collections.
    const thread = startThread('job', {
      workerData: this.stores,
      resourceLimits: { maxYoungGenerationSizeMb: 96 },
    });
    const { threadId } = thread;
    return thread.on('exit', () => {
      releaseLocksOf(threadId);
      if (this.idleThread === thread) this.idleThread = undefined;
    });
  }

  warmUp(): void {
    this.idleThread ??= this.start();
  }

  readonly run: Runner = (work, link, signal) => {
    const thread = this.idleThread ?? this.start();
    this.idleThread = undefined;
    const cancelFlag = new Int32Array(new SharedArrayBuffer(4));
    cancelFlag[0] = Number(signal.aborted);
    signal.addEventListener('abort', () => Atomics.store(cancelFlag, 0, 1));
    return new Promise((resolve, reject) => {
      let crash: unknown;
      const onError = (error: unknown): void => {
        crash = error;
      };
      // After a crash, wait for the thread's `exit` event and not for `error`. Only then are its folder locks released.
      const onExit = (): void =>
        reject(
          crash === undefined
            ? new OrderDirError('failed', message('main.jobCrashed'))
            : describeFailure(crash, message('main.jobCrashed')),
        );
      const onEnd = (outcome: Outcome<JobReport>): void => {
        thread.off('message', onMessage).off('error', onError).off('exit', onExit);
        if (this.idleThread) void thread.terminate();
        else this.idleThread = thread;
        resolve(Promise.resolve(outcome).then(unwrap));
      };
      const onMessage = async (event: JobMessage): Promise<void> => {
        switch (event.type) {
          case 'progress':
            return link.onProgress(event.progress);
          case 'ask':
            return event.reply.postMessage({
              ok: true,
              value: await link.ask(event.question),
            } satisfies Outcome<unknown>);
          case 'trash':
            return event.reply.postMessage(
              await captureOutcome(() => shell.trashItem(event.path), 'Moving to the trash'),
            );
          case 'end':
            return onEnd(event.outcome);
        }
      };
      thread.on('message', onMessage).on('error', onError).on('exit', onExit);
      thread.postMessage({ work, cancelFlag } satisfies JobThreadInput);
    });
  };

  async close(): Promise<void> {
    await this.idleThread?.terminate();
  }
}
