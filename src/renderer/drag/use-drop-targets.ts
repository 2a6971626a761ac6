import { type RefObject, useRef, useState } from 'react';
import { isManual } from '../../engine/spec.ts';
import { type Gap, type Geometry, SLOT_HEIGHT } from '../list/geometry.ts';
import type { Scroller } from '../list/use-scroller.ts';
import { get } from '../state/store.ts';

const EDGE = 36;
const MAX_SCROLL_STEP = 90;

/** What a drop would do: go `into` a folder, land in a `gap`, or nothing. */
export interface Drag {
  x: number;
  y: number;
  into?: { path: string; box: DOMRect };
  gap?: Gap;
  copy?: boolean;
  /** Whether the files come from another program. */
  isForeign?: boolean;
}

export interface DropTargets {
  drag?: Drag;
  show(drag: Drag | undefined): void;
  at(x: number, y: number, isForeign?: boolean): Drag;
  /** Scrolls a step if the pointer is near the top or the bottom, and tells whether it is. */
  scrollAtEdges(drag: Drag): boolean;
}

/** How far the pointer is from the middle of a row or tile towards its neighbours, from 0 to 1. */
function towardsEdge(item: Element, x: number, y: number): number {
  const { left, top, width, height } = item.getBoundingClientRect();
  return Math.abs(get().layout === 'list' ? (y - top) / height - 0.5 : (x - left) / width - 0.5) * 2;
}

/** The middle of a folder's row means into it, and its edges mean beside it. */
function folderAt(x: number, y: number, isForeign: boolean): Drag['into'] {
  const target = document.elementFromPoint(x, y)?.closest<HTMLElement>('[data-drop]');
  const path = target?.dataset.drop;
  if (!target || !path) return undefined;
  const isRow = target.dataset.row !== undefined;
  const isOwn = isRow ? target.ariaSelected === 'true' : path === get().path && !get().snapshot?.search;
  return (isOwn && !isForeign) || (isRow && towardsEdge(target, x, y) > 0.4)
    ? undefined
    : { path, box: target.getBoundingClientRect() };
}

export function useDropTargets(
  element: RefObject<HTMLElement | null>,
  geometry: Geometry,
  scroller: Scroller,
): DropTargets {
  const [drag, show] = useState<Drag>();
  // A drag's listeners outlive the render that added them.
  const latest = useRef({ geometry, scroller });
  latest.current = { geometry, scroller };
  const list = (): HTMLElement => element.current as HTMLElement;

  function at(x: number, y: number, isForeign = false): Drag {
    const into = folderAt(x, y, isForeign);
    const box = list().getBoundingClientRect();
    const { snapshot } = get();
    if (into || !snapshot || snapshot.search || x < box.left || x > box.right) return { x, y, into, isForeign };
    // Files from elsewhere start a manual order only when they are aimed right between two rows.
    const item = document.elementFromPoint(x, y)?.closest('[data-row]');
    const isAimed = isManual(snapshot.spec) ? y > box.top && y < box.bottom : item && towardsEdge(item, x, y) > 0.7;
    if (isForeign && !isAimed) return { x, y, into: { path: get().path, box }, isForeign };
    const down =
      Math.max(box.top + SLOT_HEIGHT, Math.min(y, box.bottom)) -
      box.top -
      SLOT_HEIGHT +
      latest.current.scroller.offset();
    return {
      x,
      y,
      gap: latest.current.geometry.gapAt((x - box.left) / list().clientWidth, down / SLOT_HEIGHT),
      isForeign,
    };
  }

  function scrollAtEdges({ y, gap }: Drag): boolean {
    const box = list().getBoundingClientRect();
    const depth = Math.min(0, y - box.top - SLOT_HEIGHT - EDGE) + Math.max(0, y - box.bottom + EDGE);
    if (depth === 0 || !gap) return false;
    const { offset, scrollTo } = latest.current.scroller;
    scrollTo(offset() + Math.sign(depth) * Math.min(MAX_SCROLL_STEP, Math.ceil(depth ** 2 / 60)));
    return true;
  }

  return { drag, show, at, scrollAtEdges };
}
