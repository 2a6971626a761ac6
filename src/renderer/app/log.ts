import { setLogWriter } from '../../engine/log.ts';
import { receiveLogEntries } from '../../shared/log-channel.ts';
import { call } from './api.ts';
import { logUncaughtErrors } from './uncaught-errors.ts';

export function setUpLog(): void {
  // A failure to log must not become an unhandled rejection, which would be logged in turn.
  setLogWriter((entry) => void Promise.allSettled([call('writeLog', entry)]));
  receiveLogEntries();
  logUncaughtErrors('the window');
}
