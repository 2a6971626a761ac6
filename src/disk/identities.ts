import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { Renames } from '../engine/pages/renames.ts';
import { matchEntries } from '../engine/pages/resolve.ts';
import { writeAtomically } from './atomic-write.ts';
import type { Folder } from './folder.ts';
import { fs, toBytes } from './fs.ts';
import { folderKey } from './letter-case.ts';

/** Each listed item costs a stat whenever its folder changes, so only so many are followed. */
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

function load(file: string): Identity[] {
  try {
    const { version, items } = JSON.parse(fs.readFileSync(file, 'utf8'));
    return version === 1
      ? items.filter((item: unknown) => Array.isArray(item) && item.every((part) => typeof part === 'string'))
      : [];
  } catch {
    return [];
  }
}

function save(store: string, file: string, items: Identity[]): void {
  try {
    fs.mkdirSync(store, { recursive: true });
    writeAtomically(file, JSON.stringify({ version: 1, items }));
  } catch {
    // Only the recognising of later renames is lost; the folder must still open.
  }
}

/** Recognises listed items that another program has renamed, and notes today's in `store` for the next time. */
export function findRenames({ path, listing, file }: Folder, store: string): Renames {
  const renames: Renames = new Map();
  const { entries } = file.pages;
  if (entries.length === 0) return renames;
  const record = join(store, `${createHash('sha256').update(folderKey(path)).digest('hex').slice(0, 32)}.json`);
  const known = load(record);
  const names = Array.from(listing.present(), (id) => listing.names[id]);

  const gone = known.filter(([name]) => listing.idOf(name) === undefined);
  if (gone.length > 0) {
    const byStamp = new Map(gone.map(([name, stamp]) => [stamp, name]));
    const byNewName = new Map(gone.map(([name, , renamedTo]) => [renamedTo, name]));
    const knownNames = new Set(known.map(([name]) => name));
    const taken = new Set<string>();
    for (const name of names) {
      // A rename to a hidden name or a `~` backup is how editors save.
      if (knownNames.has(name) || name.startsWith('.') || name.endsWith('~')) continue;
      const former = byNewName.get(name) ?? byStamp.get(stampOf(listing.prefix + name) ?? '');
      if (former === undefined || taken.has(former)) continue;
      taken.add(former);
      renames.set(name, former);
    }
  }

  const placing = (candidates: string[]): Map<number, number> => {
    const entryByItem = new Map<number, number>();
    for (const [at, match] of matchEntries(candidates, entries, false).entries())
      for (const index of match?.indexes ?? []) entryByItem.set(index, at);
    return entryByItem;
  };
  const now = placing(names);
  const formerly = renames.size > 0 ? placing(names.map((name) => renames.get(name) ?? name)) : now;
  // Nothing is left to do where the former name is no longer listed, or one entry covers both names.
  for (const [index, name] of names.entries())
    if (renames.has(name) && (!formerly.has(index) || formerly.get(index) === now.get(index))) renames.delete(name);

  const items = [...new Set([...formerly.keys(), ...now.keys()])]
    .slice(0, MAX_FOLLOWED)
    .flatMap((index): Identity[] => {
      const name = names[index];
      const [stamp, former] = [stampOf(listing.prefix + name), renames.get(name)];
      return stamp ? [former ? [former, stamp, name] : [name, stamp]] : [];
    });
  if (JSON.stringify(items) !== JSON.stringify(known)) save(store, record, items);
  return renames;
}
