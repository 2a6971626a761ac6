import type { Dirent, Stats } from 'node:fs';
import { sep } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { OrderDirError } from '../../engine/errors.ts';
import { Flag, type Stats as ItemStats, Listing, toEntry } from '../../engine/listing.ts';
import { fallBackTo, logUnlessOrdinary } from '../../engine/log.ts';
import type { Entry } from '../../engine/spec.ts';
import { message } from '../../messages/message.ts';
import { AS_BYTES, flagsOf, nameOfEntry, tryStat } from '../fs/entries.ts';
import { describeFailure, systemCode } from '../fs/errors.ts';
import { fs, toBytes } from '../fs/fs.ts';
import { hiddenAttributeCalls } from '../fs/system-calls.ts';

const MAX_ITEMS = 5_000_000;

/**
 * If `stat` reports at most this size for a folder itself, the folder has few items and is listed in one call.
 * A larger folder is listed in batches, to save memory.
 */
const MAX_BYTES_FOR_SINGLE_READ = 64 * 1024;

/**
 * Lists a folder. With the `utf8` encoding, it returns undefined as soon as it finds a name that is not valid UTF-8.
 */
function readAs(path: string, encoding: BufferEncoding): Listing | undefined {
  const listing = new Listing(path.endsWith(sep) ? path : path + sep);
  const add = (entry: Dirent): boolean => {
    if (encoding === 'utf8' && entry.name.includes('\ufffd')) return false;
    const name = nameOfEntry(entry);
    const id = listing.add(name, flagsOf(entry, listing.prefix, name));
    if (id === MAX_ITEMS)
      throw new OrderDirError('too-large', message('disk.tooManyItems', { limit: MAX_ITEMS }), {
        plainText: `it holds more than ${MAX_ITEMS.toLocaleString('en')} items`,
      });
    return true;
  };
  // Some file systems report the size 0 for every folder. Such a folder may be large, so it is read in batches.
  const size = tryStat(path, true)?.size ?? 0;
  if (size > 0 && size <= MAX_BYTES_FOR_SINGLE_READ)
    return fs.readdirSync(toBytes(path), { withFileTypes: true, encoding }).every(add) ? listing : undefined;
  const directory = fs.opendirSync(toBytes(path), { bufferSize: 4096, encoding });
  try {
    for (let entry = directory.readSync(); entry; entry = directory.readSync()) if (!add(entry)) return undefined;
  } finally {
    directory.closeSync();
  }
  return listing;
}

function readAsUtf8(path: string): Listing | undefined {
  try {
    return readAs(path, 'utf8');
  } catch (error) {
    // If a drive lists no entry types, Node calls `lstat` on each name. That gives ENOENT for a name that is not UTF-8.
    if (systemCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/**
 * Reads the names and types of a folder's items, without sizes or dates. If a name is not valid UTF-8, the folder is
 * read a second time as bytes, which is slower.
 */
export function readListing(path: string): Listing {
  try {
    const listing = readAsUtf8(path) ?? (readAs(path, AS_BYTES) as Listing);
    for (const name of hiddenAttributeCalls().hiddenIn?.(path) ?? []) {
      const id = listing.idOf(name);
      if (id !== undefined) listing.setMarkedHidden(id, true);
    }
    return listing;
  } catch (error) {
    throw describeFailure(error, message('disk.cannotOpen', { path }), `Cannot open ${path}`);
  }
}

export const toItemStats = (stats: Stats): ItemStats => ({
  size: stats.size,
  mtime: stats.mtimeMs,
  created: stats.birthtimeMs || NaN,
});

/** Returns an item's size and dates. For a link these are the target's, or the link's own if the link is broken. */
export function statsOfPath(path: string): ItemStats | undefined {
  const stats = tryStat(path, true) ?? tryStat(path, false);
  if (!stats) return undefined;
  // A folder has no useful size. The same is true of a macOS package, which is a folder that is shown as a file.
  return stats.isDirectory() ? { ...toItemStats(stats), size: NaN } : toItemStats(stats);
}

/**
 * Loads the size and dates of the items that lack them. If `stat` fails, the item stays in the listing without them.
 */
export function loadStats(listing: Listing, ids: Iterable<number>): void {
  for (const id of ids) {
    if (listing.has(id, Flag.statted)) continue;
    listing.setStats(id, statsOfPath(listing.pathOf(id)));
  }
}

const FOLDER_STAT_TIMEOUT_MS = 400;
const pendingStatPaths = new Set<string>();

/**
 * Like `loadStats`, but does not wait long for subfolders. A subfolder that does not respond in time, such as the mount
 * point of a dead network share, has no dates until it responds.
 */
export async function loadStatsWithTimeout(listing: Listing, ids: Uint32Array): Promise<void> {
  const folders = ids.filter((id) => listing.has(id, Flag.folder) && !listing.has(id, Flag.statted));
  const statCalls = Array.from(folders, async (id) => {
    const path = listing.pathOf(id);
    listing.setStats(id, undefined);
    // A call that hangs blocks one thread of Node's small pool, so never start a second call for the same path.
    if (pendingStatPaths.has(path)) return;
    pendingStatPaths.add(path);
    const stats = await fs.promises.stat(toBytes(path)).catch(fallBackTo(undefined, 'Reading a folder’s dates'));
    pendingStatPaths.delete(path);
    listing.setStats(id, stats && toItemStats(stats));
  });
  loadStats(listing, ids);
  await Promise.race([Promise.all(statCalls), delay(FOLDER_STAT_TIMEOUT_MS)]);
}

/** Reads one name from the disk again, and adds, updates or removes that item in the folder's `listing`. */
export function refreshName(listing: Listing, name: string): void {
  let stats: Stats | undefined;
  try {
    stats = fs.lstatSync(toBytes(listing.prefix + name), { throwIfNoEntry: false });
  } catch (error) {
    logUnlessOrdinary('Reading a changed item', error);
    // The item may still exist although `lstat` failed, so leave the listing unchanged.
    return;
  }
  const flags = stats && flagsOf(stats, listing.prefix, name);
  const id = listing.idOf(name);
  const keepsItsId =
    id !== undefined && flags !== undefined && listing.has(id, Flag.folder) === Boolean(flags & Flag.folder);
  const isMarked = hiddenAttributeCalls().isHidden?.(listing.prefix + name) ?? false;
  if (keepsItsId) {
    listing.flags[id] = flags;
    listing.setMarkedHidden(id, isMarked);
    listing.forgetValues(id);
    return;
  }
  if (id !== undefined) listing.remove(id);
  if (flags !== undefined) listing.setMarkedHidden(listing.add(name, flags), isMarked);
}

export function entryOf(listing: Listing, id: number): Entry {
  loadStats(listing, [id]);
  return toEntry(listing.item(id));
}

/** Reads one item as an `Entry`. If the path does not exist, the entry is a file without size or dates. */
export function readEntry(path: string, name: string): Entry {
  const listing = new Listing(path.slice(0, path.length - name.length));
  refreshName(listing, name);
  return entryOf(listing, listing.idOf(name) ?? listing.add(name, 0));
}
