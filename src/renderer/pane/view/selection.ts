import { between, includes, type Ranges, single, toggle, union } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import type { View } from './view.ts';

const TYPING_PAUSE_MS = 900;

export type SelectMode = 'only' | 'extend' | 'add-range' | 'toggle' | 'focus';

export function setSelection(view: View, selection: Ranges): void {
  view.selections++;
  view.set({ selection });
}

/** In an outline, deselecting a row also deselects the folders that hold it, as those would take it along. */
function toggleRow({ state: { selection, rows } }: View, row: number): Ranges {
  let toggled = toggle(selection, row);
  if (includes(toggled, row)) return toggled;
  const parentOf = (child: number): number => rows.get(child)?.tree?.parentRow ?? -1;
  for (let parent = parentOf(row); parent >= 0; parent = parentOf(parent))
    if (includes(toggled, parent)) toggled = toggle(toggled, parent);
  return toggled;
}

export function select(view: View, wanted: number, mode: SelectMode): void {
  const { snapshot, selection, anchor } = view.state;
  if (!snapshot?.total) return;
  const row = Math.max(0, Math.min(wanted, snapshot.total - 1));
  const selections: Record<SelectMode, () => Ranges> = {
    only: () => single(row),
    extend: () => between(anchor, row),
    'add-range': () => union(selection, between(anchor, row)),
    toggle: () => toggleRow(view, row),
    focus: () => selection,
  };
  const keepsAnchor = mode === 'extend' || mode === 'add-range';
  view.selections++;
  view.set({
    selection: selections[mode](),
    cursor: row,
    anchor: keepsAnchor ? anchor : row,
    scroll: { reveal: row },
    explanation: undefined,
  });
}

/** The rows an action applies to: the selection, or else the row under the cursor. */
export function targetRows({ state: { selection, cursor, snapshot } }: View): Ranges {
  return selection.length > 0 || !snapshot?.total ? selection : single(cursor);
}

export const isTypingName = ({ typed }: View, time: number): boolean => time - typed.time < TYPING_PAUSE_MS;

export async function jumpToTyped(view: View, letter: string, time: number): Promise<void> {
  const { snapshot, cursor, selection } = view.state;
  const text = (isTypingName(view, time) ? view.typed.text : '') + letter;
  view.typed = { text, time };
  if (!snapshot) return;
  const next = selection.length > 0 ? cursor + 1 : cursor;
  let row = await call('findByPrefix', { ...view.revision, prefix: text, from: text === letter ? next : cursor });
  // Pressing one letter again and again steps through the names that start with it.
  if (row === undefined && text.replaceAll(letter, '') === '')
    row = await call('findByPrefix', { ...view.revision, prefix: letter, from: next });
  if (row !== undefined) select(view, row, 'only');
}
