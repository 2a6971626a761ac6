// Matches the entries of pages.yaml to the names in a folder, and works out the resulting order.
import { baseName } from '../names/split.ts';
import { TextIndex } from '../names/text-index.ts';
import { inDefaultOrder } from './default-order.ts';
import { exactEntry, isOrderFile, type ManualOrder, type OrderEntry, REST_MARKER } from './model.ts';

/** How an entry matches an item. path-order understands only `base`. */
export const MatchKind = {
  none: 0,
  /** `a` matches `a.md` and `a.png`. */
  base: 1,
  /** `./a.md` matches only `a.md`. */
  exact: 2,
  /** `a.md` matches only `a.md`. */
  fullName: 3,
  /** The entry matches a base name after Unicode normalisation. */
  normalised: 4,
  /** The entry is the rest marker. */
  marker: 5,
} as const;

export interface Matches {
  /** For each entry, how it matches, such as by base name or as `./name`. */
  how: Uint8Array;
  /** For each entry, the index of the first name that it matches, or -1. */
  item: Int32Array;
  /** For each name, the index of the entry that gives the name its position, or -1. */
  placedBy: Int32Array;
  /** The index of the rest marker among the entries, or -1. */
  marker: number;
}

export const INDEX = 'index';
export const isIndex = (name: string): boolean => name.startsWith(INDEX) && baseName(name) === INDEX;
export const isSingleItemMatch = (how: number): boolean => how === MatchKind.exact || how === MatchKind.fullName;

/** Reads an entry as the full name of an item, by removing a leading `./` and a trailing `/`. */
export function fullNameIn(text: string): string {
  const bare = text.endsWith('/') ? text.slice(0, -1) : text;
  return bare.startsWith('./') ? bare.slice(2) : bare;
}

/**
 * Whether an entry is a base name that directly follows an exact entry with that base name, like `a` in `./a.png,
 * ./a.md, a`. Such an entry is written for path-order, which ignores exact entries. An item that matches only this
 * entry has no position of its own yet.
 */
export function isGroupEntry(entries: OrderEntry[], index: number): boolean {
  const previous = entries[index - 1]?.text;
  return Boolean(previous?.startsWith('./')) && baseName(fullNameIn(previous ?? '')) === entries[index].text;
}

/**
 * Matches entries to names in several rounds, with the most common kind of match first. Each round is one pass over the
 * names, and is skipped if no unmatched entry could match in it.
 */
class EntryMatcher implements Matches {
  readonly how: Uint8Array;
  readonly item: Int32Array;
  readonly placedBy: Int32Array;
  marker = -1;
  private readonly names: string[];
  private readonly entries: OrderEntry[];

  constructor(names: string[], entries: OrderEntry[]) {
    this.names = names;
    this.entries = entries;
    this.how = new Uint8Array(entries.length);
    this.item = new Int32Array(entries.length).fill(-1);
    this.placedBy = new Int32Array(names.length).fill(-1);
  }

  /**
   * Matches each unmatched entry to the names that have the same key. If several entries share a key, the first one
   * wins.
   */
  round(
    kind: number,
    keyOfEntry: (text: string) => string | undefined,
    keyOfName: (name: string) => string | undefined,
  ): void {
    const { names, entries, how, item, placedBy } = this;
    const unmatched: number[] = [];
    const texts: string[] = [];
    for (let entryIndex = 0; entryIndex < entries.length; entryIndex++) {
      const text = how[entryIndex] === MatchKind.none ? entries[entryIndex].text : null;
      const key = text === null ? undefined : keyOfEntry(text);
      if (key === undefined) continue;
      unmatched.push(entryIndex);
      texts.push(key);
    }
    if (unmatched.length === 0) return;
    // The index holds only the unmatched entries, because a small table stays in the processor's cache.
    const keys = new TextIndex(unmatched.length);
    const firstWithSameKey = texts.map((key, keyIndex) => unmatched[keys.add(key, keyIndex)]);
    const matchesOneItem = isSingleItemMatch(kind);
    for (let index = 0; index < names.length; index++) {
      const key = keyOfName(names[index]);
      const keyIndex = key === undefined ? -1 : keys.find(key);
      if (keyIndex < 0) continue;
      const entryIndex = unmatched[keyIndex];
      if (item[entryIndex] < 0 || (matchesOneItem && names[index] < names[item[entryIndex]])) item[entryIndex] = index;
      how[entryIndex] = kind;
      if (!matchesOneItem && placedBy[index] < 0) placedBy[index] = entryIndex;
    }
    for (let keyIndex = 0; keyIndex < unmatched.length; keyIndex++) {
      how[unmatched[keyIndex]] = how[firstWithSameKey[keyIndex]];
      item[unmatched[keyIndex]] = item[firstWithSameKey[keyIndex]];
    }
  }

