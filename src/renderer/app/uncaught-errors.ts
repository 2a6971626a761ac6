import { logError, logUnexpected } from '../../engine/log.ts';

/** Logs uncaught errors and unhandled rejections. `where` names the thread in the log, such as "the window". */
export function logUncaughtErrors(where: string): void {
  self.addEventListener('error', ({ error, message, filename, lineno, colno }) => {
    // This error is harmless. It only means that Chromium has delayed a layout until the next frame.
    if (message.startsWith('ResizeObserver loop')) return;
    logError(`Uncaught error in ${where}`, error ?? `${message}\n    at ${filename}:${lineno}:${colno}`);
  });
  self.addEventListener('unhandledrejection', ({ reason }) =>
    logUnexpected(`Unhandled rejection in ${where}`, reason, ['AbortError']),
  );
}
