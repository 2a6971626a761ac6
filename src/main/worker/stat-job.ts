import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Flag, type Listing } from '../../engine/listing.ts';
import type { Progress } from '../../shared/contract.ts';
import { notifyChanged } from './port.ts';
import type { StatBatch } from './stat-thread.ts';

/** Fewer items are stat'ed sooner than threads start. */
const THREADS_FROM = 10_000;
const BATCH = 4000;
const MAX_THREADS = 8;
const REPORT_MS = 300;

interface Job extends Progress {
  listing: Listing;
  threads: Worker[];
  timer: NodeJS.Timeout;
}

let job: Job | undefined;
const failed = new WeakSet<Listing>();

export function cancelStats(): undefined {
  clearInterval(job?.timer);
  for (const thread of job?.threads ?? []) void thread.terminate();
  job = undefined;
}

async function run(mine: Job, ids: number[]): Promise<void> {
  const { listing } = mine;
  let next = 0;
  const feed = async (thread: Worker): Promise<void> => {
    while (next < ids.length) {
      const batch = ids.slice(next, next + BATCH);
      next += BATCH;
      for (const id of batch) listing.flags[id] |= Flag.statPending;
      thread.postMessage({
        prefix: listing.prefix,
        names: batch.map((id) => listing.relativePath(id)).join('\0'),
      } satisfies StatBatch);
      const [values] = (await once(thread, 'message')) as [Float64Array];
      batch.forEach((id, at) => {
        // An item that changed meanwhile has lost the flag, and this answer may be older than the change.
        if (listing.has(id, Flag.statPending))
          listing.setStats(id, { size: values[at * 3], mtime: values[at * 3 + 1], created: values[at * 3 + 2] });
      });
      mine.done += batch.length;
    }
  };
  // Should the threads fail, the sort stats what is left by itself.
  await Promise.all(mine.threads.map(feed)).catch(() => failed.add(listing));
}

/** Stats a large listing on several threads. Gives the progress, or undefined once so little is left that the sort can do it. */
export function statInBackground(listing: Listing): Progress | undefined {
  if (job?.listing !== listing) {
    cancelStats();
    const ids = listing.idsWhere(Flag.statted, 0);
    if (ids.length < THREADS_FROM || failed.has(listing)) return undefined;
    const threads = Array.from(
      { length: Math.min(availableParallelism(), MAX_THREADS) },
      () => new Worker(join(__dirname, 'stat-thread.cjs')),
    );
    const mine: Job = { listing, threads, done: 0, total: ids.length, timer: setInterval(notifyChanged, REPORT_MS) };
    job = mine;
    void run(mine, ids).then(() => {
      if (job !== mine) return;
      cancelStats();
      notifyChanged();
    });
  }
  return job && { done: job.done, total: job.total };
}
