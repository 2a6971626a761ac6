import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import { loadStats } from '../../disk/read/read-listing.ts';
import { Flag, type Listing } from '../../engine/listing.ts';
import { logError } from '../../engine/log.ts';
import type { Progress } from '../../shared/contract.ts';
import type { Services, StatBatch } from '../services.ts';

/** Fewer items are stat'ed sooner than threads start. */
const THREADS_FROM = 10_000;
const BATCH = 4000;
const MAX_THREADS = 8;

interface Run extends Progress {
  threads: Worker[];
}

/** Stats all of a listing: a large one on several threads. */
export class StatLoader {
  private readonly listing: Listing;
  private readonly notify: () => void;
  private startThread: Services['startStatThread'];
  private run: Run | undefined;

  constructor(listing: Listing, { startStatThread }: Services, notify: () => void) {
    this.listing = listing;
    this.startThread = startStatThread;
    this.notify = notify;
  }

  stop(): void {
    for (const thread of this.run?.threads ?? []) void thread.terminate();
    this.run = undefined;
  }

  private async feed(run: Run, thread: Worker, ids: number[]): Promise<void> {
    const { listing } = this;
    for (let batch = ids.splice(-BATCH); batch.length > 0; batch = ids.splice(-BATCH)) {
      for (const id of batch) listing.flags[id] |= Flag.statPending;
      const names = batch.map((id) => listing.relativePath(id)).join('\0');
      thread.postMessage({ prefix: listing.prefix, names } satisfies StatBatch);
      const [values] = (await once(thread, 'message')) as [Float64Array];
      batch.forEach((id, at) => {
        // An item that changed meanwhile has lost the flag, and this answer may be older than the change.
        if (listing.has(id, Flag.statPending))
          listing.setStats(id, { size: values[at * 3], mtime: values[at * 3 + 1], created: values[at * 3 + 2] });
      });
      run.done += batch.length;
      this.notify();
    }
  }

  /** Gives the progress, or undefined once every item has its stats. */
  load(): Progress | undefined {
    const { startThread } = this;
    const ids = this.run ? [] : this.listing.idsWhere(Flag.statted, 0);
    if (ids.length < THREADS_FROM || !startThread) loadStats(this.listing, ids);
    else {
      const threads = Array.from({ length: Math.min(availableParallelism(), MAX_THREADS) }, () => startThread());
      const run = { threads, done: 0, total: ids.length };
      this.run = run;
      void Promise.all(threads.map((thread) => this.feed(run, thread, ids)))
        // Should the threads fail, what is left is stat'ed here.
        .catch((error) => {
          logError('Reading sizes and dates on threads', error);
          this.startThread = undefined;
        })
        .then(() => {
          if (this.run === run) this.stop();
          this.notify();
        });
    }
    return this.run && { done: this.run.done, total: this.run.total };
  }
}
