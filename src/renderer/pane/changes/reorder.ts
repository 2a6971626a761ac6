import type { FolderSpot, Spot } from '../../../shared/contract.ts';
import { nameOf, parentOf } from '../../../shared/crumbs.ts';
import { countOf } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import type { Ending } from '../../app/jobs.ts';
import { getApp, setPreferences } from '../../app/store.ts';
import type { View } from '../view/view.ts';
import { followJob, type JobOrder, runJob, startJob } from './run-job.ts';

/** In a longer list a save takes long enough to notice. */
const SHOWN_AHEAD_FROM = 2000;

function announce(view: View, ending: Ending | undefined, detail: string): void {
  const { cursor, selection, rows } = view.state;
  if (ending?.status.state !== 'done' || selection.length === 0) return;
  if (!getApp().preferences.hasReordered) setPreferences({ hasReordered: true });
  const [[first]] = selection;
  const position = rows.get(first)?.position;
  if (position === undefined) return;
  const what = countOf(selection) === 1 ? 'Moved' : `${countOf(selection).toLocaleString()} items moved`;
  const where = position.includes('.') ? position : Number(position).toLocaleString();
  view.set({ scroll: { reveal: cursor }, confirmation: `${what} to position ${where} ${detail}` });
}

/**
 * Moves the selection to a spot in its folder's order. The list changes only once the file has; in a long one a move
 * to a known `gap` shows at once, and goes back if it is not saved.
 */
export async function reorder(view: View, spot: Spot, gap?: number): Promise<void> {
  const id = await startJob(view, { kind: 'reorder', items: view.selected(), spot: { basis: 'shown', ...spot } });
  if (id === undefined) return;
  if (gap !== undefined && (view.state.snapshot?.unfilteredTotal ?? 0) >= SHOWN_AHEAD_FROM) {
    await view.refresh('cursor', { movingTo: gap });
    view.set({ confirmation: 'Saving the order…' });
  }
  const ending = await followJob(view, id);
  announce(view, ending, `· ${ending?.status.outcome}`);
}

/** Moves the selection to a spot in any folder. */
export async function moveToSpot(view: View, spot: FolderSpot): Promise<void> {
  const { folders } = await call('whereSelected', view.selected());
  const staysHere = folders.every((folder) => folder === spot.folder);
  if (staysHere && !view.state.snapshot?.search) return spot.at && reorder(view, spot);
  await transfer(view, { kind: 'move', items: view.selected(), spot });
}

/** Copies or moves items, and says where they have landed if the view shows that. */
export async function transfer(view: View, order: JobOrder<'copy' | 'move'>): ReturnType<typeof runJob> {
  const ending = await runJob(view, order);
  const path = view.state.rows.get(view.state.cursor)?.path ?? '';
  if (order.kind === 'move' && ending?.effects.arrived.includes(path))
    announce(view, ending, `in “${nameOf(parentOf(path))}”`);
  return ending;
}

/** Whether the selection is right at a gap already. Gap 0 is above the first row. */
export const isAtGap = ({ state: { selection } }: View, gap: number): boolean =>
  selection.length === 1 && gap >= selection[0][0] && gap <= selection[0][1];
