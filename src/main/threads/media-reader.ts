import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import type { MediaReader } from '../../disk/read/load-values.ts';
import type { Media } from '../../engine/listing.ts';
import { logError } from '../../engine/log.ts';
import { startThread } from './start-thread.ts';

/** A file that keeps its parser busy for longer, or exhausts its memory, is damaged. */
const LIMIT_MS = 10_000;
const LIMIT_MB = 512;

/** Reads on a thread of its own, which a file that hangs or crashes its parser takes down alone. */
export function limitedMediaReader(store: string): MediaReader {
  let thread: Worker | undefined;
  let turn: Promise<unknown> = Promise.resolve();
  const ask = async (path: string): Promise<Media> => {
    thread ??= startThread('media', {
      workerData: store,
      resourceLimits: { maxOldGenerationSizeMb: LIMIT_MB },
    });
    thread.postMessage(path);
    try {
      return (await once(thread, 'message', { signal: AbortSignal.timeout(LIMIT_MS) }))[0];
    } catch (error) {
      logError(`Reading the tags of ${path}`, error);
      void thread.terminate();
      thread = undefined;
      return {};
    }
  };
  return (path) => {
    const media = turn.then(() => ask(path));
    turn = media;
    return media;
  };
}
