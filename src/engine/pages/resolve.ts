import { baseName } from '../names/split.ts';
import { TextIndex } from '../names/text-index.ts';
import { inDefaultOrder } from './default-order.ts';
import { exactEntry, isOrderFile, type ManualOrder, type OrderEntry, REST_MARKER } from './model.ts';

/** How an entry matches: by base name, as `./name`, in one of the ways people type and path-order skips, or not. */
export const How = { none: 0, base: 1, exact: 2, fullName: 3, normalised: 4, marker: 5 } as const;

export interface Matches {
  /** By entry: how it matches, and the index of the first name that it does, or -1. */
  how: Uint8Array;
  item: Int32Array;
  /** By name: the index of the entry that places it, or -1. */
  placedBy: Int32Array;
  /** The index of the rest marker among the entries, or -1. */
  marker: number;
}

export const INDEX = 'index';
export const isIndex = (name: string): boolean => name.startsWith(INDEX) && baseName(name) === INDEX;
export const placesOneItem = (how: number): boolean => how === How.exact || how === How.fullName;

/** The item's name that an entry means, if it is not a base name. */
export function fullNameIn(text: string): string {
  const bare = text.endsWith('/') ? text.slice(0, -1) : text;
  return bare.startsWith('./') ? bare.slice(2) : bare;
}

/**
 * Whether an entry is the base name that follows a group's exact entries. It is there for path-order. An item that it
 * places only shares that base name, and has no position of its own yet.
 */
export function isGroupEntry(entries: OrderEntry[], index: number): boolean {
  const previous = entries[index - 1]?.text;
  return Boolean(previous?.startsWith('./')) && baseName(fullNameIn(previous ?? '')) === entries[index].text;
}

/** Matches in rounds, from the usual way to the rarest. Each round is one pass over the names, and most are skipped. */
class Matcher implements Matches {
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

  /** Gives each unmatched entry the names with its key. Of entries with one key, the first places them. */
  round(
    way: number,
    keyOfEntry: (text: string) => string | undefined,
    keyOfName: (name: string) => string | undefined,
  ): void {
    const { names, entries, how, item, placedBy } = this;
    const [open, texts]: [number[], string[]] = [[], []];
    for (let at = 0; at < entries.length; at++) {
      const text = how[at] === How.none ? entries[at].text : null;
      const key = text === null ? undefined : keyOfEntry(text);
      if (key === undefined) continue;
      open.push(at);
      texts.push(key);
    }
    if (open.length === 0) return;
    // A table no larger than it must be stays in the processor's cache.
    const keys = new TextIndex(open.length);
    const firsts = texts.map((key, nth) => open[keys.add(key, nth)]);
    const takesOne = placesOneItem(way);
    for (let index = 0; index < names.length; index++) {
      const key = keyOfName(names[index]);
      const nth = key === undefined ? -1 : keys.find(key);
      if (nth < 0) continue;
      const at = open[nth];
      if (item[at] < 0 || (takesOne && names[index] < names[item[at]])) item[at] = index;
      how[at] = way;
      if (!takesOne && placedBy[index] < 0) placedBy[index] = at;
    }
    for (let nth = 0; nth < open.length; nth++) {
      how[open[nth]] = how[firsts[nth]];
      item[open[nth]] = item[firsts[nth]];
    }
  }

  /** An entry for one item outranks its base name, and an exact one outranks all. */
  finish(): Matches {
    const { entries, how, item, placedBy } = this;
    for (let at = entries.length - 1; at >= 0; at--) {
      if (placesOneItem(how[at])) {
        if (entries[at].text?.startsWith(exactEntry(''))) how[at] = How.exact;
        if (how[at] === How.exact || how[placedBy[item[at]]] !== How.exact) placedBy[item[at]] = at;
      } else if (how[at] === How.none && entries[at].text === REST_MARKER) {
        how[at] = How.marker;
        this.marker = at;
      }
    }
    return { how, item, placedBy, marker: this.marker };
  }
}

/** ASCII is spelt in one way only, which spares most entries the slow rounds. */
const normalised = (text = ''): string | undefined => (/[\x80-\uffff]/.test(text) ? text.normalize() : undefined);

export function matchEntries(names: string[], entries: OrderEntry[], strict = false): Matches {
  const matcher = new Matcher(names, entries);
  const itself = (text: string): string => text;
  if (strict) {
    matcher.round(How.base, itself, baseName);
    return { ...matcher.finish(), marker: -1 };
  }
  const ownBase = (name: string): string | undefined => (isOrderFile(name) ? undefined : baseName(name));
  const unlessExact = (text: string): string | undefined => (text.startsWith(exactEntry('')) ? undefined : text);
  matcher.round(How.base, itself, ownBase);
  matcher.round(How.base, (text) => (text.startsWith('pages') ? text : undefined), baseName);
  matcher.round(
    How.normalised,
    (text) => normalised(unlessExact(text)),
    (name) => normalised(ownBase(name)),
  );
  matcher.round(How.fullName, fullNameIn, itself);
  matcher.round(How.fullName, (text) => normalised(fullNameIn(text)), normalised);
  return matcher.finish();
}

export interface Resolution extends Matches {
  /** Indexes of the names, in order. */
  order: Uint32Array;
}

export function resolveOrder(names: string[], { entries, defaultOrder }: ManualOrder, strict = false): Resolution {
  const matches = matchEntries(names, entries, strict);
  const { placedBy, marker } = matches;
  // Slot 0 is for an unlisted index, and each entry has the one after its own index.
  const restSlot = (marker < 0 ? entries.length : marker) + 1;
  const slots = placedBy.map((entry, index) => (entry >= 0 ? entry + 1 : isIndex(names[index]) ? 0 : restSlot));
  const sizes = new Uint32Array(entries.length + 2);
  for (let index = 0; index < slots.length; index++) sizes[slots[index]]++;
  const next = new Uint32Array(sizes.length);
  for (let slot = 1; slot < sizes.length; slot++) next[slot] = next[slot - 1] + sizes[slot - 1];

  // Only the items that share a slot need sorting.
  const order = new Uint32Array(names.length);
  const sharing: number[] = [];
  for (let index = 0; index < slots.length; index++) {
    if (sizes[slots[index]] === 1) order[next[slots[index]]] = index;
    else sharing.push(index);
  }
  const sorted = inDefaultOrder(
    sharing.map((index) => names[index]),
    defaultOrder,
  );
  for (let at = 0; at < sorted.length; at++) order[next[slots[sharing[sorted[at]]]]++] = sharing[sorted[at]];
  return { ...matches, order };
}

/** Whether an item stands behind the rest marker. */
export const isBehindMarker = ({ placedBy, marker }: Matches, index: number): boolean =>
  marker >= 0 && placedBy[index] > marker;
