import type { Listing } from '../listing.ts';
import { baseName } from '../names/split.ts';
import { sortByNumbers } from '../sort/sort-by-numbers.ts';
import { inDefaultOrder } from './default-order.ts';
import { exactEntry, type ManualOrder, type OrderEntry } from './model.ts';

/** How an entry matches: by base name, as `./name`, or in one of the ways people type and path-order skips. */
export interface Match {
  how: 'base' | 'exact' | 'full-name' | 'normalised';
  indexes: number[];
}

export const INDEX = 'index';
export const placesOneItem = ({ how }: Match): boolean => how === 'exact' || how === 'full-name';

function lazyIndex(names: string[], keyOf: (name: string) => string): (key: string) => number[] | undefined {
  let groups: Map<string, number[]> | undefined;
  return (key) => {
    if (!groups) {
      groups = new Map();
      for (let index = 0; index < names.length; index++) {
        const own = keyOf(names[index]);
        if (!groups.get(own)?.push(index)) groups.set(own, [index]);
      }
    }
    return groups.get(key);
  };
}

export function matchEntries(names: string[], entries: OrderEntry[], strict: boolean): (Match | undefined)[] {
  const byBase = lazyIndex(names, baseName);
  const byName = lazyIndex(names, (name) => name);
  const byNormalBase = lazyIndex(names, (name) => baseName(name).normalize());
  const byNormalName = lazyIndex(names, (name) => name.normalize());
  const match = (how: Match['how'], indexes: number[] | undefined): Match | undefined => indexes && { how, indexes };
  const oneNamed = (name: string): number[] | undefined =>
    byName(name) ??
    byNormalName(name.normalize())
      ?.toSorted((a, b) => (names[a] < names[b] ? -1 : 1))
      .slice(0, 1);

  return entries.map(({ text }) => {
    if (text === null) return undefined;
    const base = match('base', byBase(text));
    if (base || strict) return base;
    const name = text.replace(/\/$/, '');
    if (text.startsWith(exactEntry(''))) return match('exact', oneNamed(name.slice(2)));
    return match('normalised', byNormalBase(text.normalize())) ?? match('full-name', oneNamed(name));
  });
}

export interface Resolution {
  /** Indexes of the names, in order. */
  order: Uint32Array;
  /** For each name, the index of the entry that places it, or -1. */
  placedBy: Int32Array;
  matches: (Match | undefined)[];
}

export function resolveOrder(names: string[], { entries, defaultOrder }: ManualOrder, strict = false): Resolution {
  const matches = matchEntries(names, entries, strict);
  const placedBy = new Int32Array(names.length).fill(-1);
  for (const ways of [['exact', 'full-name'], ['base'], ['normalised']]) {
    matches.forEach((match, at) => {
      if (match && ways.includes(match.how))
        for (const index of match.indexes) if (placedBy[index] < 0) placedBy[index] = at;
    });
  }
  const places = Float64Array.from(placedBy, (at, index) =>
    at >= 0 ? at + 1 : names[index].startsWith(INDEX) && baseName(names[index]) === INDEX ? 0 : NaN,
  );
  return { order: sortByNumbers(inDefaultOrder(names, defaultOrder), places), placedBy, matches };
}

interface Resolved extends Resolution {
  /** The names that the indexes refer to: those of the items that exist. */
  names: string[];
}

const resolved = new WeakMap<Listing, { pages: ManualOrder; state: string; result: Resolved }>();

/** Kept for as long as the listing and the order stay, since one change of a large folder asks several times. */
export function resolutionOf(listing: Listing, pages: ManualOrder, strict = false): Resolved {
  const known = resolved.get(listing);
  const state = `${listing.version} ${strict}`;
  if (known?.pages === pages && known.state === state) return known.result;
  const names = listing.presentNames();
  const result = { names, ...resolveOrder(names, pages, strict) };
  resolved.set(listing, { pages, state, result });
  return result;
}
