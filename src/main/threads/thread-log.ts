import { logError } from '../../engine/log.ts';
import { sendLogEntries } from '../../shared/log-channel.ts';
import type { ThreadName } from './start-thread.ts';

/** Each thread calls this first. An uncaught error ends the thread, and `startThread` logs it. */
export function setUpThreadLog(name: ThreadName): void {
  sendLogEntries();
  // In Electron, an unhandled rejection does not end the thread.
  process.on('unhandledRejection', (error) => logError(`Unhandled rejection in the ${name} thread`, error));
}
