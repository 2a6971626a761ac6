import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import { loadStats } from '../../disk/read/read-listing.ts';
import { Flag, type Listing } from '../../engine/listing.ts';
import { logError } from '../../engine/log.ts';
import type { Progress } from '../../shared/contract.ts';
import type { StatBatch, ViewServices } from '../services.ts';

/** For fewer items than this, starting threads takes longer than reading the stats directly. */
const MIN_ITEMS_FOR_THREADS = 10_000;
const BATCH_SIZE = 4000;
const MAX_THREADS = 8;

interface ThreadedRun extends Progress {
  threads: Worker[];
}

/** Reads the size and dates of every item in a folder or a search. For very many items it uses several threads. */
export class StatLoader {
  private readonly listing: Listing;
  private readonly onProgress: () => void;
  private startThread: ViewServices['startStatThread'];
  private run: ThreadedRun | undefined;

  constructor(listing: Listing, { startStatThread }: ViewServices, onProgress: () => void) {
    this.listing = listing;
    this.startThread = startStatThread;
    this.onProgress = onProgress;
  }

  stop(): void {
    for (const thread of this.run?.threads ?? []) void thread.terminate();
    this.run = undefined;
  }

  /** Sends batches to one thread until `queue` is empty. All threads take their batches from the same queue. */
  private async sendBatches(run: ThreadedRun, thread: Worker, queue: number[]): Promise<void> {
    const { listing } = this;
    while (queue.length > 0) {
      const batch = queue.splice(-BATCH_SIZE);
      for (const id of batch) listing.flags[id] |= Flag.statPending;
      const names = batch.map((id) => listing.relativePath(id)).join('\0');
      thread.postMessage({ prefix: listing.prefix, names } satisfies StatBatch);
      const [values] = (await once(thread, 'message')) as [Float64Array];
      batch.forEach((id, index) => {
        // The flag is cleared when an item changes. Skip such an item, because the thread may have read its old stats.
        if (!listing.has(id, Flag.statPending)) return;
        const offset = index * 3;
        listing.setStats(id, { size: values[offset], mtime: values[offset + 1], created: values[offset + 2] });
      });
      run.done += batch.length;
      this.onProgress();
    }
  }

  private async loadOnThreads(ids: number[], threads: Worker[]): Promise<void> {
    const run = { threads, done: 0, total: ids.length };
    this.run = run;
    try {
      await Promise.all(threads.map((thread) => this.sendBatches(run, thread, ids)));
    } catch (error) {
      logError('Reading sizes and dates on threads', error);
      // The next call of `load` reads the remaining stats without threads.
      this.startThread = undefined;
    }
    if (this.run === run) this.stop();
    this.onProgress();
  }

  /** Starts reading the missing stats. Returns the progress, or undefined if every item has its stats. */
  load(): Progress | undefined {
    const { startThread } = this;
    if (!this.run) {
      const ids = this.listing.idsWhere(Flag.statted, 0);
      if (startThread && ids.length >= MIN_ITEMS_FOR_THREADS) {
        const threads = Array.from({ length: Math.min(availableParallelism(), MAX_THREADS) }, () => startThread());
        void this.loadOnThreads(ids, threads);
      } else {
        loadStats(this.listing, ids);
      }
    }
    return this.run && { done: this.run.done, total: this.run.total };
  }
}
