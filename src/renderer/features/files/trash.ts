import { printable } from '../../../engine/names/letters.ts';
import { counted } from '../../../shared/counted.ts';
import { countOf } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import { ask } from '../../app/dialogs.tsx';
import { getApp, isTrash, report } from '../../app/store.ts';
import { type JobOrder, runJob } from '../../pane/changes/run-job.ts';
import { type Actions, inTurn, onSelection } from '../../pane/input/actions.ts';
import type { Pane } from '../../pane/pane.ts';
import type { View } from '../../pane/view/view.ts';

async function takeAway(
  view: View,
  kind: 'trash' | 'delete' | 'restore',
  items: JobOrder['items'] = view.selected(),
): Promise<void> {
  await runJob(view, { kind, items }, { selects: 'next' });
}

/** Which items it is about is settled before the question, and Cancel leads, so that a second Enter deletes nothing. */
async function deleteForGood(view: View, title?: string, selection = view.state.selection): Promise<void> {
  const items = await call('pick', view.selected(selection));
  const first = await view.rowAt(selection[0][0]);
  const isOne = countOf(selection) === 1;
  const subject = isOne ? `“${printable(first?.name ?? '')}”` : counted(items.refs.length, 'item');
  const inside = isOne && first?.isFolder ? ', with all that is in it' : '';
  const text = `${subject} will be deleted${inside}. This cannot be undone.`;
  if (await ask(title ?? `Delete ${subject} for good?`, text, { '': 'Cancel', delete: 'Delete for good' }))
    await takeAway(view, 'delete', items);
}

async function restore(view: View): Promise<void> {
  if (isTrash(view.path)) await takeAway(view, 'restore');
  else view.set({ confirmation: 'Open the Trash to restore from it' });
}

function openTrash(pane: Pane): void {
  const { trash } = getApp();
  if (!trash) call('openSystemTrash', undefined).catch(report);
  else if (pane.view.path !== trash) pane.navigate(trash);
}

const emptyShown = inTurn(async (view) => {
  if (!isTrash(view.path)) return;
  view.set({ filter: '', searches: false });
  await view.refresh('stay');
  const total = view.state.snapshot?.total;
  if (total) await deleteForGood(view, 'Empty the trash?', [[0, total]]);
});

export const TRASH_ACTIONS = {
  trash: onSelection((view) => (isTrash(view.path) ? deleteForGood(view) : takeAway(view, 'trash'))),
  delete: onSelection((view) => deleteForGood(view)),
  restore: onSelection(restore),
  openTrash,
  emptyTrash(pane) {
    openTrash(pane);
    emptyShown(pane);
  },
} satisfies Actions;
