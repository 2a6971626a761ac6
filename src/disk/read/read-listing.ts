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
import { hiddenMarks } from '../fs/system-calls.ts';

const MAX_ITEMS = 5_000_000;

/** A folder up to this size on the disk is read in one call. A larger one comes in pieces, which takes less memory. */
const READ_AT_ONCE_UP_TO = 64 * 1024;

function readAs(path: string, encoding: BufferEncoding): Listing | undefined {
  const listing = new Listing(path.endsWith(sep) ? path : path + sep);
  const add = (entry: Dirent): boolean => {
    if (encoding === 'utf8' && entry.name.includes('\ufffd')) return false;
    const name = nameOfEntry(entry);
    if (listing.add(name, flagsOf(entry, listing.prefix, name)) === MAX_ITEMS)
      throw new OrderDirError('too-large', message('disk.tooManyItems', { limit: MAX_ITEMS }));
    return true;
  };
  // Some file systems give folders no size.
  const size = tryStat(path, true)?.size ?? 0;
  if (size > 0 && size <= READ_AT_ONCE_UP_TO)
    return fs.readdirSync(toBytes(path), { withFileTypes: true, encoding }).every(add) ? listing : undefined;
  const directory = fs.opendirSync(toBytes(path), { bufferSize: 4096, encoding });
  try {
    for (let entry = directory.readSync(); entry; entry = directory.readSync()) if (!add(entry)) return undefined;
  } finally {
    directory.closeSync();
  }
  return listing;
}

function readAsText(path: string): Listing | undefined {
  try {
    return readAs(path, 'utf8');
  } catch (error) {
    // A drive that gives no types has been asked for a name that lost bytes.
    if (systemCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** Names and types only. A folder with a name that is not UTF-8 is read again, the slower way that keeps its bytes. */
export function readListing(path: string): Listing {
  try {
    const listing = readAsText(path) ?? (readAs(path, AS_BYTES) as Listing);
    for (const id of (hiddenMarks().hiddenIn?.(path) ?? []).map((name) => listing.idOf(name)))
      if (id !== undefined) listing.mark(id, true);
    return listing;
  } catch (error) {
    throw describeFailure(error, message('disk.cannotOpen', { path }));
  }
}

export const columnsOf = (stats: Stats): ItemStats => ({
  size: stats.size,
  mtime: stats.mtimeMs,
  created: stats.birthtimeMs || NaN,
});

/** A link's are those of its target, or its own if it is broken. */
export function statsOfPath(path: string): ItemStats | undefined {
  const stats = tryStat(path, true) ?? tryStat(path, false);
  // A package has no size of its own, any more than a folder.
  return stats?.isDirectory() ? { ...columnsOf(stats), size: NaN } : stats && columnsOf(stats);
}

/** An item that cannot be stat'ed stays listed, without values. */
export function loadStats(listing: Listing, ids: Iterable<number>): void {
  for (const id of ids) {
    if (listing.has(id, Flag.statted)) continue;
    listing.setStats(id, statsOfPath(listing.pathOf(id)));
  }
}

const PATIENCE_MS = 400;
const unanswered = new Set<string>();

/** Like `loadStats`, but a folder that does not answer, such as a dead mount, is left without values. */
export async function loadStatsPatiently(listing: Listing, ids: Uint32Array): Promise<void> {
  const folders = ids.filter((id) => listing.has(id, Flag.folder) && !listing.has(id, Flag.statted));
  const asked = Array.from(folders, async (id) => {
    const path = listing.pathOf(id);
    listing.setStats(id, undefined);
    // Each call that hangs takes one of Node's few threads for good, so none is made twice.
    if (unanswered.has(path)) return;
    unanswered.add(path);
    const stats = await fs.promises.stat(toBytes(path)).catch(fallBackTo(undefined, 'Reading a folder’s dates'));
    unanswered.delete(path);
    listing.setStats(id, stats && columnsOf(stats));
  });
  loadStats(listing, ids);
  await Promise.race([Promise.all(asked), delay(PATIENCE_MS)]);
}

/** Brings one name up to date: it may be new, changed or gone. */
export function refreshName(listing: Listing, name: string): void {
  let stats: Stats | undefined;
  try {
    stats = fs.lstatSync(toBytes(listing.prefix + name), { throwIfNoEntry: false });
  } catch (error) {
    logUnlessOrdinary('Reading a changed item', error);
    // An item that cannot be stat'ed may well exist, so it stays as it was listed.
    return;
  }
  const flags = stats && flagsOf(stats, listing.prefix, name);
  const id = listing.idOf(name);
  const keepsItsPlace =
    id !== undefined && flags !== undefined && listing.has(id, Flag.folder) === Boolean(flags & Flag.folder);
  const isMarked = hiddenMarks().isHidden?.(listing.prefix + name) ?? false;
  if (keepsItsPlace) {
    listing.flags[id] = flags;
    listing.mark(id, isMarked);
    listing.forgetValues(id);
    return;
  }
  if (id !== undefined) listing.remove(id);
  if (flags !== undefined) listing.mark(listing.add(name, flags), isMarked);
}

export function entryOf(listing: Listing, id: number): Entry {
  loadStats(listing, [id]);
  return toEntry(listing.item(id));
}

/** One path as an entry; a path that does not exist is a file without values. */
export function readEntry(path: string, name: string): Entry {
  const listing = new Listing(path.slice(0, path.length - name.length));
  refreshName(listing, name);
  return entryOf(listing, listing.idOf(name) ?? listing.add(name, 0));
}
