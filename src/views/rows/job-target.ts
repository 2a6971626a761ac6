// Turns an insert position from the window, such as "after row 5", into a form that stays valid when the rows change,
// such as "in this folder, after a.md".
import { dirname, join } from 'node:path';
import { folderIdAt, MISSING_ID, renameProofIdAt } from '../../disk/fs/identity.ts';
import { hashOf, orderStamp } from '../../disk/order/order-versions.ts';
import { sortFolder } from '../../disk/read/folder.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { isArranged } from '../../engine/pages/model.ts';
import { anchorOf, type Destination } from '../../engine/pages/sequence.ts';
import { message } from '../../messages/message.ts';
import type { BaseOrder, InsertPosition } from '../../shared/contract.ts';
import type { JobTarget, ShownOrder } from '../../shared/jobs.ts';
import type { FolderCache } from '../folders/folder-cache.ts';
import { levelFor } from '../queries/subtrees.ts';
import type { Level } from '../sources/level.ts';
import { findLevel, levelAt, nameAt, type Rows } from '../sources/row-source.ts';
import { assertFolderUnchanged } from './item-refs.ts';
import { showsSavedOrder } from './saved-order.ts';

/** The names of `ids`, joined by NUL characters, without the items that are still being copied. */
function joinedNames({ folder: { listing, incomingNames } }: Level, ids: Uint32Array): string {
  const names: string[] = new Array(ids.length);
  for (let index = 0; index < ids.length; index++) names[index] = listing.names[ids[index]];
  return (incomingNames.size > 0 ? names.filter((name) => !incomingNames.has(name)) : names).join('\0');
}

/** The order that the job saves as the folder's new manual order: sorted by name, or as it is shown. */
async function orderToSave(level: Level, baseOrder: BaseOrder): Promise<ShownOrder> {
  const { folder, spec } = level;
  const { ids } =
    baseOrder === 'byName' ? await sortFolder(folder, { locale: spec.locale, folders: 'mixed' }) : level.arrangement;
  return { names: joinedNames(level, ids), replaces: hashOf(folder.file.content) };
}

/**
 * A fingerprint of the folder and its pages.yaml. If it still matches when the job runs, the job need not
 * read the folder. Undefined if the shown items may be out of date already, or if pages.yaml still has
 * the old names of renamed items.
 */
async function stampIfCurrent({ folder, listingStamp }: Level, cache: FolderCache): Promise<string | undefined> {
  const stamp = orderStamp(folder.path, folder.file);
  const isCurrent = (await cache.isCurrent(folder)) && listingStamp.version === folder.listing.version;
  return isCurrent && folder.oldNamesByNew.size === 0 ? stamp : undefined;
}

/**
 * An item that is still being copied has no position in the order yet. A destination next to such an item is replaced
 * by "after the nearest complete item above it".
 */
function avoidIncomingAnchor(
  destination: Destination,
  { folder: { listing, incomingNames }, visibleIds }: Level,
): Destination {
  const anchor = anchorOf(destination);
  if (anchor === undefined) return destination;
  const index = visibleIds.findIndex((id) => listing.names[id] === anchor);
  if (index < 0) throw new OrderDirError('conflict', message('view.neighbourMissing', { name: anchor }));
  if (!incomingNames.has(anchor)) return destination;
  const idAbove = visibleIds.subarray(0, index).findLast((id) => !incomingNames.has(listing.names[id]));
  return idAbove === undefined ? { first: true } : { after: listing.names[idAbove] };
}

/**
 * Turns "before the first item" into "first", and "after the last item" into "last". The moved items then reach the
 * top or the bottom even if other items get there before the job runs.
 */
function snapToEnds(destination: Destination, { visibleIds, folder: { listing } }: Level): Destination {
  if ('before' in destination && destination.before === listing.names[visibleIds[0]]) return { first: true };
  if ('after' in destination && destination.after === listing.names[visibleIds[visibleIds.length - 1]])
    return { last: true };
  return destination;
}

function destinationOf(rows: Rows, position: InsertPosition, level: Level | undefined): Destination | undefined {
  const requested =
    position.type === 'row' ? ({ [position.side]: nameAt(rows, position.row) } as Destination) : position.destination;
  if (!requested || !level) return requested;
  const destination = avoidIncomingAnchor(requested, level);
  return position.baseOrder === 'shown' || position.baseOrder === 'byName'
    ? snapToEnds(destination, level)
    : destination;
}

/**
 * True if the job edits the order that pages.yaml already has. False if the job first replaces that order with the
 * order on screen or by name, from `orderToSave`.
 */
function keepsSavedOrder(level: Level, baseOrder: BaseOrder): boolean {
  if (showsSavedOrder(level)) return true;
  if (baseOrder === 'byName') return level.arrangement.manual !== undefined;
  const { pages, problem } = level.folder.file;
  return baseOrder === 'own' && (isArranged(pages) || problem !== undefined);
}

/**
 * Finds the folder and the position at which a job inserts its items. Returns `replacesOrder` instead if the job would
 * overwrite a saved order and the user has not agreed yet.
 */
export async function resolveTarget(
  rows: Rows,
  position: InsertPosition,
  cache: FolderCache,
): Promise<JobTarget | 'replacesOrder'> {
  const { baseOrder } = position;
  if (rows.search && (baseOrder === 'shown' || baseOrder === 'byName' || position.type === 'row')) {
    throw new OrderDirError('invalid', message('view.cannotReorderSearch'));
  }
  if (position.type === 'row' && position.row >= rows.ids.length) {
    throw new OrderDirError('invalid', 'row: there is no such row');
  }
  const path = position.type === 'row' ? levelAt(rows, position.row).folder.path : position.folder;
  const level = baseOrder ? await levelFor(rows, path, cache) : findLevel(rows, path);
  const destination = destinationOf(rows, position, level);
  const anchor = destination && anchorOf(destination);
  // Check that the folder is still the one that the user saw. If its items are not on screen, check its parent instead.
  const shownLevel = findLevel(rows, path) ?? findLevel(rows, dirname(path));
  if (shownLevel) assertFolderUnchanged(shownLevel);
  const target: JobTarget = {
    folder: { path, id: level?.folder.id ?? folderIdAt(path) ?? MISSING_ID },
    at: destination,
    anchorId: anchor === undefined ? undefined : renameProofIdAt(join(path, anchor)),
    isAimed: baseOrder === 'shown',
    showHidden: rows.levels[0].showHidden,
  };
  if (!level || !baseOrder) return target;

  const keepsOrder = keepsSavedOrder(level, baseOrder);
  if (!keepsOrder && isArranged(level.folder.file.pages) && !position.mayReplaceOrder) return 'replacesOrder';
  const stamp = baseOrder === 'shown' ? await stampIfCurrent(level, cache) : undefined;
  if (!keepsOrder) {
    return { ...target, known: stamp ? { stamp } : undefined, shown: await orderToSave(level, baseOrder) };
  }
  return stamp ? { ...target, known: { stamp, names: joinedNames(level, level.arrangement.ids) } } : target;
}
