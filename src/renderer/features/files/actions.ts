import { OrderDirError } from '../../../engine/errors.ts';
import { printable } from '../../../engine/names/letters.ts';
import { message } from '../../../messages/message.ts';
import { t } from '../../../messages/translate.ts';
import { parentOf } from '../../../shared/breadcrumbs.ts';
import type { InsertPosition, Row } from '../../../shared/contract.ts';
import { countRows } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import { ask } from '../../app/dialogs.tsx';
import { isTrash, showError } from '../../app/store.ts';
import { insertPosition } from '../../pane/changes/insert-position.ts';
import { startRenaming } from '../../pane/changes/renaming.ts';
import { runJob } from '../../pane/changes/run-job.ts';
import { undo } from '../../pane/changes/undo.ts';
import { type Actions, onCursorRow, onSelection, queuedAction } from '../../pane/input/actions.ts';
import { withTypeAhead } from '../../pane/input/typing-ahead.ts';
import type { Pane } from '../../pane/pane.ts';
import { setSelection } from '../../pane/view/selection.ts';
import type { View } from '../../pane/view/view.ts';
import { askWhereToMove } from './move-to.tsx';
import { openWith } from './open-with.tsx';

async function openFile({ path, name }: Row): Promise<void> {
  if ((await call('openFile', { path })) === 'opened') return;
  // The file is a program. Cancel is the default button, so that pressing Enter twice does not run the program.
  const choices = { '': t('button.cancel'), open: t('openFile.program.open') };
  const title = t('openFile.program.title', { name: printable(name) });
  if (await ask(title, t('openFile.program.text'), choices)) await call('openFile', { path, mayRun: true });
}

async function open(row: Row, view: View, pane: Pane): Promise<void> {
  if (row.isFolder) await pane.enter(view, { path: row.path });
  else if (row.isBeingCopied) showError(t('openFile.stillCopying', { name: row.name }));
  else if (row.isBrokenLink) showError(t('openFile.brokenLink', { name: row.name }));
  else openFile(row).catch(showError);
}

/** Creates an empty file or folder, and opens the name field for it. */
async function create(view: View, isFolder: boolean): Promise<void> {
  const position = await insertPosition(view);
  // Clear the filter, because it could hide the new item.
  view.set({ filter: '', isSearch: false });
  const name = t(isFolder ? 'newItem.folderName' : 'newItem.fileName');
  const result = await runJob(view, { kind: 'create', insertPosition: position, options: { isFolder, name } });
  const row = view.state.rows.get(view.state.cursor);
  if (row && row.path === result?.effects.arrived[0]) startRenaming(view, row);
}

/** Starts renaming the cursor's row. If several items are selected, this opens the numbering dialog instead. */
async function renameCursorRow(view: View, pane: Pane): Promise<void> {
  const row = await view.rowAt(view.state.cursor);
  if (!row) return;
  if (isTrash(view.path)) throw new OrderDirError('invalid', message('fileAction.cannotRenameInTrash'));
  if (countRows(view.state.selection) > 1 && !view.state.snapshot?.search) pane.runCommand('numberFiles');
  else startRenaming(view, row);
}

async function duplicate(view: View): Promise<void> {
  const items = view.selectedItems();
  const { parentFolders } = await call('whereSelected', items);
  if (parentFolders.length > 1) throw new OrderDirError('invalid', message('fileAction.cannotDuplicate'));
  const position: InsertPosition = view.state.snapshot?.search
    ? { type: 'folder', folder: parentFolders[0] }
    : await insertPosition(view, false);
  await runJob(view, { kind: 'copy', items, insertPosition: position });
}

/**
 * Selects all rows. In a filtered outline, it selects only the rows that match the filter. Their parent folders are
 * left out, because those also contain items that the filter hides.
 */
async function selectAll(view: View): Promise<void> {
  const { snapshot, filter } = view.state;
  if (!snapshot?.total) return;
  setSelection(view, snapshot.outline && filter ? await call('allMatches', view.revision) : [[0, snapshot.total]]);
}

async function copyAsText(view: View, format: 'list' | 'tree' | 'paths'): Promise<void> {
  const count = await call('copyText', { ...view.selected(), as: format });
  view.set({ confirmation: t('clipboard.copiedLines', { count }) });
}

/** Opens a terminal in the selected folder, or in the selected file's folder, or else in the view's folder. */
async function openTerminal(view: View): Promise<void> {
  const { selection, cursor } = view.state;
  const row = countRows(selection) === 1 ? await view.rowAt(cursor) : undefined;
  let path = view.path;
  if (row) path = row.isFolder ? row.path : parentOf(row.path);
  call('openTerminal', { path }).catch(showError);
}

/** Shows the first selected item, or else the view's folder, in the system's file manager. */
async function revealInFileManager(view: View): Promise<void> {
  const { selection } = view.state;
  const row = selection.length > 0 ? await view.rowAt(selection[0][0]) : undefined;
  await call('reveal', { path: row?.path ?? view.path });
}

export const FILE_ACTIONS = {
  open: onCursorRow(open),
  newFolder: withTypeAhead((view) => create(view, true)),
  newFile: withTypeAhead((view) => create(view, false)),
  rename: withTypeAhead(renameCursorRow),
  openWith: onSelection(async (view) => {
    const paths = await call('paths', view.selected());
    // Do not wait, so that the pane keeps refreshing while the dialog is open.
    openWith(paths).catch(showError);
  }),
  terminal: queuedAction(openTerminal),
  duplicate: onSelection(duplicate),
  moveTo: onSelection(askWhereToMove),
  reveal: queuedAction(revealInFileManager),
  undo: queuedAction((view) => undo(view, 'undo')),
  redo: queuedAction((view) => undo(view, 'redo')),
  selectAll: queuedAction(selectAll),
  copyPaths: queuedAction((view) => copyAsText(view, 'paths')),
  copyList: queuedAction((view) => copyAsText(view, 'list')),
  copyTree: queuedAction((view) => copyAsText(view, 'tree')),
} satisfies Actions;
