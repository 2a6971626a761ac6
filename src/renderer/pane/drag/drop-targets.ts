// Finding what the pointer aims at.
import { type RefObject, useLayoutEffect } from 'react';
import { isManual } from '../../../engine/spec.ts';
import { parentOf } from '../../../shared/crumbs.ts';
import { type Gap, type Geometry, SLOT_HEIGHT } from '../geometry.ts';
import type { Pane } from '../pane.ts';
import type { View } from '../view.ts';
import type { Aim } from './drag-state.ts';

const EDGE = 36;
const MAX_SCROLL_STEP = 90;

interface Scrolling {
  offset(): number;
  scrollTo(offset: number): void;
}

interface DropZone extends Scrolling {
  pane: Pane;
  list: HTMLElement;
  geometry: Geometry;
}

const zones = new Set<DropZone>();

/** Lets a list take drops. */
export function useDropZone(
  pane: Pane,
  element: RefObject<HTMLElement | null>,
  geometry: Geometry,
  { offset, scrollTo }: Scrolling,
): void {
  useLayoutEffect(() => {
    const zone = { pane, list: element.current as HTMLElement, geometry, offset, scrollTo };
    zones.add(zone);
    return () => void zones.delete(zone);
  });
}

/** Just above or below a list, the pointer still scrolls it. */
function zoneAt(x: number): DropZone | undefined {
  return [...zones].find(
    ({ list }) => x >= list.getBoundingClientRect().left && x <= list.getBoundingClientRect().right,
  );
}

/** How far the pointer is from the middle of a row or tile towards its neighbours, from 0 to 1. */
function towardsEdge(item: Element, x: number, y: number): number {
  const { left, top, width, height } = item.getBoundingClientRect();
  return Math.abs(item.matches('.tile') ? (x - left) / width - 0.5 : (y - top) / height - 0.5) * 2;
}

/** The middle of a folder's row means into it, and its edges mean beside it. Nothing goes where it is, or into itself. */
function folderAt(x: number, y: number, zone: DropZone | undefined, source: View | undefined): Aim['into'] {
  const element = document.elementFromPoint(x, y)?.closest<HTMLElement>('[data-drop]');
  const path = element?.dataset.drop;
  if (!element || !path) return undefined;
  if (element.dataset.row === undefined)
    return path === source?.path && !source.state.snapshot?.search ? undefined : { path, element };
  const isDragged = element.ariaSelected === 'true' && zone?.pane.view === source;
  return isDragged || towardsEdge(element, x, y) > 0.5 ? undefined : { path, element };
}

/** An earlier input may yet change the rows before the drop's turn comes, so a gap is known by its neighbour. */
function spotAt({ state: { rows }, path }: View, { row }: Gap): NonNullable<Aim['gap']>['spot'] {
  const [below, above] = [rows.get(row), rows.get(row - 1)];
  if (below) return { folder: parentOf(below.path), at: { before: below.name }, basis: 'shown' };
  return above ? { folder: parentOf(above.path), at: { after: above.name }, basis: 'shown' } : { folder: path };
}

/** `source` is the view that the rows come from, unless they come from another program. */
export function aimAt(x: number, y: number, source?: View): Aim {
  const zone = zoneAt(x);
  const into = folderAt(x, y, zone, source);
  const { view } = zone?.pane ?? {};
  const snapshot = view?.state.snapshot;
  if (into || !zone || !view || !snapshot || snapshot.search) return { x, y, into, pane: zone?.pane };
  const { pane, list, geometry } = zone;
  const box = list.getBoundingClientRect();
  const isInside = y > box.top && y < box.bottom;
  // Files from elsewhere start a manual order only when they are aimed right between two rows.
  const item = document.elementFromPoint(x, y)?.closest('[data-row]');
  const isAimed = isManual(snapshot.spec) ? isInside && snapshot.total > 0 : item && towardsEdge(item, x, y) > 0.7;
  if (view.path !== source?.path && !isAimed)
    return { x, y, pane, into: isInside ? { path: view.path, element: list } : undefined };
  const down = Math.max(box.top + SLOT_HEIGHT, Math.min(y, box.bottom)) - box.top - SLOT_HEIGHT + zone.offset();
  const gap = geometry.gapAt((x - box.left) / list.clientWidth, down / SLOT_HEIGHT);
  return { x, y, pane, gap: { ...gap, spot: spotAt(view, gap) } };
}

/** Scrolls a step if the pointer is near the top or the bottom of a list, and tells whether it is. */
export function scrollAtEdges({ x, y, gap }: Aim): boolean {
  const zone = zoneAt(x);
  if (!zone || !gap) return false;
  const box = zone.list.getBoundingClientRect();
  const depth = Math.min(0, y - box.top - SLOT_HEIGHT - EDGE) + Math.max(0, y - box.bottom + EDGE);
  if (depth !== 0)
    zone.scrollTo(zone.offset() + Math.sign(depth) * Math.min(MAX_SCROLL_STEP, Math.ceil(depth ** 2 / 60)));
  return depth !== 0;
}
