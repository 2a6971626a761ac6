import { setTimeout as delay } from 'node:timers/promises';
import { app, type BrowserWindow } from 'electron';
import type { AppEvent } from '../../shared/contract.ts';
import type { JobService } from '../ipc/job-service.ts';

/** A window that hangs must still close. */
const INPUTS_PATIENCE_MS = 5000;

/**
 * Keeps the window open for what the user has started: for inputs that are yet to become jobs, and to show the jobs'
 * progress. After a failure it stays for good. Gives the function that hears when the inputs are done.
 */
export function setUpClosing(
  window: BrowserWindow,
  jobs: JobService,
  send: (event: AppEvent) => void,
): () => undefined {
  let onInputsFinished = (): void => undefined;
  let state: 'open' | 'waiting' | 'free' = 'open';
  const finishInputs = (): Promise<void> =>
    new Promise((resolve) => {
      onInputsFinished = resolve;
      void delay(INPUTS_PATIENCE_MS).then(resolve);
      send({ type: 'finishInputs' });
    });
  const close = async (): Promise<void> => {
    const { failedCount } = jobs;
    state = 'waiting';
    do {
      if (jobs.isBusy) send({ type: 'closing', isClosing: true });
      await jobs.settled();
      await finishInputs();
    } while (jobs.isBusy && jobs.failedCount === failedCount);
    state = jobs.failedCount === failedCount ? 'free' : 'open';
    if (state === 'free') app.quit();
    else send({ type: 'closing', isClosing: false });
  };
  window.on('close', (event) => {
    if (state === 'free' && !jobs.isBusy) return;
    event.preventDefault();
    if (state !== 'waiting') void close();
  });
  return () => void onInputsFinished();
}
