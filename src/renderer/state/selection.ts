import { between, type Ranges, single, toggle, union } from '../../shared/ranges.ts';
import { call } from '../api.ts';
import { get, set } from './store.ts';

const TYPING_PAUSE_MS = 900;

type SelectMode = 'only' | 'extend' | 'add-range' | 'toggle' | 'focus';

export function select(wanted: number, mode: SelectMode): void {
  const { snapshot, selection, anchor } = get();
  if (!snapshot?.total) return;
  const row = Math.max(0, Math.min(wanted, snapshot.total - 1));
  const selections: Record<SelectMode, () => Ranges> = {
    only: () => single(row),
    extend: () => between(anchor, row),
    'add-range': () => union(selection, between(anchor, row)),
    toggle: () => toggle(selection, row),
    focus: () => selection,
  };
  const keepsAnchor = mode === 'extend' || mode === 'add-range';
  set({
    selection: selections[mode](),
    cursor: row,
    anchor: keepsAnchor ? anchor : row,
    scroll: { reveal: row },
    explanation: undefined,
  });
}

export function selectAll(): void {
  const total = get().snapshot?.total;
  if (total) set({ selection: [[0, total]] });
}

/** The rows an action applies to: the selection, or else the row under the cursor. */
export function targetRows(): Ranges {
  const { selection, cursor, snapshot } = get();
  return selection.length > 0 || !snapshot?.total ? selection : single(cursor);
}

let typed = { text: '', time: -Infinity, path: '' };

export const isTypingName = (time: number): boolean => time - typed.time < TYPING_PAUSE_MS && typed.path === get().path;

export async function jumpToTyped(letter: string, time: number): Promise<void> {
  const { snapshot, cursor, selection, path } = get();
  typed = { text: (isTypingName(time) ? typed.text : '') + letter, time, path };
  if (!snapshot) return;
  const { revision } = snapshot;
  const next = selection.length > 0 ? cursor + 1 : cursor;
  let row = await call('findByPrefix', { revision, prefix: typed.text, from: typed.text === letter ? next : cursor });
  // Pressing one letter again and again steps through the names that start with it.
  if (row === undefined && typed.text.replaceAll(letter, '') === '')
    row = await call('findByPrefix', { revision, prefix: letter, from: next });
  if (row !== undefined) select(row, 'only');
}
