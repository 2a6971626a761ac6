// Compares the rows of one folder with the order that is saved in its pages.yaml.
import { dirname, relative } from 'node:path';
import { isArranged } from '../../engine/pages/model.ts';
import { defaultExtent } from '../../engine/pages/plan.ts';
import { isAfterMarker, isGroupEntry, isIndex } from '../../engine/pages/resolve.ts';
import { type Message, message, sentences } from '../../messages/message.ts';
import type { Row } from '../../shared/contract.ts';
import { idsToShow, type Level } from '../sources/level.ts';

/** Whether the sort is manual, and no grouping or other sort option has moved any row away from its saved position. */
export function showsSavedOrder({ arrangement: { ids, manual } }: Level): boolean {
  return manual !== undefined && (ids === manual.order || ids.every((id, index) => id === manual.order[index]));
}

/** Whether the folder has a saved order, but its rows are shown in a different order. */
export const hidesSavedOrder = (level: Level): boolean =>
  isArranged(level.folder.file.pages) && !showsSavedOrder(level);

interface Positions {
  /** For each item id, the item's index in the order, starting at 0. */
  indexById: Uint32Array;
  count: number;
  /**
   * How many items come before the `...` entry of pages.yaml, where new items go. Undefined if no line is drawn for it.
   */
  countBeforeMarker?: number;
}

const positionsCache = new WeakMap<Level, Positions>();

function computePositions(level: Level): Positions {
  const { folder, showHidden, visibleIds, arrangement } = level;
  const { manual } = arrangement;
  const isInSavedOrder = showsSavedOrder(level);
  const ids = manual && !isInSavedOrder ? idsToShow(folder, manual.order, showHidden) : visibleIds;
  const indexById = new Uint32Array(folder.listing.names.length);
  for (let index = 0; index < ids.length; index++) indexById[ids[index]] = index;
  const showsMarker = manual !== undefined && isInSavedOrder && manual.marker >= 0;
  const countBeforeMarker = showsMarker ? ids.findLastIndex((id) => !isAfterMarker(manual, id)) + 1 : undefined;
  return { indexById, count: ids.length, countBeforeMarker };
}

function positionsOf(level: Level): Positions {
  let positions = positionsCache.get(level);
  if (!positions) {
    positions = computePositions(level);
    positionsCache.set(level, positions);
  }
  return positions;
}

/**
 * An item's position in its folder, starting at 1: in the saved order if the sort is manual, and otherwise as sorted.
 */
export const positionOf = (level: Level, id: number): number => positionsOf(level).indexById[id] + 1;

/**
 * Which side of this row has the line that shows where new items go (`...` in pages.yaml), if any. The line belongs to
 * the row that follows it, or to the last row if none follows.
 */
function markerSideOf(level: Level, id: number): Row['restMarkerSide'] {
  const { countBeforeMarker, count } = positionsOf(level);
  const position = positionOf(level, id);
  if (countBeforeMarker === position - 1) return 'above';
  return countBeforeMarker === count && position === count ? 'below' : undefined;
}

/**
 * The marks on a row in manual order: why pages.yaml does not list the item, and whether the line that shows
 * where new items go is next to it.
 */
export function manualOrderMarks(level: Level, id: number): Pick<Row, 'unlistedReason' | 'restMarkerSide'> {
  const { manual } = level.arrangement;
  if (!manual) return {};
  const { file, listing } = level.folder;
  const restMarkerSide = markerSideOf(level, id);
  const entryIndex = manual.placedBy[id] ?? -1;
  const hasOwnEntry = entryIndex >= 0 && !isGroupEntry(file.pages.entries, entryIndex);
  if (hasOwnEntry || file.pages.entries.length === 0 || isIndex(listing.names[id])) return { restMarkerSide };
  const isNew = entryIndex >= 0 || defaultExtent(positionsOf(level).count, file.pages) === 'whole';
  return { restMarkerSide, unlistedReason: isNew ? 'new' : 'automatic' };
}

/** Says why a folder's pages.yaml cannot be read, or returns undefined if it can. `root` is the view's own folder. */
export function unreadableOrderMessage({ folder: { path, file } }: Level, root: Level): Message | undefined {
  if (!file.problem || file.problem.code === 'foreign-file') return undefined;
  const folder = relative(dirname(root.folder.path), path);
  return sentences(message('view.order.unreadable', { folder }), file.problem.userMessage);
}
