// How a level's rows relate to its pages.yaml.
import { dirname, relative } from 'node:path';
import { isArranged } from '../../engine/pages/model.ts';
import { usualExtent } from '../../engine/pages/plan.ts';
import { isBehindMarker, isGroupEntry, isIndex } from '../../engine/pages/resolve.ts';
import type { Row } from '../../shared/contract.ts';
import { type Level, shownIds } from '../sources/level.ts';

/** Whether the rows are in the order of pages.yaml, whatever else the sort says. */
export function showsSavedOrder({ arrangement: { ids, manual } }: Level): boolean {
  return manual !== undefined && (ids === manual.order || ids.every((id, at) => id === manual.order[at]));
}

/** Whether saving the order as shown would replace another. */
export const hidesSavedOrder = (level: Level): boolean =>
  isArranged(level.folder.file.pages) && !showsSavedOrder(level);

interface Positions {
  /** By id, from 0. */
  indexOf: Uint32Array;
  count: number;
  /** How many stand before the rest marker, if it is to be shown. */
  restAt?: number;
}

const known = new WeakMap<Level, Positions>();

function positionsOf(level: Level): Positions {
  const { folder, showHidden, visible, arrangement } = level;
  const { manual, ids } = arrangement;
  const isPlain = !manual || showsSavedOrder(level);
  const saved = isPlain || ids === manual.order ? visible : shownIds(folder, manual.order, showHidden);
  const indexOf = new Uint32Array(folder.listing.names.length);
  for (let at = 0; at < saved.length; at++) indexOf[saved[at]] = at;
  const hasMarker = manual !== undefined && isPlain && manual.marker >= 0;
  const restAt = hasMarker ? saved.findLastIndex((id) => !isBehindMarker(manual, id)) + 1 : undefined;
  return { indexOf, count: saved.length, restAt };
}

/** An item's position from 1, in the saved order where that is shown, and else among the level's rows. */
export function positionOf(level: Level, id: number): number {
  if (!known.has(level)) known.set(level, positionsOf(level));
  return (known.get(level) as Positions).indexOf[id] + 1;
}

/** What a row in manual order says about its place. */
export function placingOf(level: Level, id: number): Pick<Row, 'placing' | 'marker'> {
  const { manual } = level.arrangement;
  const { file, listing } = level.folder;
  if (!manual) return {};
  const position = positionOf(level, id);
  const { restAt, count } = known.get(level) as Positions;
  const marker = restAt === position - 1 ? 'above' : restAt === count && position === count ? 'below' : undefined;
  const entry = manual.placedBy[id] ?? -1;
  const isPlaced = entry >= 0 && !isGroupEntry(file.pages.entries, entry);
  if (isPlaced || file.pages.entries.length === 0 || isIndex(listing.names[id])) return { marker };
  return { marker, placing: entry >= 0 || usualExtent(count, file.pages) === 'whole' ? 'new' : 'automatic' };
}

/** Why a folder is not in the order that it was given. `top` is the view's own folder. */
export function lostOrderOf({ folder: { path, file } }: Level, top: Level): string | undefined {
  if (!file.problem || file.problem.code === 'foreign-file') return undefined;
  return `The order of “${relative(dirname(top.folder.path), path)}” cannot be read. ${file.problem.message}`;
}
