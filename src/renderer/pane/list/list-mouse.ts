import type { MouseEvent } from 'react';
import { includesRow } from '../../../shared/ranges.ts';
import { hasCommandKey, MIDDLE_BUTTON } from '../../ui/input.ts';
import { trackDrag } from '../drag/track-drag.ts';
import { isOnBlankSpace, trackRubberBand } from '../drag/track-rubber-band.ts';
import type { Pane } from '../pane.ts';
import { toggleFolder } from '../view/outline.ts';
import { type SelectMode, select, setSelection } from '../view/selection.ts';

const LEFT_BUTTON = 0;
const RIGHT_BUTTON = 2;

/** Queues a click on an item. It finds the item by path, because commands queued earlier can move or remove its row. */
function selectItem(pane: Pane, path: string | undefined, modeFor: (isSelected: boolean) => SelectMode): void {
  pane.runClick((view) => {
    const [row] = [...view.state.rows].find(([, item]) => item.path === path) ?? [];
    if (row === undefined) {
      setSelection(view, []);
      view.inputs.dropKeys();
    } else {
      select(view, row, modeFor(includesRow(view.state.selection, row)));
    }
  });
}

function onPressOutsideRows(pane: Pane, event: MouseEvent): void {
  const { currentTarget: list, target, clientX, clientY } = event;
  const box = list.getBoundingClientRect();
  const isOnScrollbar = clientX >= box.left + list.clientWidth || clientY >= box.top + list.clientHeight;
  if (isOnScrollbar || (target as Element).closest('.header')) return;
  if (event.button === LEFT_BUTTON) trackRubberBand(pane, event.nativeEvent, pane.view.state.selection);
  if (!hasCommandKey(event) && !event.shiftKey) pane.runClick((view) => setSelection(view, []));
}

function onLeftPressOnRow(pane: Pane, event: MouseEvent, rowElement: HTMLElement, path: string | undefined): void {
  const withCommand = hasCommandKey(event);
  const mode = withCommand ? 'toggle' : 'only';
  const isOnExpandArrow = (event.target as Element).closest('.twisty') !== null;
  if (isOnExpandArrow) {
    const withSubfolders = event.altKey;
    pane.runClick((view) => {
      const row = [...view.state.rows.values()].find((item) => item.path === path);
      return row && toggleFolder(view, row, withSubfolders);
    });
  } else if (event.shiftKey) {
    selectItem(pane, path, () => (withCommand ? 'add-range' : 'extend'));
  } else if (isOnBlankSpace(rowElement, event.clientX, event.clientY)) {
    trackRubberBand(pane, event.nativeEvent, pane.view.state.selection);
    selectItem(pane, path, () => mode);
  } else {
    // A press on a selected row can start a drag of all selected rows. So in that case, the selection changes only
    // when the button is released without a drag.
    let wasSelected = false;
    selectItem(pane, path, (isSelected) => {
      wasSelected = isSelected;
      return isSelected ? 'focus' : mode;
    });
    trackDrag(pane, event.nativeEvent, () => selectItem(pane, path, () => (wasSelected ? mode : 'focus')));
  }
}

export function onListMouseDown(pane: Pane, event: MouseEvent): void {
  const isBackOrForwardButton = event.button > RIGHT_BUTTON;
  if (isBackOrForwardButton) return;
  const rowElement = (event.target as Element).closest<HTMLElement>('[data-row]');
  if (!rowElement) {
    onPressOutsideRows(pane, event);
    return;
  }
  const { row, drop: folderPath } = rowElement.dataset;
  const path = pane.view.state.rows.get(Number(row))?.path;
  if (event.button === LEFT_BUTTON) onLeftPressOnRow(pane, event, rowElement, path);
  else if (event.button === MIDDLE_BUTTON && folderPath) pane.host.openTab(folderPath, 'behind');
  else selectItem(pane, path, (isSelected) => (isSelected ? 'focus' : 'only'));
}

export function onListDoubleClick(pane: Pane, event: MouseEvent): void {
  const target = event.target as Element;
  if (target.closest('[data-row]') && !target.closest('.twisty')) pane.runCommand('open');
}
