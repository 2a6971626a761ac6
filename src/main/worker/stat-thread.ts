import { parentPort } from 'node:worker_threads';
import { statsOfPath } from '../../disk/read-listing.ts';

/** Names travel joined by NUL and stats as size, mtime and created in turn: both copy far faster than objects. */
export interface StatBatch {
  prefix: string;
  names: string;
}

parentPort?.on('message', ({ prefix, names }: StatBatch) => {
  const values = names.split('\0').flatMap((name) => {
    const { size = NaN, mtime = NaN, created = NaN } = statsOfPath(prefix + name) ?? {};
    return [size, mtime, created];
  });
  parentPort?.postMessage(Float64Array.from(values));
});
