import { message } from '../../messages/message.ts';
import { OrderDirError } from '../errors.ts';
import { baseName } from '../names/split.ts';
import { TextIndex } from '../names/text-index.ts';
import { isFollower, stemOf } from '../numbering/companions.ts';
import { defaultComparator } from './default-order.ts';
import { type Comments, exactEntry, isOrderFile, type ManualOrder, type OrderEntry, REST_MARKER } from './model.ts';
import { How, isIndex, type Matches, matchEntries, placesOneItem } from './resolve.ts';
import { indexesOf, type Sequence } from './sequence.ts';

/** In a larger folder the rest is taken to be automatic. */
const LISTED_WHOLE_UP_TO = 10_000;

/** Whether to list every item, or the shortest leading part that gives the order and holds the moved ones. */
export type Extent = 'whole' | 'leading';

/** The window lists everything, so that newcomers arrive in one place, unless the rest is meant to be automatic. */
export const usualExtent = (count: number, { defaultOrder }: ManualOrder): Extent =>
  defaultOrder !== undefined || count > LISTED_WHOLE_UP_TO ? 'leading' : 'whole';

export interface PlanOptions {
  extent: Extent;
  moved?: string[];
  /** By name, for items that come from another folder. */
  comments?: Map<string, Comments>;
}

/** What base names can and cannot say about an order. Everything is by index in it. */
interface Siblings {
  /** The last of the items with its base name. */
  last: Uint32Array;
  /** Set where the base name alone does not give those items their places. */
  needsExact: Uint8Array;
}

type Compare = (a: string, b: string) => number;

/** `film` for `film.mkv`, and also for its subtitles `film.en.srt`. */
function companionStem(name: string): string {
  const stem = stemOf({ name, isFolder: false });
  return isFollower({ name, isFolder: false }) ? stemOf({ name: stem, isFolder: false }) : stem;
}

/** True for `a.jpg` and `a.xmp`. False for `Dr. No.mkv` and `Dr. Strangelove.mkv`, which only share a base name. */
export const areCompanions = (a: string, b: string): boolean =>
  baseName(a) === baseName(b) && companionStem(a) === companionStem(b);

function siblingsOf(
  { order, restAt }: Sequence,
  compare: Compare,
  hasOwn: (at: number) => boolean,
  comments?: PlanOptions['comments'],
): Siblings {
  const bases = new TextIndex(order.length);
  const first = new Uint32Array(order.length);
  const last = new Uint32Array(order.length);
  const needsExact = new Uint8Array(order.length);
  for (let at = 0; at < order.length; at++) {
    const head = isOrderFile(order[at]) ? at : bases.add(baseName(order[at]), at);
    const previous = last[head];
    first[at] = head;
    last[head] = at;
    if (head === at) continue;
    const follows = previous + 1 === at && at !== restAt && compare(order[previous], order[at]) < 0;
    // A shared entry carries the comments of its last item alone.
    if (!follows || hasOwn(previous) || hasOwn(at) || comments?.has(order[previous])) needsExact[head] = 1;
    else if (!needsExact[head] && !areCompanions(order[previous], order[at])) needsExact[head] = 1;
  }
  for (let at = 0; at < order.length; at++) {
    last[at] = last[first[at]];
    needsExact[at] = needsExact[first[at]];
  }
  return { last, needsExact };
}

/** The items from `start` up to `end` are listed before the marker; all behind it are listed anyway. */
function listedPart(
  { order, restAt = order.length }: Sequence,
  { last, needsExact }: Siblings,
  compare: Compare,
  extent: Extent,
  mustList: (at: number) => boolean,
): [start: number, end: number] {
  let start = 0;
  if (extent === 'leading' && restAt > 0 && isIndex(order[0]) && !needsExact[0]) start = last[0] + 1;
  for (let at = 0; at < start; at++) if (mustList(at)) start = 0;
  const followsByItself = (at: number): boolean =>
    (extent === 'leading' || isOrderFile(order[at])) &&
    !mustList(at) &&
    !isIndex(order[at]) &&
    last[at] < restAt &&
    (at + 1 === restAt || compare(order[at], order[at + 1]) < 0);
  let end = restAt;
  while (end > start && followsByItself(end - 1)) end--;
  // A base name takes its siblings along.
  for (let at = start; at < end; at++) end = Math.min(restAt, Math.max(end, last[at] + 1));
  return [start, end];
}

/** Only such a name has a dot in its base name. */
const THREE_DOTS = /^[^.]*\.[^.]*\.[^.]*\./;

const TOP = -1;
const MARKER = -2;

/** Lists of entries by an item's index, or by `TOP` or `MARKER`. */
class EntryLists {
  private readonly lists: (OrderEntry[] | undefined)[];

  constructor(count: number) {
    this.lists = new Array(count - MARKER);
  }

