import { setTimeout as delay } from 'node:timers/promises';
import { app, type BrowserWindow } from 'electron';
import type { AppEvent } from '../../shared/contract.ts';
import type { JobService } from '../ipc/job-service.ts';

/** How long to wait for the renderer to handle the keys and clicks in its queue. A frozen window must still close. */
const FINISH_INPUTS_TIMEOUT_MS = 5000;

/**
 * Delays closing the window until the user's queued keys and clicks have been handled and all jobs have
 * ended. If a job fails in that time, the window stays open to show the error. Returns the handler for the
 * renderer's `inputsFinished` call.
 */
export function setUpClosing(window: BrowserWindow, jobs: JobService, send: (event: AppEvent) => void): () => void {
  let onInputsFinished = (): void => undefined;
  let state: 'open' | 'waiting' | 'readyToClose' = 'open';
  const finishInputs = (): Promise<void> =>
    new Promise((resolve) => {
      onInputsFinished = resolve;
      void delay(FINISH_INPUTS_TIMEOUT_MS).then(resolve);
      send({ type: 'finishInputs' });
    });
  const close = async (): Promise<void> => {
    const failedCountBefore = jobs.failedCount;
    state = 'waiting';
    do {
      if (jobs.isBusy) send({ type: 'closing', isClosing: true });
      await jobs.settled();
      await finishInputs();
    } while (jobs.isBusy && jobs.failedCount === failedCountBefore);
    if (jobs.failedCount === failedCountBefore) {
      state = 'readyToClose';
      app.quit();
    } else {
      state = 'open';
      send({ type: 'closing', isClosing: false });
    }
  };
  window.on('close', (event) => {
    if (state === 'readyToClose' && !jobs.isBusy) return;
    event.preventDefault();
    if (state !== 'waiting') void close();
  });
  return () => onInputsFinished();
}
