import type { KeyboardEvent } from 'react';
import { hasCommandKey } from '../commands/keys.ts';
import { enqueue } from '../state/queue.ts';
import { isTypingName, jumpToTyped, select } from '../state/selection.ts';
import { get, set, togglePanel, viewport } from '../state/store.ts';
import { setFilter } from '../state/view.ts';

const TARGETS: Record<string, (cursor: number) => number> = {
  ArrowUp: (cursor) => viewport.geometry.linesFrom(cursor, -1),
  ArrowDown: (cursor) => viewport.geometry.linesFrom(cursor, 1),
  ArrowLeft: (cursor) => cursor - 1,
  ArrowRight: (cursor) => cursor + 1,
  PageUp: (cursor) => viewport.geometry.linesFrom(cursor, -viewport.linesPerPage),
  PageDown: (cursor) => viewport.geometry.linesFrom(cursor, viewport.linesPerPage),
  Home: () => 0,
  End: () => Infinity,
};

function backOut(): void {
  const { filter, searches, panel } = get();
  set({ alert: undefined, explanation: undefined });
  if (filter || searches) setFilter('', false);
  else set(panel ? { panel: undefined } : { selection: [] });
}

function actionFor(event: KeyboardEvent): (() => unknown) | undefined {
  const { key, shiftKey, altKey, timeStamp } = event;
  const withCommand = hasCommandKey(event);
  const scrollsSideways = (key === 'ArrowLeft' || key === 'ArrowRight') && get().layout === 'list';
  if (altKey || (withCommand && shiftKey) || scrollsSideways) return undefined;
  if (TARGETS[key]) {
    return () => {
      const { cursor, selection } = get();
      const startsSelecting = key.startsWith('Arrow') && selection.length === 0 && !shiftKey && !withCommand;
      select(startsSelecting ? cursor : TARGETS[key](cursor), shiftKey ? 'extend' : withCommand ? 'focus' : 'only');
    };
  }
  if (key === 'Escape') return backOut;
  if (key === ' ')
    return () =>
      withCommand
        ? select(get().cursor, 'toggle')
        : isTypingName(timeStamp)
          ? jumpToTyped(key, timeStamp)
          : togglePanel('preview');
  return [...key].length === 1 && !withCommand ? () => jumpToTyped(key, timeStamp) : undefined;
}

export function onListKey(event: KeyboardEvent): void {
  const action = event.target === event.currentTarget && actionFor(event);
  if (!action) return;
  event.preventDefault();
  enqueue(action);
}
