import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import type { MediaReader } from '../../disk/read/load-values.ts';
import type { Media } from '../../engine/listing.ts';
import { logError } from '../../engine/log.ts';
import { Mutex } from '../../engine/mutex.ts';
import { startThread } from './start-thread.ts';

/** A file that needs more time or memory than this is treated as damaged, and gets no tags. */
const READ_TIMEOUT_MS = 10_000;
const MAX_HEAP_MB = 512;

/**
 * Returns a function that reads tags on a separate thread. If a file makes a parser hang or crash, only that thread is
 * lost, and the next file gets a new one.
 */
export function limitedMediaReader(store: string): MediaReader {
  let thread: Worker | undefined;
  const mutex = new Mutex();
  const readOnThread = async (path: string): Promise<Media> => {
    thread ??= startThread('media', {
      workerData: store,
      resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB },
    });
    thread.postMessage(path);
    try {
      return (await once(thread, 'message', { signal: AbortSignal.timeout(READ_TIMEOUT_MS) }))[0];
    } catch (error) {
      logError(`Reading the tags of ${path}`, error);
      void thread.terminate();
      thread = undefined;
      return {};
    }
  };
  return (path) => mutex.run(() => readOnThread(path));
}
