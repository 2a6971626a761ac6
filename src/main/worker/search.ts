import { basename, dirname, join, sep } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { fs, toBytes } from '../../disk/fs.ts';
import { flagsOf } from '../../disk/read-listing.ts';
import { type Scanned, scan } from '../../disk/scan.ts';
import { Listing } from '../../engine/listing.ts';
import { fold } from '../../engine/names/letters.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import { parsePages } from '../../engine/pages/parse.ts';
import type { Snapshot } from '../../shared/contract.ts';
import type { OpenFolder } from './open-folder.ts';
import { notifyChanged, notifySoon } from './port.ts';

const MAX_RESULTS = 100_000;
/** A search that ends this soon shows once, whole. */
const PATIENCE_MS = 80;

interface Query {
  path: string;
  filter: string;
  showHidden: boolean;
}

interface Search extends Query {
  /** The results, as a folder without a manual order. */
  folder: OpenFolder;
  status: NonNullable<Snapshot['search']>;
  /** The filter, folded. */
  wanted: string;
  cancel: AbortController;
  found: Map<string, number>;
}

let current: Search | undefined;

function consider(search: Search, { folder, name, entry }: Scanned): void {
  const { listing } = search.folder;
  search.status.seen++;
  if (!fold(name).includes(search.wanted) || search.found.has(folder + name)) return;
  listing.subfolders.push(folder.slice(listing.prefix.length));
  search.found.set(folder + name, listing.add(name, flagsOf(entry, folder, name)));
  if (search.found.size === MAX_RESULTS) stopSearch('full');
}

async function searchBelow(search: Search, top: string): Promise<void> {
  const { status, showHidden, cancel } = search;
  const skips = (name: string): boolean => !showHidden && (name.startsWith('.') || name === PAGES_FILE);
  for await (const item of scan(top, { signal: cancel.signal, skips, onUnreadable: () => void status.unreadable++ })) {
    consider(search, item);
    notifySoon();
  }
}

/** The results so far of a search through a folder and all below it. Asking for the same again goes on with it. */
export async function searchFor({ path, filter, showHidden }: Query, isAnew: boolean): Promise<Search> {
  if (!isAnew && current?.path === path && current.filter === filter && current.showHidden === showHidden)
    return current;
  endSearch();
  const listing = new Listing(join(path, sep));
  const file = { content: null, pages: await parsePages(new Uint8Array()) };
  const search: Search = {
    path,
    filter,
    showHidden,
    folder: { path, listing, file, renames: new Map(), wasInterrupted: false, isSearch: true },
    status: { state: 'running', seen: 0, unreadable: 0 },
    wanted: fold(filter),
    cancel: new AbortController(),
    found: new Map(),
  };
  current = search;
  const finished = searchBelow(search, path).then(() => {
    if (search.status.state === 'running') search.status.state = 'done';
    if (current === search) notifyChanged();
  });
  await Promise.race([finished, delay(PATIENCE_MS)]);
  return search;
}

/** Keeps what was found. */
export function stopSearch(state: 'stopped' | 'full' = 'stopped'): undefined {
  if (current?.status.state !== 'running') return;
  current.status.state = state;
  current.cancel.abort();
  notifyChanged();
}

export function endSearch(): undefined {
  current?.cancel.abort();
  current = undefined;
}

/** A tree is too large to watch, but the results follow the user's own file work. */
export function searchAgainAt(paths: string[]): void {
  const search = current;
  if (!search) return;
  const { listing } = search.folder;
  const changed = new Set(paths.filter((path) => path.startsWith(listing.prefix)));
  const isChanged = (path: string): boolean =>
    path.length > listing.prefix.length && (changed.has(path) || isChanged(dirname(path)));
  for (const [path, id] of search.found) {
    if (!isChanged(path)) continue;
    listing.remove(id);
    search.found.delete(path);
  }
  for (const path of changed) {
    const entry = fs.existsSync(toBytes(path)) ? fs.lstatSync(toBytes(path)) : undefined;
    if (entry) consider(search, { folder: join(dirname(path), sep), name: basename(path), entry });
    if (entry?.isDirectory()) void searchBelow(search, path);
  }
}
