import { call } from '../app/api.ts';
import { clearAlert } from '../app/store.ts';
import { delay } from '../ui/input.ts';
import { followJob } from './run-job.ts';
import type { View } from './view.ts';

const LAST_JOB_MS = 3000;

export async function undo(view: View, direction: 'undo' | 'redo'): Promise<void> {
  clearAlert();
  view.set({ confirmation: undefined, explanation: undefined });
  // Undo is about the last job, which on a busy disk may need a moment more.
  await Promise.race([view.lateEnding, delay(LAST_JOB_MS)]);
  const job = await call('undo', { view: view.id, direction });
  if (job) await followJob(view, job);
  else view.set({ confirmation: `Nothing to ${direction} in this folder` });
}
