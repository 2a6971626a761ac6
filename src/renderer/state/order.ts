import { isManual } from '../../engine/spec.ts';
import type { Request } from '../../shared/contract.ts';
import { countOf } from '../../shared/ranges.ts';
import { call } from '../api.ts';
import { patiently } from './patience.ts';
import { refresh } from './refresh.ts';
import { targetRows } from './selection.ts';
import { get, set } from './store.ts';
import { setPreferences } from './view.ts';

type Edit = Request<'editOrder'>['edit'];

const SAVED = 'Order saved to pages.yaml';
const CONFIRMATIONS: Record<Edit['kind'], string> = {
  move: SAVED,
  defaultOrder: SAVED,
  adoptRenames: SAVED,
  reset: 'Order reset',
  cleanUp: 'Entries that matched nothing removed',
};

/** In a longer list a save takes long enough to notice. */
const SHOWN_AHEAD_FROM = 2000;

/** The list changes only once the file has; in a long one a move shows at once, and goes back if it is not saved. */
export async function editOrder(edit: Edit): Promise<void> {
  const { snapshot, path } = get();
  if (!snapshot) return;
  set({ alert: undefined, confirmation: undefined, explanation: undefined, isBusy: true });
  if (edit.kind === 'move' && snapshot.unfilteredTotal >= SHOWN_AHEAD_FROM) {
    await refresh('cursor', { movingTo: edit.gap });
    set({ confirmation: 'Saving the order…' });
  }
  const { changed } = await call('editOrder', { revision: snapshot.revision, edit }).finally(
    () => path === get().path && refresh('stay'),
  );
  const replaces = edit.kind === 'move' && snapshot.hasManualOrder && !isManual(snapshot.spec);
  const confirmation = CONFIRMATIONS[edit.kind] + (replaces ? ', in place of the earlier one' : '');
  if (path === get().path) set({ confirmation: changed ? confirmation : undefined });
}

export async function travelHistory(direction: 'undo' | 'redo'): Promise<void> {
  set({ alert: undefined, confirmation: undefined, explanation: undefined });
  const { path } = get();
  await patiently(call('travel', { direction }), async (step, isLate) => {
    const lands = !isLate && path === get().path && step?.arrived.some((name) => !/[\\/]/.test(name));
    await refresh(lands ? 'cursor' : 'stay', { landOn: lands ? step?.arrived : undefined });
    set({
      confirmation: step
        ? `${direction === 'undo' ? 'Undone' : 'Redone'}: ${step.label}`
        : `Nothing to ${direction} in this folder`,
    });
  });
}

/** Moves the selection to a gap between rows; gap 0 is above the first. */
export async function moveSelection(gapFor: (first: number, end: number, total: number) => number): Promise<void> {
  const selection = targetRows();
  const total = get().snapshot?.total ?? 0;
  if (selection.length === 0) return;
  const [first, end] = [selection[0][0], selection[selection.length - 1][1]];
  const gap = Math.max(0, Math.min(gapFor(first, end, total), total));
  if (selection.length === 1 && gap >= first && gap <= end) return;
  set({ selection });
  await editOrder({ kind: 'move', selection, gap });
  if (!get().preferences.hasReordered) setPreferences({ hasReordered: true });
  const { cursor, confirmation, selection: moved } = get();
  if (confirmation && moved.length > 0) {
    const what = countOf(moved) === 1 ? 'Moved' : `${countOf(moved).toLocaleString()} items moved`;
    set({
      scroll: { reveal: cursor },
      confirmation: `${what} to position ${(moved[0][0] + 1).toLocaleString()} · ${confirmation}`,
    });
  }
}
