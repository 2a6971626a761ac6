// Selects rows with a rubber band: the rectangle that the user draws by dragging from blank space.
import { create } from 'zustand';
import { type Ranges, union } from '../../../shared/ranges.ts';
import { hasCommandKey } from '../../ui/input.ts';
import { UNIT_HEIGHT } from '../list/geometry.ts';
import type { Pane } from '../pane.ts';
import { setSelection } from '../view/selection.ts';
import { type DropZone, scrollTowards, zoneOf } from './drop-zones.ts';
import { DRAG_THRESHOLD_PX } from './track-drag.ts';

interface Rectangle {
  left: number;
  top: number;
  width: number;
  height: number;
}

export const useRubberBand = create<{ box?: Rectangle }>(() => ({}));

/** A short name is hard to hit, so the left half of the Name column counts as part of the name, up to this width. */
const MAX_NAME_HIT_WIDTH_PX = 420;

const boxOfPart = (item: Element, selector: string): DOMRect =>
  (item.querySelector(selector) ?? item).getBoundingClientRect();

/** Whether a point is on the blank part of a row or tile. A drag from there draws a rubber band and moves no item. */
export function isOnBlankSpace(item: Element, x: number, y: number): boolean {
  const text = boxOfPart(item, 'bdi');
  if (item.matches('.tile')) {
    const picture = boxOfPart(item, '.thumbnail');
    return x < picture.left || x > picture.right || y < picture.top || y > text.bottom;
  }
  const cell = boxOfPart(item, '.name');
  return x > Math.max(text.right + 16, cell.left + Math.min(cell.width / 2 + 12, MAX_NAME_HIT_WIDTH_PX));
}

/**
 * The visible part of the rubber band, and the rows that the whole band touches. `startOffset` is the scroll position
 * at the time of the press, because the band's first corner scrolls with the list.
 */
function measureBand(
  { list, geometry, offset }: DropZone,
  start: MouseEvent,
  startOffset: number,
  pointer: MouseEvent,
): { box: Rectangle; rows: Ranges; goesDown: boolean } {
  const listBox = list.getBoundingClientRect();
  const rowsTop = listBox.top + UNIT_HEIGHT;
  const clampY = (y: number): number => Math.max(rowsTop, Math.min(y, listBox.top + list.clientHeight));
  const toFraction = (x: number): number => (x - listBox.left) / list.clientWidth;
  const toUnits = (y: number): number => (y - rowsTop + offset()) / UNIT_HEIGHT;

  const startY = start.clientY + startOffset - offset();
  const pointerX = Math.max(listBox.left, Math.min(pointer.clientX, listBox.left + list.clientWidth));
  const pointerY = clampY(pointer.clientY);
  const left = Math.min(start.clientX, pointerX);
  const right = Math.max(start.clientX, pointerX);
  const top = Math.min(startY, pointerY);
  const bottom = Math.max(startY, pointerY);
  return {
    box: { left, top: clampY(top), width: right - left, height: clampY(bottom) - clampY(top) },
    rows: geometry.rowsIn(toFraction(left), toFraction(right), toUnits(top), toUnits(bottom)),
    goesDown: startY <= pointerY,
  };
}

/**
 * Tracks the mouse after a press on blank space, and selects the rows that the rubber band touches. With Ctrl or Shift,
 * the rows are added to `oldSelection`. Escape restores `oldSelection`.
 */
export function trackRubberBand(pane: Pane, start: MouseEvent, oldSelection: Ranges): void {
  const { view } = pane;
  const listeners = new AbortController();
  const options = { signal: listeners.signal, capture: true };
  const startOffset = zoneOf(pane)?.offset() ?? 0;
  const keptSelection = hasCommandKey(start) || start.shiftKey ? oldSelection : [];
  /** The latest mouse event. Undefined until the pointer has moved far enough to start a band. */
  let pointer: MouseEvent | undefined;
  let touchedRowsAsJson: string | undefined;
  let haveEarlierInputsFinished = false;
  let latestChange: (() => void) | undefined;
  let revisionOfLatestChange = view.state.snapshot?.revision;

  /** Keys and clicks that are still queued must act on the old selection, so change it only after they have run. */
  const changeSelection = (change: () => void): void => {
    latestChange = change;
    revisionOfLatestChange = view.state.snapshot?.revision;
    if (haveEarlierInputsFinished) change();
  };
  const update = (): void => {
    const zone = zoneOf(pane);
    if (!zone || !pointer || pane.view !== view) return;
    const { box, rows, goesDown } = measureBand(zone, start, startOffset, pointer);
    useRubberBand.setState({ box });
    if (touchedRowsAsJson === JSON.stringify(rows)) return;
    touchedRowsAsJson = JSON.stringify(rows);
    changeSelection(() => {
      setSelection(view, union(keptSelection, rows));
      if (rows.length === 0) return;
      const firstRow = rows[0][0];
      const lastRow = rows[rows.length - 1][1] - 1;
      view.set(goesDown ? { anchor: firstRow, cursor: lastRow } : { anchor: lastRow, cursor: firstRow });
    });
  };
  const scrollEachFrame = (): void => {
    const zone = zoneOf(pane);
    if (listeners.signal.aborted || !zone || !pointer) return;
    scrollTowards(zone, pointer.clientY, 0);
    update();
    requestAnimationFrame(scrollEachFrame);
  };
  const begin = (): void => {
    // Block the pane's queue of commands until the mouse is released, so that no refresh moves the rows meanwhile.
    const ended = new Promise((resolve) => listeners.signal.addEventListener('abort', resolve));
    pane.runClick((currentView) => {
      pane.inputs.stopTimeout();
      haveEarlierInputsFinished = true;
      // If the mouse was already released and the list has changed since, the selected row numbers mean other items.
      const haveRowsChanged = currentView !== view || revisionOfLatestChange !== view.state.snapshot?.revision;
      if (listeners.signal.aborted && haveRowsChanged) pane.inputs.dropKeys();
      else latestChange?.();
      return ended;
    });
    requestAnimationFrame(scrollEachFrame);
  };
  const finish = (): void => {
    listeners.abort();
    useRubberBand.setState({ box: undefined });
  };

  const onMouseMove = (event: MouseEvent): void => {
    if (!pointer) {
      if (Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) < DRAG_THRESHOLD_PX) return;
      begin();
    }
    pointer = event;
    update();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    event.stopPropagation();
    if (event.key !== 'Escape') return;
    if (pointer) changeSelection(() => setSelection(view, oldSelection));
    finish();
  };
  window.addEventListener('mousemove', onMouseMove, options);
  window.addEventListener('mouseup', finish, options);
  window.addEventListener('keydown', onKeyDown, options);
  window.addEventListener('blur', finish, { signal: listeners.signal });
}
