// Turning what the user points at into items and a target, by identity.
import { basename, dirname, join } from 'node:path';
import { folderIdAt, idOf, renameProofIdAt, tryLstat } from '../../disk/fs/identity.ts';
import { hashOf, orderStamp } from '../../disk/order/order-versions.ts';
import { arrange } from '../../disk/read/folder.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { Flag } from '../../engine/listing.ts';
import { isArranged } from '../../engine/pages/model.ts';
import { anchorOf, type Destination } from '../../engine/pages/sequence.ts';
import type { Spot } from '../../shared/contract.ts';
import type { ItemRef, ShownOrder, Target } from '../../shared/jobs.ts';
import { type Ranges, rowsOf } from '../../shared/ranges.ts';
import type { FolderCache } from '../folders/folder-cache.ts';
import { levelFor } from '../queries/subtrees.ts';
import type { Level } from '../sources/level.ts';
import { levelAt, nameAt, type Rows } from '../sources/row-source.ts';
import { withoutPartlySelected } from './partial-selection.ts';
import { showsSavedOrder } from './saved-order.ts';

/** No item has this identity, so a job reports the item and leaves its path alone. */
const NOT_THERE = '';

export function checkLevel({ folder: { path, id } }: Level): void {
  if (folderIdAt(path) !== id)
    throw new OrderDirError(
      'conflict',
      `Nothing was done: “${basename(path)}” is no longer the folder that was shown.`,
    );
}

/** `created` is that of the item that was shown, if it is known. */
export function refOf(path: string, created = NaN): ItemRef {
  const stats = tryLstat(path);
  const isAnother = stats && Math.abs(Number(stats.birthtimeNs) / 1e6 - created) > 0.01;
  return { path, id: stats && !isAnother ? idOf(path, stats) : NOT_THERE };
}

/** Where no watch has told of it, another item may have taken the name since the row was shown. */
export function refIn({ folder: { listing } }: Level, id: number): ItemRef {
  return refOf(listing.pathOf(id), listing.has(id, Flag.link) ? NaN : listing.item(id).created);
}

/** The selected items, in the order shown. Of a partly selected folder, only the selected rows below it count. */
export function pickItems(rows: Rows, selection: Ranges): ItemRef[] {
  const checked = new Set<Level>();
  return Array.from(rowsOf(withoutPartlySelected(rows, selection), rows.ids.length), (row) => {
    const level = levelAt(rows, row);
    if (!checked.has(level)) checkLevel(level);
    checked.add(level);
    return refIn(level, rows.ids[row]);
  });
}

function joinedNames({ folder: { listing, arriving } }: Level, ids: Uint32Array): string {
  const order: string[] = new Array(ids.length);
  for (let at = 0; at < ids.length; at++) order[at] = listing.names[ids[at]];
  return (arriving.size > 0 ? order.filter((name) => !arriving.has(name)) : order).join('\0');
}

/** `byName` is the order that numbers in the names give. */
async function shownOrderOf(level: Level, basis: NonNullable<Spot['basis']>): Promise<ShownOrder> {
  const { folder, spec } = level;
  const { ids } =
    basis === 'byName' ? await arrange(folder, { locale: spec.locale, folders: 'mixed' }) : level.arrangement;
  return { names: joinedNames(level, ids), replaces: hashOf(folder.file.content) };
}

/** Undefined unless the level is the folder as it is now. */
async function stampOf({ folder, stamp }: Level, cache: FolderCache): Promise<string | undefined> {
  const now = orderStamp(folder.path, folder.file);
  const isCurrent = (await cache.isCurrent(folder)) && stamp.version === folder.listing.version;
  return isCurrent && folder.renames.size === 0 ? now : undefined;
}

/** An item that is still being copied here has no position yet, so the nearest row above it stands in. */
function besidePresentItem(at: Destination, { folder: { listing, arriving }, visible }: Level): Destination {
  const anchor = anchorOf(at);
  if (anchor === undefined) return at;
  const index = visible.findIndex((id) => listing.names[id] === anchor);
  if (index < 0) throw new OrderDirError('conflict', `Nothing was done: “${anchor}” is no longer there.`);
  if (!arriving.has(anchor)) return at;
  const above = visible.subarray(0, index).findLast((id) => !arriving.has(listing.names[id]));
  return above === undefined ? { first: true } : { after: listing.names[above] };
}

/** A move to either end of a folder means that end, whatever has come to stand there since. */
function destinationOf(rows: Rows, spot: Spot, level: Level | undefined): Destination | undefined {
  const wanted = 'row' in spot ? ({ [spot.side]: nameAt(rows, spot.row) } as Destination) : spot.at;
  if (!wanted || !level) return wanted;
  const at = besidePresentItem(wanted, level);
  if (!spot.basis || spot.basis === 'own') return at;
  const { visible, folder } = level;
  if ('before' in at && at.before === folder.listing.names[visible[0]]) return { first: true };
  return 'after' in at && at.after === folder.listing.names[visible[visible.length - 1]] ? { last: true } : at;
}

/** Gives `replacesOrder` instead where the saved order would give way to the one shown, and the user has not agreed. */
export async function pickTarget(rows: Rows, spot: Spot, cache: FolderCache): Promise<Target | 'replacesOrder'> {
  const { basis } = spot;
  if (rows.search && ((basis && basis !== 'own') || 'row' in spot))
    throw new OrderDirError('invalid', 'Search results have no manual order. Clear the search first.');
  if ('row' in spot && spot.row >= rows.ids.length) throw new OrderDirError('invalid', 'row: there is no such row');
  const levelIn = (path: string): Level | undefined => rows.levels.find(({ folder }) => folder.path === path);
  const path = 'row' in spot ? levelAt(rows, spot.row).folder.path : spot.folder;
  const level = basis ? await levelFor(rows, path, cache) : levelIn(path);
  const at = destinationOf(rows, spot, level);
  const anchor = at && anchorOf(at);
  // A folder that is only a row is known through its parent.
  const known = levelIn(path) ?? levelIn(dirname(path));
  if (known) checkLevel(known);
  const target = {
    folder: { path, id: level?.folder.id ?? folderIdAt(path) ?? NOT_THERE },
    at,
    anchorId: anchor === undefined ? undefined : renameProofIdAt(join(path, anchor)),
    isAimed: basis === 'shown',
    showHidden: rows.levels[0].showHidden,
  };
  if (!level || !basis) return target;
  const { pages, problem } = level.folder.file;
  const keepsOrder =
    showsSavedOrder(level) ||
    (basis === 'byName' && level.arrangement.manual) ||
    (basis === 'own' && (isArranged(pages) || problem));
  if (!keepsOrder && isArranged(pages) && !spot.mayReplace) return 'replacesOrder';
  const stamp = basis === 'shown' ? await stampOf(level, cache) : undefined;
  if (!keepsOrder) return { ...target, known: stamp ? { stamp } : undefined, shown: await shownOrderOf(level, basis) };
  return stamp ? { ...target, known: { stamp, names: joinedNames(level, level.arrangement.ids) } } : target;
}
