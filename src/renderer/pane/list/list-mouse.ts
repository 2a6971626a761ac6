import type { MouseEvent } from 'react';
import { includes } from '../../../shared/ranges.ts';
import { hasCommandKey, MIDDLE_BUTTON } from '../../ui/input.ts';
import { isBlank, trackBand } from '../drag/track-band.ts';
import { trackDrag } from '../drag/track-drag.ts';
import type { Pane } from '../pane.ts';
import { toggleFolder } from '../view/outline.ts';
import { type SelectMode, select, setSelection } from '../view/selection.ts';

/** By the click's turn the item may be in another row, or gone. */
function selectItem(pane: Pane, path: string | undefined, modeFor: (isSelected: boolean) => SelectMode): void {
  pane.runClick((view) => {
    const [row] = [...view.state.rows].find(([, item]) => item.path === path) ?? [];
    if (row === undefined) {
      setSelection(view, []);
      view.inputs.dropKeys();
    } else select(view, row, modeFor(includes(view.state.selection, row)));
  });
}

function onPressBesideRows(pane: Pane, event: MouseEvent): void {
  const { currentTarget: list, target, clientX, clientY } = event;
  const box = list.getBoundingClientRect();
  const isOnScrollbar = clientX >= box.left + list.clientWidth || clientY >= box.top + list.clientHeight;
  if (isOnScrollbar || (target as Element).closest('.header')) return;
  if (event.button === 0) trackBand(pane, event.nativeEvent, pane.view.state.selection);
  if (!hasCommandKey(event) && !event.shiftKey) pane.runClick((view) => setSelection(view, []));
}

export function onListMouseDown(pane: Pane, event: MouseEvent): void {
  const item = (event.target as Element).closest<HTMLElement>('[data-row]');
  const { row: index, drop: folder } = item?.dataset ?? {};
  if (event.button > 2) return;
  if (!item) {
    onPressBesideRows(pane, event);
    return;
  }
  const path = pane.view.state.rows.get(Number(index))?.path;
  const withCommand = hasCommandKey(event);
  const { altKey } = event;
  if (event.button === 0 && (event.target as Element).closest('.twisty'))
    pane.runClick((view) => {
      const row = [...view.state.rows.values()].find((each) => each.path === path);
      return row && toggleFolder(view, row, altKey);
    });
  else if (event.button === MIDDLE_BUTTON && folder) pane.host.openTab(folder, 'behind');
  else if (event.button !== 0) selectItem(pane, path, (isSelected) => (isSelected ? 'focus' : 'only'));
  else if (event.shiftKey) selectItem(pane, path, () => (withCommand ? 'add-range' : 'extend'));
  else if (isBlank(item, event.clientX, event.clientY)) {
    trackBand(pane, event.nativeEvent, pane.view.state.selection);
    selectItem(pane, path, () => (withCommand ? 'toggle' : 'only'));
  } else {
    // A press on a selected row may start a drag of them all, so it narrows the selection only on release.
    const mode = withCommand ? 'toggle' : 'only';
    let wasSelected = false;
    selectItem(pane, path, (isSelected) => {
      wasSelected = isSelected;
      return isSelected ? 'focus' : mode;
    });
    trackDrag(pane, event.nativeEvent, () => selectItem(pane, path, () => (wasSelected ? mode : 'focus')));
  }
}