  /**
   * Finds the rest marker, and decides which entry gives each name its position: `./a.md` wins over `a.md`, which wins
   * over `a`.
   */
  finish(): Matches {
    const { entries, how, item, placedBy } = this;
    for (let entryIndex = entries.length - 1; entryIndex >= 0; entryIndex--) {
      if (isSingleItemMatch(how[entryIndex])) {
        if (entries[entryIndex].text?.startsWith(exactEntry(''))) how[entryIndex] = MatchKind.exact;
        if (how[entryIndex] === MatchKind.exact || how[placedBy[item[entryIndex]]] !== MatchKind.exact)
          placedBy[item[entryIndex]] = entryIndex;
      } else if (how[entryIndex] === MatchKind.none && entries[entryIndex].text === REST_MARKER) {
        how[entryIndex] = MatchKind.marker;
        this.marker = entryIndex;
      }
    }
    return { how, item, placedBy, marker: this.marker };
  }
}

/** Returns undefined for ASCII text, which normalising cannot change. Most entries therefore skip the slow rounds. */
const normalised = (text = ''): string | undefined => (/[\x80-\uffff]/.test(text) ? text.normalize() : undefined);

/** With `strict`, entries match only by base name and there is no rest marker, exactly as in path-order. */
export function matchEntries(names: string[], entries: OrderEntry[], strict = false): Matches {
  const matcher = new EntryMatcher(names, entries);
  const unchanged = (text: string): string => text;
  if (strict) {
    matcher.round(MatchKind.base, unchanged, baseName);
    return { ...matcher.finish(), marker: -1 };
  }
  const ownBase = (name: string): string | undefined => (isOrderFile(name) ? undefined : baseName(name));
  const unlessExact = (text: string): string | undefined => (text.startsWith(exactEntry('')) ? undefined : text);
  matcher.round(MatchKind.base, unchanged, ownBase);
  // (text.startsWith('pages') => The entry `pages` matches pages.yaml only if it matches no other item.
  matcher.round(MatchKind.base, (text) => (text.startsWith('pages') ? text : undefined), baseName);
  matcher.round(
    MatchKind.normalised,
    (text) => normalised(unlessExact(text)),
    (name) => normalised(ownBase(name)),
  );
  matcher.round(MatchKind.fullName, fullNameIn, unchanged);
  matcher.round(MatchKind.fullName, (text) => normalised(fullNameIn(text)), normalised);
  return matcher.finish();
}

export interface Resolution extends Matches {
  /** The indexes of the names, in the manual order. */
  order: Uint32Array;
}

export function resolveOrder(names: string[], { entries, defaultOrder }: ManualOrder, strict = false): Resolution {
  const matches = matchEntries(names, entries, strict);
  const { placedBy, marker } = matches;
  // Each name goes into a bucket. Bucket 0 is for an unlisted `index` file, and bucket n + 1 is for entry n.
  const restBucket = (marker < 0 ? entries.length : marker) + 1;
  const buckets = placedBy.map((entry, index) => {
    if (entry >= 0) return entry + 1;
    return isIndex(names[index]) ? 0 : restBucket;
  });
  const sizes = new Uint32Array(entries.length + 2);
  for (let index = 0; index < buckets.length; index++) sizes[buckets[index]]++;
  const nextPosition = new Uint32Array(sizes.length);
  for (let bucket = 1; bucket < sizes.length; bucket++)
    nextPosition[bucket] = nextPosition[bucket - 1] + sizes[bucket - 1];

  // Only the names that share a bucket with other names have to be sorted.
  const order = new Uint32Array(names.length);
  const sharing: number[] = [];
  for (let index = 0; index < buckets.length; index++) {
    if (sizes[buckets[index]] === 1) order[nextPosition[buckets[index]]] = index;
    else sharing.push(index);
  }
  const sorted = inDefaultOrder(
    sharing.map((index) => names[index]),
    defaultOrder,
  );
  for (let rank = 0; rank < sorted.length; rank++) {
    const index = sharing[sorted[rank]];
    order[nextPosition[buckets[index]]++] = index;
  }
  return { ...matches, order };
}

/** Whether the entry for the name at `index` comes after the rest marker. */
export const isAfterMarker = ({ placedBy, marker }: Matches, index: number): boolean =>
  marker >= 0 && placedBy[index] > marker;
