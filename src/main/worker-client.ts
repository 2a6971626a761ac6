import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { shell } from 'electron';
import type { Outcome } from '../shared/contract.ts';
import { attempt, unwrap } from '../shared/outcome.ts';
import type { WorkerTasks } from './worker/index.ts';
import type { WorkerData, WorkerMessage } from './worker/port.ts';

const STUCK_AFTER_MS = 1000;

const WRITES: (keyof WorkerTasks)[] = ['editOrder', 'operate', 'takeBack'];

interface Pending {
  task: keyof WorkerTasks;
  since: number;
  settle(outcome: Outcome<unknown>): void;
}

/** The main process's end of the worker thread, which is started anew after a crash. */
export class WorkerClient {
  onChange: () => void = () => undefined;
  private worker: Worker | undefined;
  private readonly pending = new Map<number, Pending>();
  private tickets = 0;
  private readonly data: WorkerData;
  private readonly stopping: Promise<unknown>[] = [];

  constructor(data: WorkerData) {
    this.data = data;
  }

  async run<T extends keyof WorkerTasks>(
    task: T,
    request: Parameters<WorkerTasks[T]>[0],
  ): Promise<Awaited<ReturnType<WorkerTasks[T]>>> {
    this.worker ??= this.start();
    const ticket = ++this.tickets;
    this.worker.postMessage({ ticket, task, request });
    const outcome = await new Promise<Outcome<unknown>>((settle) =>
      this.pending.set(ticket, { task, since: Date.now(), settle }),
    );
    return unwrap(outcome) as Awaited<ReturnType<WorkerTasks[T]>>;
  }

  /** Leaves a slow or dead read behind, so that another folder can open. A write is always waited for. */
  abandonIfStuck(): void {
    const waiting = [...this.pending.values()];
    if (
      waiting.some(({ since }) => Date.now() - since > STUCK_AFTER_MS) &&
      !waiting.some(({ task }) => WRITES.includes(task))
    )
      this.stop('Reading was cancelled.');
  }

  /** Resolves to false if a thread is caught in a call that never returns, and so would keep the process alive. */
  close(): Promise<boolean> {
    this.stop('OrderDir is closing.');
    return Promise.race([Promise.all(this.stopping).then(() => true), delay(STUCK_AFTER_MS * 3, false)]);
  }

  private stop(message: string): void {
    if (this.worker) this.stopping.push(this.worker.terminate());
    this.worker = undefined;
    for (const { settle } of this.pending.values()) settle({ failure: { code: 'failed', message } });
    this.pending.clear();
  }

  private start(): Worker {
    // Sorting makes many short-lived strings; a larger nursery spares most of the collecting.
    const worker = new Worker(join(__dirname, 'worker.cjs'), {
      workerData: this.data,
      resourceLimits: { maxYoungGenerationSizeMb: 96 },
    });
    worker.on('message', async (message: WorkerMessage) => {
      if (message.type === 'changed') return this.onChange();
      if (message.type === 'trash')
        return message.answer.postMessage(await attempt(() => shell.trashItem(message.path)));
      this.pending.get(message.ticket)?.settle(message.outcome);
      this.pending.delete(message.ticket);
    });
    const recover = (cause: string): void => {
      if (this.worker !== worker) return;
      // A folder that itself crashes the worker is not asked for again and again.
      const wasShowing = [...this.pending.values()].some(({ task }) => task === 'show');
      this.stop(`Reading the folder failed: ${cause}`);
      if (!wasShowing) this.onChange();
    };
    worker.on('error', (error: Error) => recover(error.message)).on('exit', () => recover('the reader stopped'));
    return worker;
  }
}
