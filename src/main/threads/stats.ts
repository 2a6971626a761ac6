// The entry point of a thread that calls `stat` on a batch of names, and replies with three numbers for each name.
import { parentPort } from 'node:worker_threads';
import { statsOfPath } from '../../disk/read/read-listing.ts';
import { sendLogEntries } from '../../shared/log-channel.ts';
import type { StatBatch } from '../../views/services.ts';

sendLogEntries();

parentPort?.on('message', ({ prefix, names }: StatBatch) => {
  const values = names.split('\0').flatMap((name) => {
    const { size = NaN, mtime = NaN, created = NaN } = statsOfPath(prefix + name) ?? {};
    return [size, mtime, created];
  });
  parentPort?.postMessage(Float64Array.from(values));
});
