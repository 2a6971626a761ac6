import type { Spot } from '../../shared/contract.ts';
import { countOf } from '../../shared/ranges.ts';
import { getApp, setPreferences } from '../app/store.ts';
import { followJob, startJob } from './run-job.ts';
import type { View } from './view.ts';

/** In a longer list a save takes long enough to notice. */
const SHOWN_AHEAD_FROM = 2000;

/**
 * Moves the selection to a spot in its folder's order. The list changes only once the file has; in a long one a move
 * to a known `gap` shows at once, and goes back if it is not saved.
 */
export async function reorder(view: View, spot: Spot, gap?: number): Promise<void> {
  const id = await startJob(view, { kind: 'reorder', items: view.selected(), spot: { ...spot, basis: 'shown' } });
  if (id === undefined) return;
  if (gap !== undefined && (view.state.snapshot?.unfilteredTotal ?? 0) >= SHOWN_AHEAD_FROM) {
    await view.refresh('cursor', { movingTo: gap });
    view.set({ confirmation: 'Saving the order…' });
  }
  const ending = await followJob(view, id, { waits: true });
  const { cursor, selection, rows } = view.state;
  if (ending?.status.state !== 'done' || selection.length === 0) return;
  if (!getApp().preferences.hasReordered) setPreferences({ hasReordered: true });
  const [[first]] = selection;
  const position = Number(rows.get(first)?.position ?? first + 1).toLocaleString();
  const what = countOf(selection) === 1 ? 'Moved' : `${countOf(selection).toLocaleString()} items moved`;
  view.set({ scroll: { reveal: cursor }, confirmation: `${what} to position ${position} · ${ending.status.outcome}` });
}

/** Whether the selection is right at a gap already. Gap 0 is above the first row. */
export const isAtGap = ({ state: { selection } }: View, gap: number): boolean =>
  selection.length === 1 && gap >= selection[0][0] && gap <= selection[0][1];
