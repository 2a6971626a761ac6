import { printable } from '../../../engine/names/letters.ts';
import { t } from '../../../messages/translate.ts';
import { countRows } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import { ask } from '../../app/dialogs.tsx';
import { getApp, isTrash, showError } from '../../app/store.ts';
import { type JobInput, runJob } from '../../pane/changes/run-job.ts';
import { type Actions, onSelection, queuedAction } from '../../pane/input/actions.ts';
import type { Pane } from '../../pane/pane.ts';
import type { View } from '../../pane/view/view.ts';

/** Runs a job that removes items from the view, and then selects the row that followed them. */
async function removeItems(
  view: View,
  kind: 'trash' | 'delete' | 'restore',
  items: JobInput['items'] = view.selectedItems(),
): Promise<void> {
  await runJob(view, { kind, items }, { selects: 'next' });
}

async function deletePermanently(view: View, title?: string, selection = view.state.selection): Promise<void> {
  // Read the items' file system ids before asking. If an item is replaced while the dialog is open, the
  // replacement is then not deleted.
  const items = await call('pick', view.selected(selection));
  const firstRow = await view.rowAt(selection[0][0]);
  const name = printable(firstRow?.name ?? '');
  const count = items.refs.length;
  const isOneFolder = countRows(selection) === 1 && firstRow?.isFolder;
  const text = isOneFolder ? t('deleteDialog.folderText', { name }) : t('deleteDialog.text', { count, name });
  // Cancel is the default button, so that pressing Enter twice deletes nothing.
  const choices = { '': t('button.cancel'), delete: t('deleteDialog.delete') };
  if (await ask(title ?? t('deleteDialog.title', { count, name }), text, choices))
    await removeItems(view, 'delete', items);
}

async function restore(view: View): Promise<void> {
  if (isTrash(view.path)) await removeItems(view, 'restore');
  else view.set({ confirmation: t('trashBar.openTrashFirst') });
}

/**
 * Shows the trash in the pane. On systems where the app cannot list the trash, this opens the system's trash window.
 */
function openTrash(pane: Pane): void {
  const { trash } = getApp();
  if (!trash) call('openSystemTrash', undefined).catch(showError);
  else if (pane.view.path !== trash) pane.navigate(trash);
}

const deleteAllInTrash = queuedAction(async (view) => {
  if (!isTrash(view.path)) return;
  view.set({ filter: '', isSearch: false });
  await view.refresh('stay');
  const total = view.state.snapshot?.total;
  if (total) await deletePermanently(view, t('deleteDialog.emptyTrashTitle'), [[0, total]]);
});

export const TRASH_ACTIONS = {
  trash: onSelection((view) => (isTrash(view.path) ? deletePermanently(view) : removeItems(view, 'trash'))),
  delete: onSelection((view) => deletePermanently(view)),
  restore: onSelection(restore),
  openTrash,
  emptyTrash(pane) {
    openTrash(pane);
    deleteAllInTrash(pane);
  },
} satisfies Actions;
