import { type MouseEvent as ReactMouseEvent, type RefObject, useRef, useState } from 'react';
import { includes } from '../../shared/ranges.ts';
import { hasCommandKey } from '../commands/keys.ts';
import { transferSelection } from '../files/actions.ts';
import { moveSelection } from '../state/order.ts';
import { enqueueForSelection, noteClick } from '../state/queue.ts';
import { select } from '../state/selection.ts';
import { get, set } from '../state/store.ts';
import { contentOfSlot, ROW_HEIGHT } from './slots.ts';
import type { Scroller } from './use-scroller.ts';

const DRAG_THRESHOLD = 5;
const EDGE = 36;
const MAX_SCROLL_STEP = 90;

export interface Drag {
  x: number;
  y: number;
  /** The slot that the drop line is above; absent while the pointer is beside the list. */
  slot?: number;
  /** The folder that a drop goes into, in place of a drop line. */
  into?: { path: string; box: DOMRect };
  copy?: boolean;
}

/** The middle of a folder's row means into it, and its edges mean beside it. */
function folderAt(x: number, y: number): Drag['into'] {
  const target = document.elementFromPoint(x, y)?.closest<HTMLElement>('[data-drop]');
  const path = target?.dataset.drop;
  if (!target || !path || path === get().path) return undefined;
  const box = target.getBoundingClientRect();
  const isBeside = target.dataset.row !== undefined && Math.abs(y - box.top - box.height / 2) > box.height * 0.2;
  return isBeside ? undefined : { path, box };
}

/** Selects by mouse, and drags the selection to a gap between rows or into a folder. */
export function useRowDrag(
  element: RefObject<HTMLElement | null>,
  scroller: Scroller,
): { drag?: Drag; onMouseDown(event: ReactMouseEvent): void } {
  const [drag, setDrag] = useState<Drag>();
  const latest = useRef(scroller);
  latest.current = scroller;

  function dragAt(x: number, y: number, box: DOMRect): Drag {
    const into = folderAt(x, y);
    if (into) return { x, y, into };
    const { groups = [], total = 0 } = get().snapshot ?? {};
    const inList =
      Math.max(box.top + ROW_HEIGHT, Math.min(y, box.bottom)) - box.top - ROW_HEIGHT + latest.current.offset();
    return {
      x,
      y,
      slot:
        x < box.left || x > box.right ? undefined : Math.min(Math.round(inList / ROW_HEIGHT), total + groups.length),
    };
  }

  function track(start: ReactMouseEvent, box: DOMRect, onClick: () => void): void {
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    let current: Drag | undefined;
    let settle: (drop: Drag | undefined) => void = () => undefined;
    const update = (x: number, y: number): void => {
      current = dragAt(x, y, box);
      setDrag(current);
    };
    const scrollAtEdges = (): void => {
      if (!current || listening.signal.aborted) return;
      const depth = Math.min(0, current.y - box.top - ROW_HEIGHT - EDGE) + Math.max(0, current.y - box.bottom + EDGE);
      if (depth !== 0 && current.x >= box.left && current.x <= box.right && !current.into) {
        latest.current.scrollTo(
          latest.current.offset() + Math.sign(depth) * Math.min(MAX_SCROLL_STEP, Math.ceil(depth ** 2 / 60)),
        );
        update(current.x, current.y);
      }
      requestAnimationFrame(scrollAtEdges);
    };
    const finish = (drop: Drag | undefined): void => {
      listening.abort();
      setDrag(undefined);
      settle(drop);
    };
    const begin = (): void => {
      const dropped = new Promise<Drag | undefined>((resolve) => {
        settle = resolve;
      });
      // Holding the queue keeps outside changes from shifting the rows under the pointer.
      enqueueForSelection(async () => {
        const { slot, into, copy = false } = (await dropped) ?? {};
        if (into) await transferSelection(into.path, copy);
        if (slot !== undefined) await moveSelection(() => contentOfSlot(get().snapshot?.groups ?? [], slot).row);
      });
      requestAnimationFrame(scrollAtEdges);
    };

    const onMove = ({ clientX, clientY }: MouseEvent): void => {
      if (!current && Math.hypot(clientX - start.clientX, clientY - start.clientY) < DRAG_THRESHOLD) return;
      if (!current) begin();
      update(clientX, clientY);
    };
    const onUp = (event: MouseEvent): void => {
      if (!current) onClick();
      finish(current && { ...dragAt(event.clientX, event.clientY, box), copy: hasCommandKey(event) });
    };
    const onKey = (event: KeyboardEvent): void => {
      event.stopPropagation();
      if (event.key === 'Escape') finish(undefined);
    };
    window.addEventListener('mousemove', onMove, options);
    window.addEventListener('mouseup', onUp, options);
    window.addEventListener('keydown', onKey, options);
    window.addEventListener('blur', () => finish(undefined), { signal: listening.signal });
  }

  function onMouseDown(event: ReactMouseEvent): void {
    const list = element.current as HTMLElement;
    const box = list.getBoundingClientRect();
    const index = (event.target as HTMLElement).closest<HTMLElement>('[data-row]')?.dataset.row;
    if (event.button > 2) return;
    if (index === undefined) {
      const isOnScrollbar =
        event.clientX >= box.left + list.clientWidth || event.clientY >= box.top + list.clientHeight;
      if (event.target === list && !isOnScrollbar) set({ selection: [] });
      return;
    }
    noteClick();
    const row = Number(index);
    const isSelected = includes(get().selection, row);
    if (event.button !== 0) select(row, isSelected ? 'focus' : 'only');
    else if (event.shiftKey) select(row, hasCommandKey(event) ? 'add-range' : 'extend');
    else if (hasCommandKey(event)) select(row, 'toggle');
    else {
      // A press on a selected row may start a drag of them all, so it narrows the selection only on release.
      select(row, isSelected ? 'focus' : 'only');
      track(event, box, () => select(get().cursor, 'only'));
    }
  }

  return { drag, onMouseDown };
}
