import type { Dirent, Stats } from 'node:fs';
import { sep } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { OrderDirError } from '../engine/errors.ts';
import { Flag, type Stats as ItemStats, Listing, toEntry } from '../engine/listing.ts';
import type { Entry } from '../engine/spec.ts';
import { describeFailure } from './errors.ts';
import { decodeName, fs, toBytes } from './fs.ts';

const MAX_ITEMS = 5_000_000;

function tryStat(path: string, followLinks: boolean): Stats | undefined {
  try {
    return (followLinks ? fs.statSync : fs.lstatSync)(toBytes(path), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function flagsOf(entry: Dirent | Stats, folder: string, name: string): number {
  if (!entry.isSymbolicLink()) return entry.isDirectory() ? Flag.folder : 0;
  const target = tryStat(folder + name, true);
  return Flag.link | (target ? (target.isDirectory() ? Flag.folder : 0) : Flag.brokenLink);
}

/** A folder up to this size on the disk is read in one call. A larger one comes in pieces, which takes less memory. */
const READ_AT_ONCE_UP_TO = 64 * 1024;

function readAs(path: string, encoding: 'utf8' | 'latin1'): Listing | undefined {
  const listing = new Listing(path.endsWith(sep) ? path : path + sep);
  const add = (entry: Dirent): boolean => {
    if (encoding === 'utf8' && entry.name.includes('\ufffd')) return false;
    const name = encoding === 'utf8' ? entry.name : decodeName(entry.name);
    if (listing.add(name, flagsOf(entry, listing.prefix, name)) === MAX_ITEMS)
      throw new OrderDirError('too-large', 'it holds more than 5,000,000 items');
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

/** Names and types only. A folder with a name that is not UTF-8 is read again, the slower way that keeps its bytes. */
export function readListing(path: string): Listing {
  try {
    return readAs(path, 'utf8') ?? (readAs(path, 'latin1') as Listing);
  } catch (error) {
    throw describeFailure(error, `Cannot open ${path}`);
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
  return stats && columnsOf(stats);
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
    const stats = await fs.promises.stat(toBytes(path)).catch(() => undefined);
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
  } catch {
    // An item that cannot be stat'ed may well exist, so it stays as it was listed.
    return;
  }
  const flags = stats && flagsOf(stats, listing.prefix, name);
  const id = listing.idOf(name);
  const keepsItsPlace =
    id !== undefined && flags !== undefined && listing.has(id, Flag.folder) === Boolean(flags & Flag.folder);
  if (keepsItsPlace) {
    listing.flags[id] = flags | (listing.flags[id] & Flag.mayBeHidden);
    listing.forgetValues(id);
    return;
  }
  if (id !== undefined) listing.remove(id);
  if (flags !== undefined) listing.add(name, flags);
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
