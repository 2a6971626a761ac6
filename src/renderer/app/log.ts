import { setLogWriter } from '../../engine/log.ts';
import { receiveLogEntries } from '../../shared/log-channel.ts';
import { call } from './api.ts';
import { logUncaughtErrors } from './uncaught-errors.ts';

/** Sends the log entries of the window and of its web workers to the main process, which writes the log file. */
export function setUpLog(): void {
  // Ignore a failure to log. As an unhandled rejection it would be logged too, and could loop forever.
  setLogWriter((entry) => void Promise.allSettled([call('writeLog', entry)]));
  receiveLogEntries();
  logUncaughtErrors('the window');
}
