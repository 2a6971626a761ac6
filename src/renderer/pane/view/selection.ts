import { includesRow, type Ranges, rowsBetween, singleRow, union, withRowToggled } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import type { View } from './view.ts';

/** The user can type the start of a name to jump to it. After a pause this long, the next letter starts a new name. */
const TYPING_PAUSE_MS = 900;

/**
 * How `select` changes the selection. The anchor is the row where a selection with Shift starts.
 * - `only`: selects the row alone.
 * - `extend`: selects the rows from the anchor to the row.
 * - `add-range`: adds the rows from the anchor to the row.
 * - `toggle`: adds or removes the row.
 * - `focus`: moves the cursor, and keeps the selection.
 */
export type SelectMode = 'only' | 'extend' | 'add-range' | 'toggle' | 'focus';

export function setSelection(view: View, selection: Ranges): void {
  view.selectionChanges++;
  view.set({ selection });
}

/**
 * In an outline, deselecting a row also deselects its parent folders, because an action on them would include the row.
 */
function toggleRow({ state: { selection, rows } }: View, row: number): Ranges {
  let toggled = withRowToggled(selection, row);
  if (includesRow(toggled, row)) return toggled;
  const parentRowOf = (child: number): number => rows.get(child)?.tree?.parentRow ?? -1;
  for (let parent = parentRowOf(row); parent >= 0; parent = parentRowOf(parent))
    if (includesRow(toggled, parent)) toggled = withRowToggled(toggled, parent);
  return toggled;
}

/** Moves the cursor to a row and scrolls to it. A row number outside the list means the first or the last row. */
export function select(view: View, wantedRow: number, mode: SelectMode): void {
  const { snapshot, selection, anchor } = view.state;
  if (!snapshot?.total) return;
  const row = Math.max(0, Math.min(wantedRow, snapshot.total - 1));
  const selectionByMode: Record<SelectMode, () => Ranges> = {
    only: () => singleRow(row),
    extend: () => rowsBetween(anchor, row),
    'add-range': () => union(selection, rowsBetween(anchor, row)),
    toggle: () => toggleRow(view, row),
    focus: () => selection,
  };
  const keepsAnchor = mode === 'extend' || mode === 'add-range';
  view.selectionChanges++;
  view.set({
    selection: selectionByMode[mode](),
    cursor: row,
    anchor: keepsAnchor ? anchor : row,
    scroll: { reveal: row },
    explanation: undefined,
  });
}

/** The rows that an action applies to: the selected rows, or the cursor's row if nothing is selected. */
export function targetRows({ state: { selection, cursor, snapshot } }: View): Ranges {
  return selection.length > 0 || !snapshot?.total ? selection : singleRow(cursor);
}

export const isTypingName = ({ typedPrefix }: View, time: number): boolean => time - typedPrefix.time < TYPING_PAUSE_MS;

/** Adds a letter to the letters that the user has just typed, and selects the next row whose name starts with them. */
export async function jumpToTypedName(view: View, letter: string, time: number): Promise<void> {
  const { snapshot, cursor, selection } = view.state;
  const text = isTypingName(view, time) ? view.typedPrefix.text + letter : letter;
  view.typedPrefix = { text, time };
  if (!snapshot) return;
  const nextRow = selection.length > 0 ? cursor + 1 : cursor;
  let row = await call('findByPrefix', { ...view.revision, prefix: text, from: text === letter ? nextRow : cursor });
  // Typing "aaa" steps through the names that start with "a", unless a name starts with "aaa".
  const isOneRepeatedLetter = text.replaceAll(letter, '') === '';
  if (row === undefined && isOneRepeatedLetter)
    row = await call('findByPrefix', { ...view.revision, prefix: letter, from: nextRow });
  if (row !== undefined) select(view, row, 'only');
}
