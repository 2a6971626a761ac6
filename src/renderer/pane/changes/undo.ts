import { t } from '../../../messages/translate.ts';
import { call } from '../../app/api.ts';
import { clearAlert } from '../../app/store.ts';
import type { View } from '../view/view.ts';
import { followJob } from './run-job.ts';

export async function undo(view: View, direction: 'undo' | 'redo'): Promise<void> {
  clearAlert();
  view.set({ confirmation: undefined, explanation: undefined });
  const job = await call('undo', { view: view.id, direction });
  if (job) await followJob(view, job);
  else view.set({ confirmation: t(direction === 'undo' ? 'undo.nothingToUndo' : 'undo.nothingToRedo') });
}
