import type { Renames } from '../engine/pages/renames.ts';
import { type Match, matchEntries, resolutionOf } from '../engine/pages/resolve.ts';
import type { Folder } from './folder.ts';
import { loadRecords, saveRecords } from './folder-records.ts';
import { fs, toBytes } from './fs.ts';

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

/** Recognises listed items that another program has renamed, and notes today's in `store` for the next time. */
export function findRenames({ path, listing, file }: Folder, store: string): Renames {
  const renames: Renames = new Map();
  const { entries } = file.pages;
  if (entries.length === 0) return renames;
  const known = loadRecords(store, path).filter((item) => item.every((part) => typeof part === 'string')) as Identity[];
  const { names, matches } = resolutionOf(listing, file.pages);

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

  const placing = (found: (Match | undefined)[]): Int32Array => {
    const entryByItem = new Int32Array(names.length).fill(-1);
    for (const [at, match] of found.entries()) for (const index of match?.indexes ?? []) entryByItem[index] = at;
    return entryByItem;
  };
  const formerMatches =
    renames.size > 0
      ? matchEntries(
          names.map((name) => renames.get(name) ?? name),
          entries,
          false,
        )
      : matches;
  const [now, formerly] = [placing(matches), placing(formerMatches)];
  // Nothing is left to do where the former name is no longer listed, or one entry covers both names.
  for (const [index, name] of renames.size > 0 ? names.entries() : [])
    if (formerly[index] < 0 || formerly[index] === now[index]) renames.delete(name);

  const leading = (found: (Match | undefined)[]): number[] =>
    found.slice(0, MAX_FOLLOWED).flatMap((match) => match?.indexes ?? []);
  const items = [...new Set([...leading(formerMatches), ...leading(matches)])]
    .slice(0, MAX_FOLLOWED)
    .flatMap((index): Identity[] => {
      const name = names[index];
      const [stamp, former] = [stampOf(listing.prefix + name), renames.get(name)];
      return stamp ? [former ? [former, stamp, name] : [name, stamp]] : [];
    });
  if (JSON.stringify(items) !== JSON.stringify(known)) saveRecords(store, path, items);
  return renames;
}
