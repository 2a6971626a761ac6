import { setTimeout as delay } from 'node:timers/promises';
import { app, type BrowserWindow } from 'electron';
import type { AppEvent } from '../shared/contract.ts';
import type { JobService } from './job-service.ts';

/** A window that hangs must still close. */
const INPUTS_PATIENCE_MS = 3000;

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
  let hasNoInputs = false;
  const finishInputs = async (): Promise<void> => {
    const finished = new Promise<void>((resolve) => {
      onInputsFinished = resolve;
    });
    send({ type: 'finishInputs' });
    await Promise.race([finished, delay(INPUTS_PATIENCE_MS)]);
    hasNoInputs = true;
    app.quit();
  };
  const finishJobs = async (): Promise<void> => {
    hasNoInputs = false;
    send({ type: 'closing', isClosing: true });
    if (await jobs.settled()) app.quit();
    else send({ type: 'closing', isClosing: false });
  };
  window.on('close', (event) => {
    if (hasNoInputs && !jobs.isBusy) return;
    event.preventDefault();
    void (jobs.isBusy ? finishJobs() : finishInputs());
  });
  return () => void onInputsFinished();
}
