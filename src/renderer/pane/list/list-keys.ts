import type { KeyboardEvent } from 'react';
import { clearAlert, getApp, setApp } from '../../app/store.ts';
import { hasCommandKey } from '../../ui/input.ts';
import type { Pane } from '../pane.ts';
import { isOutline, OUTLINE_KEYS } from '../view/outline.ts';
import { isTypingName, jumpToTyped, select, setSelection } from '../view/selection.ts';
import { setFilter } from '../view/sorting.ts';
import type { View } from '../view/view.ts';

const TARGETS: Record<string, (cursor: number, viewport: View['viewport']) => number> = {
  ArrowUp: (cursor, { geometry }) => geometry.linesFrom(cursor, -1),
  ArrowDown: (cursor, { geometry }) => geometry.linesFrom(cursor, 1),
  ArrowLeft: (cursor) => cursor - 1,
  ArrowRight: (cursor) => cursor + 1,
  PageUp: (cursor, { geometry, linesPerPage }) => geometry.linesFrom(cursor, -linesPerPage),
  PageDown: (cursor, { geometry, linesPerPage }) => geometry.linesFrom(cursor, linesPerPage),
  Home: () => 0,
  End: () => Infinity,
};

function backOut(view: View): void {
  const { filter, searches } = view.state;
  clearAlert();
  view.set({ explanation: undefined });
  if (filter || searches) setFilter(view, '', false);
  else if (getApp().panel) setApp({ panel: undefined });
  else setSelection(view, []);
}

function inputFor(pane: Pane, event: KeyboardEvent): ((view: View) => unknown) | undefined {
  const { key, shiftKey, altKey, timeStamp } = event;
  const withCommand = hasCommandKey(event);
  const scrollsSideways = (key === 'ArrowLeft' || key === 'ArrowRight') && pane.view.state.layout !== 'thumbnails';
  const onTree = pane.view.state.layout === 'outline' && !altKey && !withCommand && OUTLINE_KEYS[key];
  if (onTree) return (view) => isOutline(view) && onTree(view);
  if (altKey || (withCommand && shiftKey) || scrollsSideways) return undefined;
  if (TARGETS[key]) {
    return (view) => {
      const { cursor, selection } = view.state;
      const startsSelecting = key.startsWith('Arrow') && selection.length === 0 && !shiftKey && !withCommand;
      const row = startsSelecting ? cursor : TARGETS[key](cursor, view.viewport);
      select(view, row, shiftKey ? 'extend' : withCommand ? 'focus' : 'only');
    };
  }
  if (key === 'Escape') return backOut;
  if (key === ' ')
    return (view) => {
      if (withCommand) return select(view, view.state.cursor, 'toggle');
      return isTypingName(view, timeStamp) ? jumpToTyped(view, key, timeStamp) : pane.command('preview');
    };
  // On macOS some shortcuts have Ctrl itself.
  const isLetter = [...key].length === 1 && !event.ctrlKey && !event.metaKey;
  return isLetter ? (view) => jumpToTyped(view, key, timeStamp) : undefined;
}

export function onListKey(pane: Pane, event: KeyboardEvent): void {
  const input = event.target === event.currentTarget && inputFor(pane, event);
  if (!input) return;
  event.preventDefault();
  pane.run(input);
}
