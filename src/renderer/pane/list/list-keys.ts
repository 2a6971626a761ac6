// The keys that move the cursor and change the selection in the file list. Commands get their keys in shell/keys.ts.
import type { KeyboardEvent } from 'react';
import { clearAlert, getApp, setApp } from '../../app/store.ts';
import { hasCommandKey } from '../../ui/input.ts';
import type { Pane } from '../pane.ts';
import { isOutline, OUTLINE_KEYS } from '../view/outline.ts';
import { isTypingName, jumpToTypedName, select, setSelection } from '../view/selection.ts';
import { setFilter } from '../view/sorting.ts';
import type { View } from '../view/view.ts';

/** For each navigation key, the row that the cursor moves to. */
const TARGET_ROWS: Record<string, (cursor: number, viewport: View['viewport']) => number> = {
  ArrowUp: (cursor, { geometry }) => geometry.rowLinesAway(cursor, -1),
  ArrowDown: (cursor, { geometry }) => geometry.rowLinesAway(cursor, 1),
  ArrowLeft: (cursor) => cursor - 1,
  ArrowRight: (cursor) => cursor + 1,
  PageUp: (cursor, { geometry, linesPerPage }) => geometry.rowLinesAway(cursor, -linesPerPage),
  PageDown: (cursor, { geometry, linesPerPage }) => geometry.rowLinesAway(cursor, linesPerPage),
  Home: () => 0,
  End: () => Infinity,
};

function moveCursor(view: View, key: string, withShift: boolean, withCommand: boolean): void {
  const { cursor, selection } = view.state;
  const row = TARGET_ROWS[key](cursor, view.viewport);
  if (withShift) select(view, row, 'extend');
  else if (withCommand) select(view, row, 'focus');
  // If nothing is selected, the first press of an arrow key selects the cursor's row and does not move.
  else if (key.startsWith('Arrow') && selection.length === 0) select(view, cursor, 'only');
  else select(view, row, 'only');
}

/**
 * Each press of Escape takes one step: it clears the filter, or else closes the panel, or else clears the selection.
 */
function onEscape(view: View): void {
  const { filter, isSearch } = view.state;
  clearAlert();
  view.set({ explanation: undefined });
  if (filter || isSearch) setFilter(view, '', false);
  else if (getApp().panel) setApp({ panel: undefined });
  else setSelection(view, []);
}

/** Returns the function that handles a key press, for the pane to queue. Undefined if the list ignores that key. */
function inputFor(pane: Pane, event: KeyboardEvent): ((view: View) => unknown) | undefined {
  const { key, shiftKey, altKey, timeStamp } = event;
  const { layout } = pane.view.state;
  const withCommand = hasCommandKey(event);
  const outlineAction = layout === 'outline' && !altKey && !withCommand && OUTLINE_KEYS[key];
  if (outlineAction) return (view) => isOutline(view) && outlineAction(view);
  const scrollsSideways = (key === 'ArrowLeft' || key === 'ArrowRight') && layout !== 'thumbnails';
  if (altKey || (withCommand && shiftKey) || scrollsSideways) return undefined;
  if (TARGET_ROWS[key]) return (view) => moveCursor(view, key, shiftKey, withCommand);
  if (key === 'Escape') return onEscape;
  if (key === ' ')
    return (view) => {
      if (withCommand) return select(view, view.state.cursor, 'toggle');
      return isTypingName(view, timeStamp) ? jumpToTypedName(view, key, timeStamp) : pane.runCommand('preview');
    };
  // Check both Ctrl and Cmd, because macOS also has shortcuts with Ctrl.
  const isCharacter = [...key].length === 1 && !event.ctrlKey && !event.metaKey;
  return isCharacter ? (view) => jumpToTypedName(view, key, timeStamp) : undefined;
}

export function onListKey(pane: Pane, event: KeyboardEvent): void {
  // Ignore keys that are typed in the name field inside the list.
  if (event.target !== event.currentTarget) return;
  const input = inputFor(pane, event);
  if (!input) return;
  event.preventDefault();
  pane.run(input);
}
