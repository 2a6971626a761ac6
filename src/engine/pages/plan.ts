// Works out which entries pages.yaml needs for a given order. "Siblings" are items with the same base name.
import { message } from '../../messages/message.ts';
import { OrderDirError } from '../errors.ts';
import { baseName } from '../names/split.ts';
import { TextIndex } from '../names/text-index.ts';
import { isSidecarOrRaw, stemOf } from '../numbering/companions.ts';
import { defaultComparator } from './default-order.ts';
import { type Comments, exactEntry, isOrderFile, type ManualOrder, type OrderEntry, REST_MARKER } from './model.ts';
import { isIndex, isSingleItemMatch, type Matches, MatchKind, matchEntries } from './resolve.ts';
import { indexesOf, type Sequence } from './sequence.ts';

/** In a folder with more items than this, only the start of the order is listed. The rest follows the default order. */
const MAX_ITEMS_FOR_FULL_LIST = 10_000;

/**
 * `whole` lists every item. `leading` lists only as many items from the top as the order needs, including all moved
 * items.
 */
export type Extent = 'whole' | 'leading';

/**
 * The window lists all items, so that new items appear together in one position. It lists only the leading items if the
 * file sets a default order, or if the folder is very large.
 */
export const defaultExtent = (count: number, { defaultOrder }: ManualOrder): Extent =>
  defaultOrder !== undefined || count > MAX_ITEMS_FOR_FULL_LIST ? 'leading' : 'whole';

export interface PlanOptions {
  extent: Extent;
  moved?: string[];
  /** The comments of items that come from another folder, by name. */
  comments?: Map<string, Comments>;
}

/** Facts about the items that share a base name. The arrays are indexed by position in the order. */
interface Siblings {
  /** The position of the last item that has the same base name as this item. */
  last: Uint32Array;
  /** 1 if one entry with the base name would not give these items their positions, so each needs a `./name` entry. */
  needsExact: Uint8Array;
}

type CompareNames = (a: string, b: string) => number;

/** Returns `film` for `film.mkv`, and also for its subtitles `film.en.srt`. */
function companionStem(name: string): string {
  const stem = stemOf({ name, isFolder: false });
  return isSidecarOrRaw({ name, isFolder: false }) ? stemOf({ name: stem, isFolder: false }) : stem;
}

/** True for `a.jpg` and `a.xmp`. False for `Dr. No.mkv` and `Dr. Strangelove.mkv`, which only share a base name. */
export const areCompanions = (a: string, b: string): boolean =>
  baseName(a) === baseName(b) && companionStem(a) === companionStem(b);

function siblingsOf(
  { order, markerIndex }: Sequence,
  compare: CompareNames,
  hasOwnEntry: (position: number) => boolean,
  comments?: PlanOptions['comments'],
): Siblings {
  const bases = new TextIndex(order.length);
  const first = new Uint32Array(order.length);
  const last = new Uint32Array(order.length);
  const needsExact = new Uint8Array(order.length);
  for (let position = 0; position < order.length; position++) {
    const firstSibling = isOrderFile(order[position]) ? position : bases.add(baseName(order[position]), position);
    const previous = last[firstSibling];
    first[position] = firstSibling;
    last[firstSibling] = position;
    if (firstSibling === position) continue;
    const follows =
      previous + 1 === position && position !== markerIndex && compare(order[previous], order[position]) < 0;
    // A shared entry can have the comments of only its last item, so comments on an earlier item need exact entries.
    if (!follows || hasOwnEntry(previous) || hasOwnEntry(position) || comments?.has(order[previous]))
      needsExact[firstSibling] = 1;
    else if (!needsExact[firstSibling] && !areCompanions(order[previous], order[position]))
      needsExact[firstSibling] = 1;
  }
  for (let position = 0; position < order.length; position++) {
    last[position] = last[first[position]];
    needsExact[position] = needsExact[first[position]];
  }
  return { last, needsExact };
}

/**
 * Returns the range of items before the rest marker that need entries. All items after the marker are always listed.
 */
function listedPart(
  { order, markerIndex = order.length }: Sequence,
  { last, needsExact }: Siblings,
  compare: CompareNames,
  extent: Extent,
  mustList: (position: number) => boolean,
): [start: number, end: number] {
  let start = 0;
  if (extent === 'leading' && markerIndex > 0 && isIndex(order[0]) && !needsExact[0]) start = last[0] + 1;
  for (let position = 0; position < start; position++) if (mustList(position)) start = 0;
  const followsDefaultOrder = (position: number): boolean =>
    (extent === 'leading' || isOrderFile(order[position])) &&
    !mustList(position) &&
    !isIndex(order[position]) &&
    last[position] < markerIndex &&
    (position + 1 === markerIndex || compare(order[position], order[position + 1]) < 0);
  let end = markerIndex;
  while (end > start && followsDefaultOrder(end - 1)) end--;
  // An entry with a base name also matches that item's siblings, so extend the range to include them.
  for (let position = start; position < end; position++) end = Math.min(markerIndex, Math.max(end, last[position] + 1));
  return [start, end];
}

/** Only a name with at least three dots has a dot in its base name. */
const THREE_DOTS = /^[^.]*\.[^.]*\.[^.]*\./;

const TOP = -1;
const MARKER = -2;

/** Like a map from an item's position, `TOP` or `MARKER` to a list of entries. An array is faster than a Map here. */
class EntryLists {
  private readonly lists: (OrderEntry[] | undefined)[];

  constructor(count: number) {
    this.lists = new Array(count - MARKER);
  }

