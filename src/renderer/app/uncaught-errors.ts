import { logError, logUnexpected } from '../../engine/log.ts';

/** Works in the window and in a web worker. `where` names which. */
export function logUncaughtErrors(where: string): void {
  self.addEventListener('error', ({ error, message, filename, lineno, colno }) => {
    // With this, Chromium only says that it has put a layout off to the next frame.
    if (message.startsWith('ResizeObserver loop')) return;
    logError(`Uncaught error in ${where}`, error ?? `${message}\n    at ${filename}:${lineno}:${colno}`);
  });
  self.addEventListener('unhandledrejection', ({ reason }) =>
    logUnexpected(`Unhandled rejection in ${where}`, reason, ['AbortError']),
  );
}
