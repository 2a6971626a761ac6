import { t, translate } from '../../../messages/translate.ts';
import { nameOf, parentOf } from '../../../shared/breadcrumbs.ts';
import type { FolderInsertPosition, InsertPosition } from '../../../shared/contract.ts';
import { countRows } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import { getApp, setPreferences } from '../../app/store.ts';
import type { View } from '../view/view.ts';
import { type AwaitedJob, followJob, type JobInput, runJob, startJob } from './run-job.ts';

/** With this many rows, saving takes a noticeable time, so the list shows a move before the order is saved. */
const MIN_ROWS_TO_SHOW_MOVE_EARLY = 2000;

/** After a successful move, scrolls to the moved items, and says in the status bar which position they have now. */
function confirmMove(
  view: View,
  { status }: AwaitedJob,
  describe: (values: { count: number; position: string }) => string,
): void {
  const { cursor, selection, rows } = view.state;
  if (status.state !== 'done' || selection.length === 0) return;
  if (!getApp().preferences.hasReordered) setPreferences({ hasReordered: true });
  const [[firstRow]] = selection;
  const rawPosition = rows.get(firstRow)?.position;
  if (rawPosition === undefined) return;
  // In an outline, a position has a number for each level, such as "2.1".
  const position = rawPosition.includes('.') ? rawPosition : Number(rawPosition).toLocaleString();
  view.set({ scroll: { reveal: cursor }, confirmation: describe({ count: countRows(selection), position }) });
}

/**
 * Moves the selection to another position in its folder's order. The list normally changes only after pages.yaml is
 * saved. If `gap` is given, a long list shows the move at once, and takes it back if saving fails.
 */
export async function reorder(view: View, position: InsertPosition, gap?: number): Promise<void> {
  const id = await startJob(view, {
    kind: 'reorder',
    items: view.selectedItems(),
    insertPosition: { baseOrder: 'shown', ...position },
  });
  if (id === undefined) return;
  if (gap !== undefined && (view.state.snapshot?.unfilteredTotal ?? 0) >= MIN_ROWS_TO_SHOW_MOVE_EARLY) {
    await view.refresh('cursor', { previewMoveToRow: gap });
    view.set({ confirmation: t('reorder.saving') });
  }
  const result = await followJob(view, id);
  if (!result) return;
  const { outcome } = result.status;
  confirmMove(view, result, (values) => {
    const moved = t('reorder.moved', values);
    return outcome ? `${moved} · ${translate(outcome)}` : moved;
  });
}

/** Moves the selection to a position in any folder. If the items are in that folder already, only the order changes. */
export async function moveSelectionTo(view: View, position: FolderInsertPosition): Promise<void> {
  const { parentFolders } = await call('whereSelected', view.selected());
  const isSameFolder = parentFolders.every((folder) => folder === position.folder);
  if (!isSameFolder || view.state.snapshot?.search)
    await transfer(view, { kind: 'move', items: view.selectedItems(), insertPosition: position });
  else if (position.destination) await reorder(view, position);
}

/** Copies or moves items. If the view shows the items after a move, the status bar gives their position and folder. */
export async function transfer(view: View, input: JobInput<'copy' | 'move'>): Promise<AwaitedJob | undefined> {
  const result = await runJob(view, input);
  const cursorPath = view.state.rows.get(view.state.cursor)?.path;
  if (input.kind === 'move' && cursorPath !== undefined && result?.effects.arrived.includes(cursorPath)) {
    const folder = nameOf(parentOf(cursorPath));
    confirmMove(view, result, (values) => t('reorder.movedToFolder', { ...values, folder }));
  }
  return result;
}

/**
 * Whether the selected rows are adjacent and lie directly above, below or around `gap`. Moving them there would change
 * nothing. Gap 0 is above the first row, gap 1 is between the first two rows, and so on.
 */
export function isSelectionAtGap({ state: { selection } }: View, gap: number): boolean {
  if (selection.length !== 1) return false;
  const [start, end] = selection[0];
  return gap >= start && gap <= end;
}
