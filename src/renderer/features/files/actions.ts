import { printable } from '../../../engine/names/letters.ts';
import type { Row } from '../../../shared/contract.ts';
import { counted } from '../../../shared/counted.ts';
import { parentOf } from '../../../shared/crumbs.ts';
import { countOf } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import { ask } from '../../app/dialogs.tsx';
import { isTrash, report } from '../../app/store.ts';
import { landingSpot } from '../../pane/changes/landing.ts';
import { startRenaming } from '../../pane/changes/renaming.ts';
import { runJob } from '../../pane/changes/run-job.ts';
import { undo } from '../../pane/changes/undo.ts';
import { type Actions, inTurn, onCursorRow, onSelection } from '../../pane/input/actions.ts';
import { askingName } from '../../pane/input/typing-ahead.ts';
import type { Pane } from '../../pane/pane.ts';
import { setSelection } from '../../pane/view/selection.ts';
import type { View } from '../../pane/view/view.ts';
import { askWhereToMove } from './move-to.tsx';
import { openWith } from './open-with.tsx';

async function openFile({ path, name }: Row): Promise<void> {
  if ((await call('openFile', { path })) === 'opened') return;
  // Cancel leads, so that a second Enter does not run it.
  const choices = { '': 'Cancel', open: 'Open anyway' };
  const text = 'Opening it may run it. Go on only if you trust where it came from.';
  if (await ask(`“${printable(name)}” is a program`, text, choices)) await call('openFile', { path, mayRun: true });
}

async function open(row: Row, view: View, pane: Pane): Promise<void> {
  if (row.isFolder) await pane.enter(view, { path: row.path });
  else if (row.isArriving) report(`“${row.name}” is still being copied.`);
  else if (row.isBrokenLink) report(`“${row.name}” is a link to something that does not exist.`);
  else openFile(row).catch(report);
}

async function create(view: View, isFolder: boolean): Promise<void> {
  const spot = await landingSpot(view);
  // What is made here may not match the filter, and would not be seen.
  view.set({ filter: '', searches: false });
  const ending = await runJob(view, { kind: 'create', spot, options: { isFolder } });
  const row = view.state.rows.get(view.state.cursor);
  if (row && row.path === ending?.effects.arrived[0]) startRenaming(view, row);
}

async function renameCursorRow(view: View, pane: Pane): Promise<void> {
  const row = await view.rowAt(view.state.cursor);
  if (!row) return;
  if (isTrash(view.path)) throw new Error('Restore it first, to rename it.');
  if (countOf(view.state.selection) > 1 && !view.state.snapshot?.search) pane.command('numberFiles');
  else startRenaming(view, row);
}

async function duplicate(view: View): Promise<void> {
  const items = view.selected();
  const { folders } = await call('whereSelected', items);
  if (folders.length > 1) throw new Error('Items from several folders cannot be duplicated at once.');
  const spot = view.state.snapshot?.search ? { folder: folders[0] } : await landingSpot(view, false);
  await runJob(view, { kind: 'copy', items, spot });
}

/** The folders around a filter's matches are left out, as they hold more than is shown. */
async function selectAll(view: View): Promise<void> {
  const { snapshot, filter } = view.state;
  if (snapshot?.total)
    setSelection(view, snapshot.outline && filter ? await call('allMatches', view.revision) : [[0, snapshot.total]]);
}

async function copyAs(view: View, as: 'list' | 'tree' | 'paths'): Promise<void> {
  view.set({ confirmation: `Copied ${counted(await call('copyText', { ...view.selected(), as }), 'line')}` });
}

export const FILE_ACTIONS = {
  open: onCursorRow(open),
  newFolder: askingName((view) => create(view, true)),
  newFile: askingName((view) => create(view, false)),
  rename: askingName(renameCursorRow),
  openWith: onSelection(async (view) => void openWith(await call('paths', view.selected())).catch(report)),
  terminal: inTurn(async (view) => {
    const { selection, cursor } = view.state;
    const row = countOf(selection) === 1 ? await view.rowAt(cursor) : undefined;
    call('openTerminal', { path: row ? (row.isFolder ? row.path : parentOf(row.path)) : view.path }).catch(report);
  }),
  duplicate: onSelection(duplicate),
  moveTo: onSelection(askWhereToMove),

  reveal: inTurn(async (view) => {
    const row = await view.rowAt(view.state.selection[0]?.[0] ?? view.state.snapshot?.total);
    await call('reveal', { path: row?.path ?? view.path });
  }),
  undo: inTurn((view) => undo(view, 'undo')),
  redo: inTurn((view) => undo(view, 'redo')),
  selectAll: inTurn(selectAll),
  copyPaths: inTurn((view) => copyAs(view, 'paths')),
  copyList: inTurn((view) => copyAs(view, 'list')),
  copyTree: inTurn((view) => copyAs(view, 'tree')),
} satisfies Actions;
