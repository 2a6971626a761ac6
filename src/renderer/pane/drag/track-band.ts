// Selecting with a rubber band.
import { create } from 'zustand';
import { type Ranges, union } from '../../../shared/ranges.ts';
import { hasCommandKey } from '../../ui/input.ts';
import { SLOT_HEIGHT } from '../list/geometry.ts';
import type { Pane } from '../pane.ts';
import { setSelection } from '../view/selection.ts';
import { scrollTowards, zoneOf } from './drop-targets.ts';
import { DRAG_THRESHOLD } from './track-drag.ts';

export const useBand = create<{ box?: { left: number; top: number; width: number; height: number } }>(() => ({}));

/** A short name is a small thing to hit, so the start of its column counts as part of it. */
const MAX_REACH = 420;

/** Whether a press on a row or a tile is beside what it shows. */
export function isBlank(item: Element, x: number, y: number): boolean {
  const [cell, text] = ['.name', 'bdi'].map((part) => (item.querySelector(part) ?? item).getBoundingClientRect());
  if (!item.matches('.tile'))
    return x > Math.max(text.right + 16, cell.left + Math.min(cell.width / 2 + 12, MAX_REACH));
  const picture = (item.querySelector('.thumbnail') ?? item).getBoundingClientRect();
  return x < picture.left || x > picture.right || y < picture.top || y > text.bottom;
}

/** Follows a press on blank space. With Ctrl or Shift the band adds to what was selected `before`; Escape returns to that. */
export function trackBand(pane: Pane, start: MouseEvent, before: Ranges): void {
  const { view } = pane;
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  const startOffset = zoneOf(pane)?.offset() ?? 0;
  const kept = hasCommandKey(start) || start.shiftKey ? before : [];
  let pointer: MouseEvent | undefined;
  let shown = '';
  let [hasTurn, revision] = [false, view.state.snapshot?.revision];
  let applyLast = (): void => undefined;
  /** Earlier inputs still need the selection as it is, so until their end there is only the band. */
  const inTurn = (change: () => void): void => {
    [applyLast, revision] = [change, view.state.snapshot?.revision];
    if (hasTurn) change();
  };

  const update = (): void => {
    const zone = zoneOf(pane);
    if (!zone || !pointer || pane.view !== view) return;
    const { list, geometry } = zone;
    const box = list.getBoundingClientRect();
    const [top, bottom] = [box.top + SLOT_HEIGHT, box.top + list.clientHeight];
    const inList = (y: number): number => Math.max(top, Math.min(y, bottom));
    const xs = [start.clientX, Math.max(box.left, Math.min(pointer.clientX, box.left + list.clientWidth))];
    const ys = [start.clientY + startOffset - zone.offset(), inList(pointer.clientY)];
    const [left, right, from, to] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const [across, down] = [
      (x: number): number => (x - box.left) / list.clientWidth,
      (y: number): number => (y - top + zone.offset()) / SLOT_HEIGHT,
    ];
    const touched = geometry.rowsIn(across(left), across(right), down(from), down(to));
    useBand.setState({ box: { left, top: inList(from), width: right - left, height: inList(to) - inList(from) } });
    if (shown === `[${touched}]`) return;
    shown = `[${touched}]`;
    inTurn(() => {
      setSelection(view, union(kept, touched));
      if (touched.length === 0) return;
      const ends = [touched[0][0], touched[touched.length - 1][1] - 1];
      const [anchor, cursor] = ys[0] <= ys[1] ? ends : ends.reverse();
      view.set({ anchor, cursor });
    });
  };
  const scrollEachFrame = (): void => {
    const zone = zoneOf(pane);
    if (listening.signal.aborted || !zone || !pointer) return;
    scrollTowards(zone, pointer.clientY, 0);
    update();
    requestAnimationFrame(scrollEachFrame);
  };
  const finish = (): void => {
    listening.abort();
    useBand.setState({ box: undefined });
  };
  const onMove = (event: MouseEvent): void => {
    if (!pointer && Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) < DRAG_THRESHOLD) return;
    if (!pointer) {
      // Holding the queue keeps outside changes from shifting the rows under the band.
      const ended = new Promise((resolve) => listening.signal.addEventListener('abort', resolve));
      pane.runClick((now) => {
        pane.inputs.stopTimeout();
        hasTurn = true;
        // If it has ended, the rows that it touched may be others by now.
        if (!listening.signal.aborted || (now === view && revision === now.state.snapshot?.revision)) applyLast();
        else pane.inputs.dropKeys();
        return ended;
      });
      requestAnimationFrame(scrollEachFrame);
    }
    pointer = event;
    update();
  };
  const onKey = (event: KeyboardEvent): void => {
    event.stopPropagation();
    if (event.key !== 'Escape') return;
    if (pointer) inTurn(() => setSelection(view, before));
    finish();
  };
  window.addEventListener('mousemove', onMove, options);
  window.addEventListener('mouseup', finish, options);
  window.addEventListener('keydown', onKey, options);
  window.addEventListener('blur', finish, { signal: listening.signal });
}
