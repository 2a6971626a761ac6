import type { MouseEvent } from 'react';
import { includes } from '../../shared/ranges.ts';
import { hasCommandKey, MIDDLE_BUTTON } from '../commands/keys.ts';
import { trackDrag } from '../drag/track-drag.ts';
import type { DropTargets } from '../drag/use-drop-targets.ts';
import { noteClick } from '../state/queue.ts';
import { select } from '../state/selection.ts';
import { get, set } from '../state/store.ts';
import { openTab } from '../tabs/tabs.ts';

function onPressBesideRows({ currentTarget: list, target, clientX, clientY }: MouseEvent): void {
  const box = list.getBoundingClientRect();
  const isOnScrollbar = clientX >= box.left + list.clientWidth || clientY >= box.top + list.clientHeight;
  if (!isOnScrollbar && !(target as Element).closest('.header')) set({ selection: [] });
}

export function onListMouseDown(event: MouseEvent, targets: DropTargets): void {
  const { row: index, drop: folder } = (event.target as Element).closest<HTMLElement>('[data-row]')?.dataset ?? {};
  if (event.button > 2) return;
  if (index === undefined) {
    onPressBesideRows(event);
    return;
  }
  noteClick();
  const row = Number(index);
  const isSelected = includes(get().selection, row);
  const withCommand = hasCommandKey(event);
  if (event.button === MIDDLE_BUTTON && folder) openTab(folder, 'behind');
  else if (event.button !== 0) select(row, isSelected ? 'focus' : 'only');
  else if (event.shiftKey) select(row, withCommand ? 'add-range' : 'extend');
  else {
    // A press on a selected row may start a drag of them all, so it narrows the selection only on release.
    const mode = withCommand ? 'toggle' : 'only';
    select(row, isSelected ? 'focus' : mode);
    trackDrag(event.nativeEvent, targets, () => isSelected && select(get().cursor, mode));
  }
}
