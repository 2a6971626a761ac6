import { setTimeout as delay } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import type { Stores } from '../../disk/app-data/stores.ts';
import { logError } from '../../engine/log.ts';
import { type Message, message, sentences, untranslated } from '../../messages/message.ts';
import type { Outcome } from '../../shared/contract.ts';
import { unwrap } from '../../shared/outcome.ts';
import type { Views } from '../../views/views.ts';
import { startThread } from './start-thread.ts';
import type { ViewsMessage } from './views.ts';

/** After so long, a folder that has yet to open is given up when the user goes elsewhere. */
const OPENING_PATIENCE_MS = 1000;
/** A view that is on screen may have actions waiting, and gets longer. */
const PATIENCE_MS = 8000;
const CLOSING_MS = 3000;

/** These answer late without holding the thread up. */
const LENGTHY: (keyof Views)[] = [
  'facts',
  'extent',
  'itemCounts',
  'mediaOf',
  'linesOf',
  'prose',
  'numbering',
  'exportSources',
  'previewExport',
  'playQueue',
];

interface Pending {
  task: keyof Views;
  stuckAt: number;
  settle(outcome: Outcome<unknown>): void;
}

/** The main process's end of the thread that holds the views, which is started anew after a crash. */
export class ViewsThread {
  /** Hears that a view has something new to show; without one, that all of them may. */
  onChange: (view?: number) => void = () => undefined;
  private worker: Worker | undefined;
  private readonly pending = new Map<number, Pending>();
  private tickets = 0;
  private crashesWhileShowing = 0;
  private readonly stores: Stores;
  private readonly stopping: Promise<unknown>[] = [];

  constructor(stores: Stores) {
    this.stores = stores;
  }

  async run<T extends keyof Views>(
    task: T,
    request: Parameters<Views[T]>[0],
    isOpening = false,
  ): Promise<Awaited<ReturnType<Views[T]>>> {
    this.worker ??= this.start();
    const ticket = ++this.tickets;
    this.worker.postMessage({ ticket, task, request });
    const stuckAt = LENGTHY.includes(task) ? Infinity : Date.now() + (isOpening ? OPENING_PATIENCE_MS : PATIENCE_MS);
    const outcome = await new Promise<Outcome<unknown>>((settle) =>
      this.pending.set(ticket, { task, stuckAt, settle }),
    );
    return unwrap(outcome) as Awaited<ReturnType<Views[T]>>;
  }

  /** For news that need no answer. A thread that is not running has nothing to update. */
  tell<T extends keyof Views>(task: T, request: Parameters<Views[T]>[0]): void {
    this.worker?.postMessage({ ticket: 0, task, request });
  }

  /** Leaves a slow or dead read behind, so that another folder can open. Nothing is ever written on this thread. */
  abandonIfStuck(): void {
    if (![...this.pending.values()].some(({ stuckAt }) => Date.now() > stuckAt)) return;
    this.stop(message('main.readingCancelled'));
    this.onChange();
  }

  /** Resolves to false if a thread is caught in a call that never returns, and so would keep the process alive. */
  close(): Promise<boolean> {
    this.stop(message('main.closing'));
    return Promise.race([Promise.all(this.stopping).then(() => true), delay(CLOSING_MS, false)]);
  }

  private stop(reason: Message): void {
    if (this.worker) this.stopping.push(this.worker.terminate());
    this.worker = undefined;
    for (const { settle } of this.pending.values()) settle({ failure: { code: 'failed', message: reason } });
    this.pending.clear();
  }

  private start(): Worker {
    // Sorting makes many short-lived strings; a larger nursery spares most of the collecting.
    const worker = startThread('views', {
      workerData: this.stores,
      resourceLimits: { maxYoungGenerationSizeMb: 96 },
    });
    worker.on('message', (message: ViewsMessage) => {
      if (message.type === 'changed') return this.onChange(message.view);
      this.pending.get(message.ticket)?.settle(message.outcome);
      this.pending.delete(message.ticket);
    });
    const recover = (cause?: Message): void => {
      if (this.worker !== worker) return;
      // A folder that itself crashes the thread is not asked for again and again.
      const wasShowing = [...this.pending.values()].some(({ task }) => task === 'show');
      this.stop(sentences(message('main.readingCrashed'), cause));
      if (!wasShowing || ++this.crashesWhileShowing === 1) this.onChange();
    };
    worker.on('error', (error: Error) => recover(untranslated(error.message)));
    worker.on('exit', (code) => {
      if (this.worker === worker) logError('The views thread stopped', `Exit code ${code}`);
      recover();
    });
    return worker;
  }
}