  get(key: number): OrderEntry[] | undefined {
    return this.lists[key - MARKER];
  }

  append(key: number, entry: OrderEntry): void {
    const entries = this.get(key);
    if (entries) entries.push(entry);
    else this.lists[key - MARKER] = [entry];
  }
}

/** The entries that are already in the file, grouped by the position of the item with which they will be written. */
class ExistingEntries {
  /** Entries that match exactly one item, such as `./a.md`. */
  readonly own: EntryLists;
  /** Entries that match by base name. They are stored at the position of the last sibling. */
  readonly shared: EntryLists;
  /** Entries that match no visible item. Each stays after the nearest earlier entry whose item is not moved. */
  readonly followers: EntryLists;
  readonly isBaseListed: Uint8Array;

  constructor(entries: OrderEntry[], matches: Matches, { last }: Siblings, isMoved: Uint8Array, keepsMarker: boolean) {
    const { how, item, placedBy, marker } = matches;
    this.own = new EntryLists(last.length);
    this.shared = new EntryLists(last.length);
    this.followers = new EntryLists(last.length);
    this.isBaseListed = new Uint8Array(last.length);
    let leader = TOP;
    for (let entryIndex = 0; entryIndex < entries.length; entryIndex++) {
      const entry = entries[entryIndex];
      const index = item[entryIndex];
      if (entryIndex === marker) leader = keepsMarker ? MARKER : leader;
      // Only the first rest marker has an effect, so any further markers must stay after it.
      else if (how[entryIndex] === MatchKind.marker) this.followers.append(MARKER, entry);
      else if (index < 0 || index >= last.length) this.followers.append(leader, entry);
      else if (isSingleItemMatch(how[entryIndex])) {
        this.own.append(index, entry);
        if (!isMoved[index]) leader = index;
      } else {
        this.shared.append(last[index], entry);
        if (how[entryIndex] === MatchKind.base) this.isBaseListed[last[index]] = 1;
        if (!isMoved[last[index]] && placedBy[last[index]] === entryIndex) leader = last[index];
      }
    }
  }
}

function markerFor({ order, unseen, markerIndex }: Sequence, existing: OrderEntry | undefined): OrderEntry[] {
  if (markerIndex === undefined) return [];
  if (existing) return [existing];
  const entries = [{ text: REST_MARKER }];
  if (matchEntries(order.concat(unseen), entries).marker === 0) return entries;
  throw new OrderDirError('invalid', message('pages.error.markerNameUsed'));
}

/**
 * Returns the entries that produce a sequence. All existing entries are kept, and new entries are added where needed.
 */
export function planEntries(sequence: Sequence, existing: ManualOrder, options: PlanOptions): OrderEntry[] {
  const { order, unseen, markerIndex = order.length } = sequence;
  const { extent, moved = [], comments } = options;
  const matches = matchEntries(order.concat(unseen), existing.entries);
  const { how, placedBy, marker } = matches;
  const isMoved = new Uint8Array(order.length);
  for (const position of indexesOf(sequence, moved)) isMoved[position] = 1;
  // The entry for `setup.exe.sha256.txt` is `setup.exe`. If that file is deleted, its entry would match the file
  // `setup.exe` by full name and move it. To prevent this, `setup.exe` gets an exact entry.
  const dottedBases = new Set(
    order.length > MAX_ITEMS_FOR_FULL_LIST ? [] : order.filter((name) => THREE_DOTS.test(name)).map(baseName),
  );
  const hasOwnEntry = (position: number): boolean =>
    (placedBy[position] >= 0 && isSingleItemMatch(how[placedBy[position]])) ||
    (dottedBases.size > 0 && dottedBases.has(order[position]));
  const compare = defaultComparator(existing.defaultOrder);
  const siblings = siblingsOf(sequence, compare, hasOwnEntry, comments);
  const [start, end] = listedPart(
    sequence,
    siblings,
    compare,
    extent,
    (position) => isMoved[position] === 1 || placedBy[position] >= 0,
  );
  const keepsMarker = sequence.markerIndex !== undefined;
  const { own, shared, followers, isBaseListed } = new ExistingEntries(
    existing.entries,
    matches,
    siblings,
    isMoved,
    keepsMarker,
  );

  const planned = [...(followers.get(TOP) ?? [])];
  const keep = (entries: OrderEntry[] | undefined): void => {
    if (entries) for (const entry of entries) planned.push(entry);
  };
  const add = (text: string, itemComments: Comments | undefined): void => {
    planned.push(itemComments ? { text, comments: itemComments } : { text });
  };
  const listItem = (position: number): void => {
    const name = order[position];
    const base = baseName(name);
    const hasBase = base !== REST_MARKER && !isOrderFile(name);
    const isExact = siblings.needsExact[position] === 1 || !hasBase || hasOwnEntry(position);
    if (own.get(position)) keep(own.get(position));
    else if (isExact) add(exactEntry(name), comments?.get(name));
    // The base name is written after the last sibling. New siblings then appear there, and path-order, which ignores
    // exact entries, gets nearly the same order.
    if (hasBase && siblings.last[position] === position && !isBaseListed[position])
      add(base, isExact ? undefined : comments?.get(name));
    keep(shared.get(position));
    keep(followers.get(position));
  };
  for (let position = start; position < end; position++) listItem(position);
  keep(markerFor(sequence, existing.entries[marker]));
  if (keepsMarker) keep(followers.get(MARKER));
  for (let position = markerIndex; position < order.length; position++) listItem(position);
  return planned;
}
