// Finding what the pointer aims at.
import { type RefObject, useLayoutEffect } from 'react';
import { isManual } from '../../../engine/spec.ts';
import type { FolderSpot } from '../../../shared/contract.ts';
import { parentOf } from '../../../shared/crumbs.ts';
import { lineageOf } from '../../../shared/paths.ts';
import { includes } from '../../../shared/ranges.ts';
import { insideSpot } from '../changes/landing.ts';
import { type Gap, type Geometry, SLOT_HEIGHT } from '../list/geometry.ts';
import type { Pane } from '../pane.ts';
import { INDENT } from '../view/outline.ts';
import type { View } from '../view/view.ts';
import type { Aim } from './drag-state.ts';
import { outlineSpot } from './outline-gaps.ts';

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

export const zoneOf = (pane: Pane): DropZone | undefined => [...zones].find((zone) => zone.pane === pane);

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

/** Whether a folder is one of those dragged or lies in one, as far as their rows are at hand. The job checks the rest. */
function isDragged(folder: string, source: View | undefined): boolean {
  if (!source) return false;
  const { rows, selection } = source.state;
  const lineage = new Set(lineageOf(folder));
  for (const [row, { path }] of rows) if (lineage.has(path) && includes(selection, row)) return true;
  return false;
}

/** The middle of a folder's row means into it, and its edges mean beside it. Nothing goes into itself. */
function folderAt(x: number, y: number, source: View | undefined): Aim['into'] {
  const element = document.elementFromPoint(x, y)?.closest<HTMLElement>('[data-drop]');
  const path = element?.dataset.drop;
  if (!element || !path || isDragged(path, source)) return undefined;
  return element.dataset.row !== undefined && towardsEdge(element, x, y) > 0.5 ? undefined : { path, element };
}

/** The depth whose indent the pointer is at. */
function depthAt(list: HTMLElement, x: number): number {
  const name = list.querySelector('.item .name');
  const depth = Number(name?.parentElement?.ariaLevel) - 1;
  const start = name ? name.getBoundingClientRect().left + Number.parseFloat(getComputedStyle(name).paddingLeft) : x;
  return name ? depth + Math.floor((x - start) / INDENT) : 0;
}

/** An earlier input may yet change the rows before the drop's turn comes, so a gap is known by its neighbour. */
function spotAt({ state: { rows }, path }: View, { row }: Gap): FolderSpot {
  const [below, above] = [rows.get(row), rows.get(row - 1)];
  if (below) return { folder: parentOf(below.path), at: { before: below.name }, basis: 'shown' };
  return above ? { folder: parentOf(above.path), at: { after: above.name }, basis: 'shown' } : { folder: path };
}

/** `source` is the view that the rows come from, unless they come from another program, and they were `pressedAt` an x. */
export function aimAt(x: number, y: number, source?: View, pressedAt = x): Aim {
  const zone = zoneAt(x);
  const into = folderAt(x, y, source);
  const { view } = zone?.pane ?? {};
  const snapshot = view?.state.snapshot;
  if (into || !zone || !view || !snapshot || snapshot.search) return { x, y, into, pane: zone?.pane };
  const { pane, list, geometry } = zone;
  const box = list.getBoundingClientRect();
  const isInside = y > box.top && y < box.bottom;
  // Files from elsewhere start a manual order only when they are aimed right between two rows.
  const item = document.elementFromPoint(x, y)?.closest('[data-row]');
  const isAimed = isManual(snapshot.spec) ? isInside && snapshot.total > 0 : item && towardsEdge(item, x, y) > 0.7;
  if (view.path !== source?.path && !isAimed) {
    const { path, tree } = view.state.rows.get(Number((item as HTMLElement | undefined)?.dataset.row)) ?? {};
    const holder = tree && list.querySelector(`[data-row="${tree.parentRow}"]`);
    const folder = path && tree ? parentOf(path) : view.path;
    const canHold = isInside && !isDragged(folder, source);
    return { x, y, pane, into: canHold ? { path: folder, element: holder || list } : undefined };
  }
  const down = Math.max(box.top + SLOT_HEIGHT, Math.min(y, box.bottom)) - box.top - SLOT_HEIGHT + zone.offset();
  const gap = geometry.gapAt((x - box.left) / list.clientWidth, down / SLOT_HEIGHT);
  const { rows } = view.state;
  const { cursor } = view.state;
  // A name lies deeper than its indent, so beside its own place a row keeps its depth until it is moved sideways.
  const own = view === source && (gap.row === cursor || gap.row === cursor + 1) ? rows.get(cursor)?.tree : undefined;
  const depth = own ? own.depth + Math.trunc((x - pressedAt) / (INDENT * 1.5)) : depthAt(list, x);
  const place = snapshot.outline
    ? outlineSpot(rows.get(gap.row - 1), rows.get(gap.row), depth)
    : { spot: spotAt(view, gap) };
  return { x, y, pane, gap: place && !isDragged(place.spot.folder, source) ? { ...gap, ...place } : undefined };
}

/** Scrolls a step if the pointer is near the top or the bottom of a list, and tells whether it is. */
export function scrollAtEdges({ x, y, gap, into }: Aim): boolean {
  const zone = zoneAt(x);
  if (!zone || !(gap || into?.element.matches('[aria-level]'))) return false;
  return scrollTowards(zone, y, EDGE);
}

export function scrollTowards(zone: DropZone, y: number, edge: number): boolean {
  const box = zone.list.getBoundingClientRect();
  const depth = Math.min(0, y - box.top - SLOT_HEIGHT - edge) + Math.max(0, y - box.bottom + edge);
  if (depth !== 0)
    zone.scrollTo(zone.offset() + Math.sign(depth) * Math.min(MAX_SCROLL_STEP, Math.ceil(depth ** 2 / 60)));
  return depth !== 0;
}

export const spotInside = ({ path, element }: NonNullable<Aim['into']>, pane: Pane | undefined): FolderSpot =>
  insideSpot(element.closest('.list') ? pane?.view : undefined, path);
