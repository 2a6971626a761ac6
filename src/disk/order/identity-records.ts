// Earlier releases stored a folder's listed items in the store `identities`. Those records are converted to slots when
// they are read, until the folder has slots of its own.

import { groupBy } from '../../engine/group-by.ts';
import type { FolderOrder, Slot } from '../../engine/slots/slot.ts';
import { loadRecords } from '../app-data/folder-records.ts';
import { pathIn, readNames } from '../fs/fs.ts';
import { folderIdAt, isPermanentId, renameProofIdAt, tryLstat } from '../fs/identity.ts';

/** The name that pages.yaml lists, the item's stamp (see `stampAt`), and the item's current name if it was renamed. */
type IdentityRecord = [listedAs: string, stamp: string, renamedTo?: string];

const isRecord = (item: unknown[]): item is IdentityRecord =>
  item.length > 1 && item.every((part) => typeof part === 'string');

/** Returns the text by which earlier releases recognised an item. It differs from the id that slots use. */
function stampAt(path: string): string | undefined {
  const stats = tryLstat(path);
  if (!stats) return undefined;
  return stats.isDirectory() ? `${stats.ino}:${stats.birthtimeNs}` : `${stats.ino}:${stats.size}:${stats.mtimeNs}`;
}

function recordsOf(store: string, folder: string): IdentityRecord[] {
  const byPath = loadRecords(store, folder).filter(isRecord);
  if (byPath.length > 0) return byPath;
  // The records of renamed items were also stored under the id of their folder.
  const id = folderIdAt(folder);
  return isPermanentId(id) ? loadRecords(store, `#${id}`).filter(isRecord) : [];
}

/**
 * The records do not say which version of pages.yaml they belong to, so the result has an empty `fileVersion`. The
 * current file then counts as newer, and wins if it lists the new name of a renamed item.
 */
export function readIdentityRecords(store: string, folder: string): FolderOrder | undefined {
  const records = recordsOf(store, folder);
  if (records.length === 0) return undefined;
  const names = new Set(readNames(folder));
  const slots = records.map(
    ([listedAs, , renamedTo]): Slot => (renamedTo === undefined ? { name: listedAs } : { name: renamedTo, listedAs }),
  );
  // If an item is missing, it may have been renamed since the record was written. Find it by its stamp.
  const candidates = slots.every(({ name }) => names.has(name)) ? [] : names;
  const namesByStamp = groupBy(candidates, (name) => stampAt(pathIn(folder, name)));
  for (const [index, [, stamp]] of records.entries()) {
    const [name] = namesByStamp.get(stamp) ?? [];
    if (name !== undefined) slots[index].id = renameProofIdAt(pathIn(folder, name));
  }
  return { fileVersion: '', slots };
}
