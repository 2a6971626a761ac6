// Only the main process writes the log file. Threads and the window send their entries to it.

import { join } from 'node:path';
import { app } from 'electron';
import { withFailureMessage } from '../../disk/fs/errors.ts';
import { logError, setLogWriter } from '../../engine/log.ts';
import { message } from '../../messages/message.ts';
import { receiveLogEntries } from '../../shared/log-channel.ts';
import { openFile } from '../desktop/open-file.ts';
import { LogFile } from './log-file.ts';

export function setUpLog(dataFolder: string): LogFile {
  const log = new LogFile(join(dataFolder, 'orderdir.log'), app.getVersion());
  setLogWriter((entry) => log.write(entry));
  receiveLogEntries();
  // `uncaughtExceptionMonitor` only observes, so Electron still shows its own error dialog.
  process.on('uncaughtExceptionMonitor', (error) => logError('Uncaught error in the main process', error));
  process.on('unhandledRejection', (error) => logError('Unhandled rejection in the main process', error));
  app.on('render-process-gone', (_event, _contents, { reason, exitCode }) => {
    if (reason !== 'clean-exit') logError('The window’s process ended', `${reason}, exit code ${exitCode}`);
  });
  return log;
}

export async function showLog(log: LogFile): Promise<void> {
  await withFailureMessage(message('disk.cannotCreate', { path: log.path }), () => log.createIfMissing());
  // `mayRun` skips the check for programs. On a drive that marks all files as executable, the log could look like one.
  await openFile({ path: log.path, mayRun: true });
}
