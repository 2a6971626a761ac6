// Keeps track of the file lists on screen, so that a drag can find and scroll the list under the pointer.
import { type RefObject, useLayoutEffect } from 'react';
import { type Geometry, UNIT_HEIGHT } from '../list/geometry.ts';
import type { Scroller } from '../list/use-scroller.ts';
import type { Pane } from '../pane.ts';
import type { DropTarget } from './drag-state.ts';

/** A drag scrolls a list when the pointer is this close to the list's top or bottom. */
const SCROLL_EDGE_PX = 36;
const MAX_SCROLL_STEP_PX = 90;

/** A file list that accepts drops. */
export interface DropZone extends Pick<Scroller, 'offset' | 'scrollTo'> {
  pane: Pane;
  list: HTMLElement;
  geometry: Geometry;
}

const zones = new Set<DropZone>();

/** Registers a file list as a drop zone for as long as it is mounted. */
export function useDropZone(
  pane: Pane,
  element: RefObject<HTMLElement | null>,
  geometry: Geometry,
  { offset, scrollTo }: Scroller,
): void {
  useLayoutEffect(() => {
    const zone = { pane, list: element.current as HTMLElement, geometry, offset, scrollTo };
    zones.add(zone);
    return () => {
      zones.delete(zone);
    };
  });
}

export const zoneOf = (pane: Pane): DropZone | undefined => [...zones].find((zone) => zone.pane === pane);

/** Finds a list by the pointer's x alone, so that a pointer above or below the list can still scroll it. */
export function zoneAt(x: number): DropZone | undefined {
  return [...zones].find(({ list }) => {
    const { left, right } = list.getBoundingClientRect();
    return x >= left && x <= right;
  });
}

/** Scrolls a list by one step if a drag is near its top or bottom. Returns whether the drag is that near. */
export function scrollAtEdges({ x, y, gap, into }: DropTarget): boolean {
  const zone = zoneAt(x);
  const isOverOutlineRow = into?.element.matches('[aria-level]');
  if (!zone || !(gap || isOverOutlineRow)) return false;
  return scrollTowards(zone, y, SCROLL_EDGE_PX);
}

/**
 * Scrolls a list by one step if `y` is within `edgePx` of its top or bottom, or beyond that. The step grows with the
 * distance. Returns whether `y` is in that area.
 */
export function scrollTowards(zone: DropZone, y: number, edgePx: number): boolean {
  const box = zone.list.getBoundingClientRect();
  // The list's header is `UNIT_HEIGHT` pixels high, and the rows start below it.
  const pastTop = Math.min(0, y - box.top - UNIT_HEIGHT - edgePx);
  const pastBottom = Math.max(0, y - box.bottom + edgePx);
  const distance = pastTop + pastBottom;
  if (distance === 0) return false;
  const step = Math.min(MAX_SCROLL_STEP_PX, Math.ceil(distance ** 2 / 60));
  zone.scrollTo(zone.offset() + Math.sign(distance) * step);
  return true;
}
