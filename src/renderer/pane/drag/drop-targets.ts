// Finds what a drop at the pointer would do: put the items into a folder, or insert them between two rows.
import { isManual } from '../../../engine/spec.ts';
import { parentOf } from '../../../shared/breadcrumbs.ts';
import type { FolderInsertPosition } from '../../../shared/contract.ts';
import { pathAndAncestors } from '../../../shared/paths.ts';
import { includesRow } from '../../../shared/ranges.ts';
import { insertPositionInside } from '../changes/insert-position.ts';
import { type Gap, UNIT_HEIGHT } from '../list/geometry.ts';
import type { Pane } from '../pane.ts';
import { INDENT_PX } from '../view/outline.ts';
import type { View } from '../view/view.ts';
import type { DropFolder, DropTarget } from './drag-state.ts';
import { type DropZone, zoneAt } from './drop-zones.ts';
import { insertPositionInOutline } from './outline-gaps.ts';

/** Returns 0 if the pointer is in the middle of a row or tile, and 1 if it is at the border with a neighbour. */
function distanceFromMiddle(item: Element, x: number, y: number): number {
  const { left, top, width, height } = item.getBoundingClientRect();
  const fraction = item.matches('.tile') ? (x - left) / width : (y - top) / height;
  return Math.abs(fraction - 0.5) * 2;
}

/**
 * Whether `folder` is a dragged folder or is inside one. This sees only the loaded rows, so the job checks again that
 * no folder is moved into itself.
 */
function isInDraggedFolder(folder: string, source: View | undefined): boolean {
  if (!source) return false;
  const { rows, selection } = source.state;
  const folderAndAncestors = new Set(pathAndAncestors(folder));
  for (const [row, { path }] of rows) {
    if (folderAndAncestors.has(path) && includesRow(selection, row)) return true;
  }
  return false;
}

/** The folder under the pointer: a row, a tab, a breadcrumb or a sidebar entry. */
function folderAt(x: number, y: number, source: View | undefined): DropFolder | undefined {
  const element = document.elementFromPoint(x, y)?.closest<HTMLElement>('[data-drop]');
  const path = element?.dataset.drop;
  if (!element || !path || isInDraggedFolder(path, source)) return undefined;
  // Only the middle half of a folder's row drops into the folder. Near the row's edges, the items go beside it.
  const isNearRowEdge = element.dataset.row !== undefined && distanceFromMiddle(element, x, y) > 0.5;
  return isNearRowEdge ? undefined : { path, element };
}

/** The folder that contains the row under the pointer. Outside an outline, that is always the view's own folder. */
function containingFolder({ pane: { view }, list }: DropZone, rowElement: HTMLElement | undefined): DropFolder {
  const row = view.state.rows.get(Number(rowElement?.dataset.row));
  if (!row?.tree) return { path: view.path, element: list };
  return { path: parentOf(row.path), element: list.querySelector(`[data-row="${row.tree.parentRow}"]`) ?? list };
}

/** The nesting depth in the outline whose indent is at the pointer's x. The first rendered row is the reference. */
function depthAt(list: HTMLElement, x: number): number {
  const nameCell = list.querySelector('.item .name');
  if (!nameCell) return 0;
  const cellDepth = Number(nameCell.parentElement?.ariaLevel) - 1;
  const cellX = nameCell.getBoundingClientRect().left + Number.parseFloat(getComputedStyle(nameCell).paddingLeft);
  return cellDepth + Math.floor((x - cellX) / INDENT_PX);
}

/**
 * Where a drop between two rows of a flat list inserts the items. The result names a neighbouring item and not a row
 * number, because a queued command can still change the rows before the drop is handled.
 */
function insertPositionAt({ state: { rows }, path }: View, gap: Gap): FolderInsertPosition {
  const below = rows.get(gap.row);
  if (below)
    return { type: 'folder', folder: parentOf(below.path), destination: { before: below.name }, baseOrder: 'shown' };
  const above = rows.get(gap.row - 1);
  if (above)
    return { type: 'folder', folder: parentOf(above.path), destination: { after: above.name }, baseOrder: 'shown' };
  return { type: 'folder', folder: path };
}

/** The gap that is nearest to the pointer. A pointer above or below the list counts as being at the list's edge. */
function nearestGap({ list, geometry, offset }: DropZone, x: number, y: number): Gap {
  const box = list.getBoundingClientRect();
  const rowsTop = box.top + UNIT_HEIGHT;
  const yInList = Math.max(rowsTop, Math.min(y, box.bottom)) - rowsTop + offset();
  return geometry.gapAt((x - box.left) / list.clientWidth, yInList / UNIT_HEIGHT);
}

function gapTargetAt(
  zone: DropZone,
  x: number,
  y: number,
  source: View | undefined,
  startX: number,
): DropTarget['gap'] {
  const { view } = zone.pane;
  const { rows, cursor, snapshot } = view.state;
  const gap = nearestGap(zone, x, y);
  if (!snapshot?.outline) return { ...gap, position: insertPositionAt(view, gap) };
  // The pointer's x chooses the nesting depth. But the user grabs a row by its name, to the right of its indent, so x
  // alone would nest the row deeper by mistake. Next to the dragged row, use the distance moved sideways instead.
  const isNextToDraggedRow = view === source && (gap.row === cursor || gap.row === cursor + 1);
  const draggedTree = isNextToDraggedRow ? rows.get(cursor)?.tree : undefined;
  const depth = draggedTree ? draggedTree.depth + Math.trunc((x - startX) / (INDENT_PX * 1.5)) : depthAt(zone.list, x);
  const found = insertPositionInOutline(rows.get(gap.row - 1), rows.get(gap.row), depth);
  return found && { ...gap, ...found };
}

/**
 * What a drop at (x, y) would do. `source` is the view that the dragged rows come from, and `startX` is where the drag
 * began. Both are missing for files that come from another program.
 */
export function dropTargetAt(x: number, y: number, source?: View, startX = x): DropTarget {
  const zone = zoneAt(x);
  const into = folderAt(x, y, source);
  const snapshot = zone?.pane.view.state.snapshot;
  if (into || !zone || !snapshot || snapshot.search) return { x, y, into, pane: zone?.pane };
  const { pane, list } = zone;
  const box = list.getBoundingClientRect();
  const isInsideList = y > box.top && y < box.bottom;
  const rowElement = document.elementFromPoint(x, y)?.closest<HTMLElement>('[data-row]') ?? undefined;
  // A drop between rows switches a sorted folder to manual order. To avoid doing that by mistake, items from another
  // folder are inserted between sorted rows only if the pointer is very near the border of two rows.
  const pointsAtGap = isManual(snapshot.spec)
    ? isInsideList && snapshot.total > 0
    : rowElement && distanceFromMiddle(rowElement, x, y) > 0.7;
  const isFromOtherFolder = pane.view.path !== source?.path;
  if (isFromOtherFolder && !pointsAtGap) {
    const folder = containingFolder(zone, rowElement);
    return { x, y, pane, into: isInsideList && !isInDraggedFolder(folder.path, source) ? folder : undefined };
  }
  const gap = gapTargetAt(zone, x, y, source, startX);
  return { x, y, pane, gap: gap && !isInDraggedFolder(gap.position.folder, source) ? gap : undefined };
}

/** Where a drop would insert the items. Undefined if the drop would do nothing. */
export function insertPositionOf({ into, gap }: DropTarget, pane: Pane | undefined): FolderInsertPosition | undefined {
  if (!into) return gap?.position;
  const isInList = into.element.closest('.list') !== null;
  return insertPositionInside(isInList ? pane?.view : undefined, into.path);
}