  get(key: number): OrderEntry[] | undefined {
    return this.lists[key - MARKER];
  }

  append(key: number, entry: OrderEntry): void {
    if (!this.get(key)?.push(entry)) this.lists[key - MARKER] = [entry];
  }
}

/** The file's entries, by the index of the item that each is written with. */
class PresentEntries {
  /** Those that place the item alone, and those that place it with its siblings. */
  readonly own: EntryLists;
  readonly shared: EntryLists;
  /** Those that place nothing seen stay behind their nearest neighbour that is not moved. */
  readonly followers: EntryLists;
  readonly isBaseListed: Uint8Array;

  constructor(entries: OrderEntry[], matches: Matches, { last }: Siblings, isMoved: Uint8Array, keepsMarker: boolean) {
    const { how, item, placedBy, marker } = matches;
    [this.own, this.shared, this.followers] = [0, 1, 2].map(() => new EntryLists(last.length));
    this.isBaseListed = new Uint8Array(last.length);
    let leader = TOP;
    for (let at = 0; at < entries.length; at++) {
      const entry = entries[at];
      const index = item[at];
      if (at === marker) leader = keepsMarker ? MARKER : leader;
      // Only the first marker counts, so no other may get ahead of it.
      else if (how[at] === How.marker) this.followers.append(MARKER, entry);
      else if (index < 0 || index >= last.length) this.followers.append(leader, entry);
      else if (placesOneItem(how[at])) {
        this.own.append(index, entry);
        if (!isMoved[index]) leader = index;
      } else {
        this.shared.append(last[index], entry);
        if (how[at] === How.base) this.isBaseListed[last[index]] = 1;
        if (!isMoved[last[index]] && placedBy[last[index]] === at) leader = last[index];
      }
    }
  }
}

function markerFor({ order, unseen, restAt }: Sequence, present: OrderEntry | undefined): OrderEntry[] {
  if (restAt === undefined) return [];
  if (present) return [present];
  const entries = [{ text: REST_MARKER }];
  if (matchEntries(order.concat(unseen), entries).marker === 0) return entries;
  throw new OrderDirError('invalid', message('pages.error.markerNameUsed'));
}

/** The entries that give a sequence: every present one, and the new ones that it needs. */
export function planEntries(sequence: Sequence, present: ManualOrder, options: PlanOptions): OrderEntry[] {
  const { order, unseen, restAt = order.length } = sequence;
  const { extent, moved = [], comments } = options;
  const matches = matchEntries(order.concat(unseen), present.entries);
  const { how, placedBy, marker } = matches;
  const isMoved = new Uint8Array(order.length);
  for (const at of indexesOf(sequence, moved)) isMoved[at] = 1;
  // Once `setup.exe.sha256.txt` is gone, its entry reads as the full name of `setup.exe`, unless that has an exact one.
  const dottedBases = new Set(
    order.length > LISTED_WHOLE_UP_TO ? [] : order.filter((name) => THREE_DOTS.test(name)).map(baseName),
  );
  const hasOwn = (at: number): boolean =>
    (placedBy[at] >= 0 && placesOneItem(how[placedBy[at]])) || (dottedBases.size > 0 && dottedBases.has(order[at]));
  const compare = defaultComparator(present.defaultOrder);
  const siblings = siblingsOf(sequence, compare, hasOwn, comments);
  const [start, end] = listedPart(sequence, siblings, compare, extent, (at) => isMoved[at] === 1 || placedBy[at] >= 0);
  const keepsMarker = sequence.restAt !== undefined;
  const { own, shared, followers, isBaseListed } = new PresentEntries(
    present.entries,
    matches,
    siblings,
    isMoved,
    keepsMarker,
  );

  const planned = [...(followers.get(TOP) ?? [])];
  const keep = (entries: OrderEntry[] | undefined): void => {
    if (entries) for (const entry of entries) planned.push(entry);
  };
  const add = (text: string, name: string): void => {
    const carried = comments?.get(name);
    planned.push(carried ? { text, comments: carried } : { text });
  };
  const list = (at: number): void => {
    const name = order[at];
    const base = baseName(name);
    const hasBase = base !== REST_MARKER && !isOrderFile(name);
    const isExact = siblings.needsExact[at] === 1 || !hasBase || hasOwn(at);
    if (own.get(at)) keep(own.get(at));
    else if (isExact) add(exactEntry(name), name);
    // After the last of its items, a base name brings a newcomer there, and takes path-order close to the order.
    if (hasBase && siblings.last[at] === at && !isBaseListed[at]) add(base, isExact ? '' : name);
    keep(shared.get(at));
    keep(followers.get(at));
  };
  for (let at = start; at < end; at++) list(at);
  keep(markerFor(sequence, present.entries[marker]));
  if (keepsMarker) keep(followers.get(MARKER));
  for (let at = restAt; at < order.length; at++) list(at);
  return planned;
}
