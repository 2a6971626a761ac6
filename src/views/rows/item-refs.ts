// Turns rows into the items of a job. Each item gets its file id, so that the job can tell if it was replaced.
import { basename } from 'node:path';
import { folderIdAt, idOf, MISSING_ID, tryLstat } from '../../disk/fs/identity.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { Flag } from '../../engine/listing.ts';
import { message } from '../../messages/message.ts';
import type { ItemRef } from '../../shared/jobs.ts';
import { type Ranges, rowsOf } from '../../shared/ranges.ts';
import type { Level } from '../sources/level.ts';
import { levelAt, type Rows } from '../sources/row-source.ts';
import { withoutPartlySelected } from './partial-selection.ts';

/** Two creation times that differ by no more than this are the same time, rounded differently. */
const CREATION_TIME_TOLERANCE_MS = 0.01;

/** Throws if the folder's path no longer leads to the folder that was shown, because it was removed or replaced. */
export function assertFolderUnchanged({ folder: { path, id } }: Level): void {
  if (folderIdAt(path) !== id) {
    throw new OrderDirError('conflict', message('view.folderReplaced', { name: basename(path) }));
  }
}

/**
 * Reads the identity of the item at `path`. If that item was not created at `expectedCreationTime`, it has replaced the
 * item that the user saw, and it counts as missing. NaN skips this check.
 */
export function itemRefAt(path: string, expectedCreationTime = NaN): ItemRef {
  const stats = tryLstat(path);
  if (!stats) return { path, id: MISSING_ID };
  const wasReplaced = Math.abs(Number(stats.birthtimeNs) / 1e6 - expectedCreationTime) > CREATION_TIME_TOLERANCE_MS;
  return { path, id: wasReplaced ? MISSING_ID : idOf(path, stats) };
}

/** Reads the file id of an item that was shown. The item counts as missing if another item has taken its name since. */
export function itemRefIn({ folder: { listing } }: Level, id: number): ItemRef {
  // For a link, `created` is the time of the file that it points to, which cannot be compared with the link's own time.
  const creationTime = listing.has(id, Flag.link) ? NaN : listing.item(id).created;
  return itemRefAt(listing.pathOf(id), creationTime);
}

/**
 * The selected items, in the order shown. If only some rows inside a selected folder are selected, those rows are
 * included and the folder is not.
 */
export function selectedItemRefs(rows: Rows, selection: Ranges): ItemRef[] {
  const checkedLevels = new Set<Level>();
  return Array.from(rowsOf(withoutPartlySelected(rows, selection), rows.ids.length), (row) => {
    const level = levelAt(rows, row);
    if (!checkedLevels.has(level)) assertFolderUnchanged(level);
    checkedLevels.add(level);
    return itemRefIn(level, rows.ids[row]);
  });
}
