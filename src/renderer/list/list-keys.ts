import type { KeyboardEvent } from 'react';
import { hasCommandKey } from '../commands/keys.ts';
import { enqueue } from '../state/queue.ts';
import { isTypingName, jumpToTyped, select } from '../state/selection.ts';
import { get, set, viewport } from '../state/store.ts';
import { setFilter } from '../state/view.ts';

const TARGETS: Record<string, (cursor: number) => number> = {
  ArrowUp: (cursor) => cursor - 1,
  ArrowDown: (cursor) => cursor + 1,
  PageUp: (cursor) => cursor - viewport.rowsPerPage,
  PageDown: (cursor) => cursor + viewport.rowsPerPage,
  Home: () => 0,
  End: () => Infinity,
};

function actionFor(event: KeyboardEvent): (() => unknown) | undefined {
  const { key, shiftKey, altKey, timeStamp } = event;
  const withCommand = hasCommandKey(event);
  if (altKey || (withCommand && shiftKey)) return undefined;
  if (TARGETS[key]) {
    return () => {
      const { cursor, selection } = get();
      const startsSelecting = key.startsWith('Arrow') && selection.length === 0 && !shiftKey && !withCommand;
      select(startsSelecting ? cursor : TARGETS[key](cursor), shiftKey ? 'extend' : withCommand ? 'focus' : 'only');
    };
  }
  if (key === 'Escape')
    return () => (get().filter ? setFilter('') : set({ selection: [], alert: undefined, explanation: undefined }));
  if (key === ' ')
    return () =>
      withCommand ? select(get().cursor, 'toggle') : isTypingName(timeStamp) && jumpToTyped(key, timeStamp);
  return [...key].length === 1 && !withCommand ? () => jumpToTyped(key, timeStamp) : undefined;
}

export function onListKey(event: KeyboardEvent): void {
  const action = event.target === event.currentTarget && actionFor(event);
  if (!action) return;
  event.preventDefault();
  enqueue(action);
}
