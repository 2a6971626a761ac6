// Older releases of the app recognised renamed items by records (a name and a file fingerprint) in the store
// `identities`. This file converts them to today's format, slots, for folders that have no stored slots yet.

import { groupBy } from '../../engine/group-by.ts';
import type { FolderOrder, Slot } from '../../engine/slots/slot.ts';
import { loadRecords } from '../app-data/folder-records.ts';
import { pathIn, readNames } from '../fs/fs.ts';
import { folderIdAt, isPermanentId, renameProofIdAt, tryLstat } from '../fs/identity.ts';

/** The name that pages.yaml lists, the item's fingerprint from `stampAt`, and its current name if it was renamed. */
type IdentityRecord = [listedAs: string, stamp: string, renamedTo?: string];

const isRecord = (item: unknown[]): item is IdentityRecord =>
  item.length > 1 && item.every((part) => typeof part === 'string');

/** Returns the fingerprint by which older releases of the app recognised an item. Today's item ids differ from it. */
function stampAt(path: string): string | undefined {
  const stats = tryLstat(path);
  if (!stats) return undefined;
  return stats.isDirectory() ? `${stats.ino}:${stats.birthtimeNs}` : `${stats.ino}:${stats.size}:${stats.mtimeNs}`;
}

function recordsOf(store: string, folder: string): IdentityRecord[] {
  const byPath = loadRecords(store, folder).filter(isRecord);
  if (byPath.length > 0) return byPath;
  // Older releases also stored the data about renamed items under the folder's id, so look there too.
  const id = folderIdAt(folder);
  return isPermanentId(id) ? loadRecords(store, `#${id}`).filter(isRecord) : [];
}

/**
 * Converts what an older release stored about a folder's items to slots. That data does not say which content of
 * pages.yaml it belongs to, so `fileVersion` is empty. The current pages.yaml then counts as newer: if it lists the new
 * name of a renamed item, that entry gives the item's position.
 */
export function readIdentityRecords(store: string, folder: string): FolderOrder | undefined {
  const records = recordsOf(store, folder);
  if (records.length === 0) return undefined;
  const names = new Set(readNames(folder));
  const slots = records.map(
    ([listedAs, , renamedTo]): Slot => (renamedTo === undefined ? { name: listedAs } : { name: renamedTo, listedAs }),
  );
  // A missing item may have been renamed since the older release stored its name. Find it by its fingerprint.
  const candidates = slots.every(({ name }) => names.has(name)) ? [] : names;
  const namesByStamp = groupBy(candidates, (name) => stampAt(pathIn(folder, name)));
  for (const [index, [, stamp]] of records.entries()) {
    const [name] = namesByStamp.get(stamp) ?? [];
    if (name !== undefined) slots[index].id = renameProofIdAt(pathIn(folder, name));
  }
  return { fileVersion: '', slots };
}
