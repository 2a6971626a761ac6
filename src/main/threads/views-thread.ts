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

/** If opening a folder has taken longer than this when the user goes to another folder, the thread is restarted. */
const OPEN_FOLDER_TIMEOUT_MS = 1000;
/**
 * After this time, any other request counts as stuck. It is longer than the limit for opening a folder, because
 * restarting the thread makes the user's unfinished actions fail.
 */
const REQUEST_TIMEOUT_MS = 8000;
const TERMINATE_TIMEOUT_MS = 3000;

/** These tasks may take a long time without blocking the thread, so a late reply does not mean that it is stuck. */
const TASKS_WITHOUT_TIMEOUT: (keyof Views)[] = [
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

interface PendingRequest {
  task: keyof Views;
  deadline: number;
  settle(outcome: Outcome<unknown>): void;
}

/** Sends requests from the main process to the views thread. After a crash, the next request starts a new thread. */
export class ViewsThread {
  /** Called when a view has new content to show. If `view` is undefined, any view may have changed. */
  onChange: (view?: number) => void = () => undefined;
  private worker: Worker | undefined;
  private readonly pending = new Map<number, PendingRequest>();
  private lastRequestId = 0;
  private crashesWhileShowing = 0;
  private readonly stores: Stores;
  private readonly terminations: Promise<unknown>[] = [];

  constructor(stores: Stores) {
    this.stores = stores;
  }

  async run<T extends keyof Views>(
    task: T,
    request: Parameters<Views[T]>[0],
    { isOpeningFolder = false } = {},
  ): Promise<Awaited<ReturnType<Views[T]>>> {
    this.worker ??= this.start();
    this.lastRequestId++;
    const requestId = this.lastRequestId;
    this.worker.postMessage({ requestId, task, request });
    const timeout = isOpeningFolder ? OPEN_FOLDER_TIMEOUT_MS : REQUEST_TIMEOUT_MS;
    const deadline = TASKS_WITHOUT_TIMEOUT.includes(task) ? Infinity : Date.now() + timeout;
    const outcome = await new Promise<Outcome<unknown>>((settle) =>
      this.pending.set(requestId, { task, deadline, settle }),
    );
    return unwrap(outcome) as Awaited<ReturnType<Views[T]>>;
  }

  /**
   * Sends a request and ignores the reply. Does nothing if the thread is not running, as it then has nothing to update.
   */
  tell<T extends keyof Views>(task: T, request: Parameters<Views[T]>[0]): void {
    this.worker?.postMessage({ requestId: 0, task, request });
  }

  /**
   * Stops the thread if a request is past its deadline, for example on a dead network share, so that another folder can
   * be opened. This is safe because the views thread never changes the user's files.
   */
  abandonIfStuck(): void {
    if (![...this.pending.values()].some(({ deadline }) => Date.now() > deadline)) return;
    this.stop(message('main.readingCancelled'));
    this.onChange();
  }

  /**
   * Stops the thread. Resolves to false if a thread is stuck in a system call, and would keep the process from exiting.
   */
  close(): Promise<boolean> {
    this.stop(message('main.closing'));
    return Promise.race([Promise.all(this.terminations).then(() => true), delay(TERMINATE_TIMEOUT_MS, false)]);
  }

  private stop(reason: Message): void {
    if (this.worker) this.terminations.push(this.worker.terminate());
    this.worker = undefined;
    for (const { settle } of this.pending.values()) settle({ ok: false, failure: { code: 'failed', message: reason } });
    this.pending.clear();
  }

  private start(): Worker {
    // Sorting creates many short-lived strings. A larger young generation avoids most garbage collections.
    const worker = startThread('views', {
      workerData: this.stores,
      resourceLimits: { maxYoungGenerationSizeMb: 96 },
    });
    worker.on('message', (event: ViewsMessage) => {
      if (event.type === 'changed') return this.onChange(event.view);
      this.pending.get(event.requestId)?.settle(event.outcome);
      this.pending.delete(event.requestId);
    });
    const onCrash = (cause?: Message): void => {
      if (this.worker !== worker) return;
      const wasShowing = [...this.pending.values()].some(({ task }) => task === 'show');
      this.stop(sentences(message('main.readingCrashed'), cause));
      if (wasShowing) this.crashesWhileShowing++;
      // `onChange` makes the window load its folders again. If loading a folder caused the crash, each reload would
      // crash again. So reload only after the first crash of that kind.
      if (!wasShowing || this.crashesWhileShowing === 1) this.onChange();
    };
    worker.on('error', (error: Error) => onCrash(untranslated(error.message)));
    worker.on('exit', (code) => {
      if (this.worker === worker) logError('The views thread stopped', `Exit code ${code}`);
      onCrash();
    });
    return worker;
  }
}
