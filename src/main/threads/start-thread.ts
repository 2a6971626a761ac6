import { join } from 'node:path';
import { Worker, type WorkerOptions } from 'node:worker_threads';
import { logError } from '../../engine/log.ts';

type ThreadName = 'views' | 'job' | 'stat' | 'media' | 'selection';

/** Starts a thread, and logs the uncaught error or unhandled rejection that ends it. */
export function startThread(name: ThreadName, options?: WorkerOptions): Worker {
  const thread = new Worker(join(__dirname, `${name}-thread.cjs`), options);
  return thread.on('error', (error) => logError(`The ${name} thread crashed`, error));
}
