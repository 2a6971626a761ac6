// Matches the entries of pages.yaml to the names in a folder, and works out the resulting order.
import { baseName } from '../names/split.ts';
import { TextIndex } from '../names/text-index.ts';
import { inDefaultOrder } from './default-order.ts';
import { exactEntry, isOrderFile, type ManualOrder, type OrderEntry, REST_MARKER } from './model.ts';

/** How a pages.yaml entry matches an item. path-order, another library that reads pages.yaml, supports only `base`. */
export const MatchKind = {
  none: 0,
  /** `a` matches `a.md` and `a.png`. */
  base: 1,
  /** `./a.md` matches only `a.md`. */
  exact: 2,
  /** `a.md` matches only `a.md`. */
  fullName: 3,
  /** Like `base`, but only after Unicode normalisation, for example if `é` is encoded in two different ways. */
  normalised: 4,
  /** The entry is `...`, which stands for all unlisted items. */
  marker: 5,
} as const;

export interface Matches {
  /** For each entry, how it matches, such as by base name or as `./name`. */
  how: Uint8Array;
  /** For each entry, the index of the first name that it matches, or -1. */
  item: Int32Array;
  /** For each name, the index of the entry that gives the name its position, or -1. */
  placedBy: Int32Array;
  /** The index of the `...` entry, which stands for all unlisted items, or -1. */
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
 * Whether an entry is a base name that directly follows a `./` entry with that base name, like the `a` in the list
 * `./a.png, ./a.md, a`. It is written for the path-order library, which ignores `./` entries. An item that matches only
 * this entry, such as a new `a.txt`, has not been given a position by the user.
 */
export function isGroupEntry(entries: OrderEntry[], index: number): boolean {
  const previous = entries[index - 1]?.text;
  return Boolean(previous?.startsWith('./')) && baseName(fullNameIn(previous ?? '')) === entries[index].text;
}

/**
 * Matches the entries of pages.yaml to a folder's names in several rounds, the most common kind of match first.
 * Each round is one pass over the names, and is skipped if no unmatched entry could match in it.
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
   * Runs one round of matching. A pages.yaml entry that is still unmatched matches the names for which `keyOfName`
   * gives the same text as `keyOfEntry`. If several entries give the same text, the first one wins.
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
   * Finds the `...` entry, and decides which entry gives each name its position.
   * If several entries match a name, `./a.md` wins over `a.md`, which wins over `a`.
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

/** Normalises Unicode. Returns undefined for ASCII text, which cannot change, so that most names skip this matching. */
const normalised = (text = ''): string | undefined => (/[\x80-\uffff]/.test(text) ? text.normalize() : undefined);

/**
 * Matches the entries of pages.yaml to a folder's names. `strict` imitates the path-order library: an entry matches
 * only by base name (`a` for `a.md`), and `...` has no special meaning.
 */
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
  // The entry `pages` matches pages.yaml itself only if it matches no other item, such as `pages.md`.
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
  // Give each name a bucket number to sort by. Names that entry n matches get n + 1.
  // An unlisted `index` file gets 0, so it comes first. Other unlisted names go where the `...` entry is, or else last.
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

/** Whether pages.yaml lists the name at `index` below the `...` entry, and so after all unlisted items. */
export const isAfterMarker = ({ placedBy, marker }: Matches, index: number): boolean =>
  marker >= 0 && placedBy[index] > marker;
