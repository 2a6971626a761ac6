import { basename, dirname } from 'node:path';
import { Flag, type Listing } from '../engine/listing.ts';
import { TextIndex } from '../engine/names/text-index.ts';
import { listingOrder } from '../engine/pages/listing-order.ts';
import type { OrderEntry } from '../engine/pages/model.ts';
import type { Renames } from '../engine/pages/renames.ts';
import { How, matchEntries } from '../engine/pages/resolve.ts';
import { tryStat } from './entries.ts';
import type { Folder } from './folder.ts';
import { loadRecords, saveRecords } from './folder-records.ts';
import { fs, pathIn, toBytes } from './fs.ts';
import { ANY_FOLDER, folderIdAt } from './identity.ts';

/** Each listed item costs a stat whenever its folder is read, so only so many are followed. */
const MAX_FOLLOWED = 10_000;

/** A listed item: the name that pages.yaml knows, its inode, size and mtime, and its present name if that differs. */
type Identity = [listedAs: string, stamp: string, renamedTo?: string];

function stampOf(path: string): string | undefined {
  try {
    const stats = fs.lstatSync(toBytes(path), { bigint: true });
    // A folder's size and mtime change with what is in it.
    return stats.isDirectory() ? `${stats.ino}:${stats.birthtimeNs}` : `${stats.ino}:${stats.size}:${stats.mtimeNs}`;
  } catch {
    return undefined;
  }
}

function recognise(listing: Listing, known: Identity[], gone: Identity[], candidates: string[]): Renames {
  const renames: Renames = new Map();
  const knownNames = new Set(known.map(([name]) => name));
  // A rename to a hidden name or a `~` backup is how editors save.
  const mayBeRenamed = (name: string): boolean => !knownNames.has(name) && !name.startsWith('.') && !name.endsWith('~');
  const byStamp = new Map<string | undefined, string>();
  for (const [former, stamp, renamedTo] of gone) {
    if (renamedTo !== undefined && listing.idOf(renamedTo) !== undefined) renames.set(renamedTo, former);
    else byStamp.set(stamp, former);
  }
  for (const name of candidates) {
    if (byStamp.size === 0) break;
    const stamp = mayBeRenamed(name) && !renames.has(name) ? stampOf(listing.prefix + name) : undefined;
    const former = byStamp.get(stamp);
    if (former !== undefined) renames.set(name, former);
    byStamp.delete(stamp);
  }
  return renames;
}

/** Nothing is left to do where the former name is no longer listed, or one entry covers both names. */
export function dropSettled(renames: Renames, names: string[], entries: OrderEntry[]): void {
  const entryOfEach = (candidates: string[]): Int32Array => matchEntries(candidates, entries).placedBy;
  const [now, formerly] = [entryOfEach(names), entryOfEach(names.map((name) => renames.get(name) ?? name))];
  for (const [index, name] of names.entries())
    if (formerly[index] < 0 || formerly[index] === now[index]) renames.delete(name);
}

function indexOf(known: Identity[]): TextIndex {
  const index = new TextIndex(known.length);
  for (let at = 0; at < known.length; at++) index.add(known[at][0], at);
  return index;
}

function renamesAmong({ listing, file }: Folder, known: Identity[], changed?: string[]): Renames {
  // Found in one pass, since a huge folder is slow to index.
  const index = indexOf(known);
  const isThere = new Uint8Array(known.length);
  for (let id = 0; id < listing.names.length && known.length > 0; id++) {
    const at = index.find(listing.names[id]);
    if (at >= 0 && !listing.has(id, Flag.removed)) isThere[at] = 1;
  }
  const gone = known.filter((_, at) => !isThere[at]);
  const renames = gone.length > 0 ? recognise(listing, known, gone, changed ?? listing.presentNames()) : new Map();
  if (renames.size > 0) dropSettled(renames, listing.presentNames(), file.pages.entries);
  return renames;
}

const identitiesAt = (store: string, key: string): Identity[] =>
  loadRecords(store, key).filter(
    (item) => item.length > 1 && item.every((part) => typeof part === 'string'),
  ) as Identity[];

const wasRenamed = ([, , renamedTo]: Identity): boolean => renamedTo !== undefined;

/** The renamed items are filed under their folder's identity too, as another program may rename the folder next. */
function aliasOf(path: string): string | undefined {
  const id = folderIdAt(path) ?? ANY_FOLDER;
  return id === ANY_FOLDER ? undefined : `#${id}`;
}

function identitiesIn(store: string, { path, listing, file }: Folder): Identity[] {
  const own = identitiesAt(store, path);
  const alias = own.length === 0 && listingOrder(listing, file.pages).how.includes(How.none) && aliasOf(path);
  return alias ? identitiesAt(store, alias) : own;
}

function saveIdentities(store: string, path: string, items: Identity[], before: Identity[]): void {
  const alias = (items.some(wasRenamed) || before.some(wasRenamed)) && aliasOf(path);
  if (alias) saveRecords(store, alias, items.filter(wasRenamed));
  saveRecords(store, path, items);
}

/** Whether `findRenames` may find any. It spares reading the folder, which can be huge. */
export const mayHaveRenames = (store: string, path: string): boolean =>
  identitiesAt(store, path).some((item) => wasRenamed(item) || !tryStat(pathIn(path, item[0]), false));

/** For the former paths of items whose places a job has seen to. */
export function forgetItems(store: string, paths: string[]): void {
  const byFolder = new Map<string, Set<string>>();
  for (const path of paths) byFolder.set(dirname(path), (byFolder.get(dirname(path)) ?? new Set()).add(basename(path)));
  for (const [folder, names] of byFolder) {
    const known = identitiesAt(store, folder);
    const kept = known.filter(([name]) => !names.has(name));
    if (kept.length < known.length) saveIdentities(store, folder, kept, known);
  }
}

/** Recognises listed items that another program has renamed since they were noted in `store`. */
export const findRenames = (folder: Folder, store: string): Renames =>
  folder.file.pages.entries.length === 0 ? new Map() : renamesAmong(folder, identitiesIn(store, folder));

/**
 * Like `findRenames`, and notes today's items for the next time. If only some names can have `changed` since then, no
 * others are looked at.
 */
export function trackRenames(folder: Folder, store: string, changed?: string[]): Renames {
  const { path, listing, file } = folder;
  if (file.pages.entries.length === 0) return new Map();
  const known = identitiesIn(store, folder);
  const renames = renamesAmong(folder, known, changed);
  const { order, placedBy } = listingOrder(listing, file.pages);
  const listed: string[] = [];
  for (let at = 0; at < order.length && listed.length < MAX_FOLLOWED; at++)
    if (placedBy[order[at]] >= 0) listed.push(listing.names[order[at]]);

  const [index, stale] = [indexOf(known), changed && new Set(changed)];
  const names = renames.size > 0 ? [...new Set([...renames.keys(), ...listed])].slice(0, MAX_FOLLOWED) : listed;
  const items: Identity[] = [];
  let hasNews = false;
  for (const name of names) {
    const former = renames.get(name);
    const noted: Identity | undefined = known[index.find(former ?? name)];
    const stamp = (!former && stale?.has(name) === false && noted?.[1]) || stampOf(listing.prefix + name);
    if (!stamp) continue;
    items.push(former ? [former, stamp, name] : [name, stamp]);
    hasNews ||= stamp !== noted?.[1] || noted[2] !== (former && name);
  }
  if (hasNews || items.length !== known.length) saveIdentities(store, path, items, known);
  return renames;
}
