// Works out which entries pages.yaml needs for a given order. "Siblings" are items with the same base name (the name
// without its extensions), such as `a.md` and `a.png`. The single entry `a` matches both.
import { message } from '../../messages/message.ts';
import { OrderDirError } from '../errors.ts';
import { baseName } from '../names/split.ts';
import { TextIndex } from '../names/text-index.ts';
import { isSidecarOrRaw, stemOf } from '../numbering/companions.ts';
import { defaultComparator } from './default-order.ts';
import { type Comments, exactEntry, isOrderFile, type ManualOrder, type OrderEntry, REST_MARKER } from './model.ts';
import { isIndex, isSingleItemMatch, type Matches, MatchKind, matchEntries } from './resolve.ts';
import { indexesOf, type Sequence } from './sequence.ts';

/** In a folder with more items than this, pages.yaml lists only the top of the order, and not every item. */
const MAX_ITEMS_FOR_FULL_LIST = 10_000;

/**
 * How much of a folder pages.yaml lists. `whole` is every item.
 * `leading` is only as many items from the top as the order needs, including all moved items.
 */
export type Extent = 'whole' | 'leading';

/**
 * Decides how many items pages.yaml lists. Normally it lists all of them, so that files which are added later appear
 * together. It lists only the top of the order if it has a `defaultOrder`, or if the folder is very large.
 */
export const defaultExtent = (count: number, { defaultOrder }: ManualOrder): Extent =>
  defaultOrder !== undefined || count > MAX_ITEMS_FOR_FULL_LIST ? 'leading' : 'whole';

export interface PlanOptions {
  extent: Extent;
  moved?: string[];
  /** The comments of items that come from another folder, by name. */
  comments?: Map<string, Comments>;
}

/** Facts about items with the same base name, such as `a.md` and `a.png`. The arrays are indexed by position. */
interface Siblings {
  /** The position of the last item that has the same base name as this item. */
  last: Uint32Array;
  /** 1 if each of these items needs its own entry (`./a.md`), because the one entry `a` cannot express their order. */
  needsExact: Uint8Array;
}

type CompareNames = (a: string, b: string) => number;

/** Returns `film` for `film.mkv`, and also for its subtitles `film.en.srt`. */
function companionStem(name: string): string {
  const stem = stemOf({ name, isFolder: false });
  return isSidecarOrRaw({ name, isFolder: false }) ? stemOf({ name: stem, isFolder: false }) : stem;
}

/**
 * Whether two files belong together, as `a.jpg` and `a.xmp` do.
 * False for `Dr. No.mkv` and `Dr. Strangelove.mkv`, although both have the base name `Dr`.
 */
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
    // One entry such as `a` can stand for `a.md` and `a.png`, but it can carry only the last item's YAML comments.
    // If an earlier item has comments, each item needs its own `./name` entry.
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
 * Returns the range of positions that pages.yaml must list before its `...` entry, which stands for the unlisted items.
 * The items after `...` are always listed.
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
  // The entry `a` for `a.md` also matches `a.png`, so extend the range to the last item with the same base name.
  for (let position = start; position < end; position++) end = Math.min(markerIndex, Math.max(end, last[position] + 1));
  return [start, end];
}

/** A base name is a name without its last two dotted parts, so it has a dot only if the name has three or more. */
const THREE_DOTS = /^[^.]*\.[^.]*\.[^.]*\./;

const TOP = -1;
const MARKER = -2;

/**
 * Holds a list of pages.yaml entries for each item position, for the top of the file (`TOP`), and for the `...` entry
 * (`MARKER`). It uses an array, which is faster than a Map here.
 */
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

/** The entries that pages.yaml already has, grouped by the new position of the item that they are written next to. */
class ExistingEntries {
  /** Entries that match exactly one item, such as `./a.md`. */
  readonly own: EntryLists;
  /** Entries such as `a`, which match `a.md` and `a.png`. Each is stored at the position of its last item. */
  readonly shared: EntryLists;
  /**
   * Entries that match no visible item, such as that of a deleted file.
   * Each is written after the nearest entry above it whose item is not being moved.
   */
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
      // pages.yaml has a second `...` entry. Only the first one has an effect, so keep this one after the first.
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
 * Returns the pages.yaml entries that give the order in `sequence`.
 * Existing entries are kept, and new entries are added where needed.
 */
export function planEntries(sequence: Sequence, existing: ManualOrder, options: PlanOptions): OrderEntry[] {
  const { order, unseen, markerIndex = order.length } = sequence;
  const { extent, moved = [], comments } = options;
  const matches = matchEntries(order.concat(unseen), existing.entries);
  const { how, placedBy, marker } = matches;
  const isMoved = new Uint8Array(order.length);
  for (const position of indexesOf(sequence, moved)) isMoved[position] = 1;
  // The entry for the file `setup.exe.sha256.txt` is its base name, `setup.exe`. If that file were deleted, the entry
  // would match the file `setup.exe` and move it. To prevent this, `setup.exe` gets the entry `./setup.exe`.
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
    // Write the base name (`a`) after the last item that has it (`./a.md`, `./a.png`). A new `a.txt` then appears
    // there. Also, the path-order library ignores `./` entries, and gets nearly the same order from this entry.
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
