import { allIds, Flag, type Item, type Listing } from '../listing.ts';
import { type Collation, collation, compareBytes } from '../names/compare.ts';
import { stemLength } from '../names/split.ts';
import type { NameOptions } from '../spec.ts';
import { mergeInto } from './merge.ts';
import { isAscii, stemKeys } from './name-keys.ts';
import { radixSort } from './radix.ts';

type NameAndType = Pick<Item, 'name' | 'isFolder'>;

/** Compares two names by their stems (the name without its extension), and then by their extensions. */
export function compareNameKey(a: NameAndType, b: NameAndType, compare: Collation['compare']): number {
  const endA = stemLength(a.name, a.isFolder);
  const endB = stemLength(b.name, b.isFolder);
  return (
    compare(a.name.slice(0, endA), b.name.slice(0, endB)) || compare(a.name.slice(endA + 1), b.name.slice(endB + 1))
  );
}

/** For fewer items than this, ranking the characters for the radix sort takes more time than it saves. */
const MIN_ITEMS_FOR_RADIX = 200;
/** The ranks of ASCII characters are cached, so the radix sort is faster even for short lists of ASCII names. */
const MIN_ASCII_ITEMS_FOR_RADIX = 16;

/**
 * The ids of a folder's items, sorted by name. Names that compare as equal are sorted by their bytes.
 * Items that are added later are merged in.
 */
class NameOrder {
  private sorted: Uint32Array = new Uint32Array(0);
  /** The ids whose names compare as equal to the name just before them in `sorted`. */
  private readonly tied = new Set<number>();
  private readonly listing: Listing;
  private readonly collation: Collation;

  constructor(listing: Listing, options: NameOptions) {
    this.listing = listing;
    this.collation = collation(options);
  }

  ids(): Uint32Array {
    const added = this.listing.names.length - this.sorted.length;
    if (added > this.sorted.length / 16) this.sortAll();
    else if (added > 0) this.mergeAdded();
    return this.sorted;
  }

  /** Returns the reverse order, except that equal names are still in the ascending order of their bytes. */
  descending(): Uint32Array {
    const ids = this.ids().toReversed();
    if (this.tied.size === 0) return ids;
    const isTied = new Uint8Array(ids.length);
    for (const id of this.tied) isTied[id] = 1;
    for (let start = 0; start < ids.length; start++) {
      let end = start;
      while (isTied[ids[end]]) end++;
      if (end > start) ids.subarray(start, end + 1).reverse();
      start = end;
    }
    return ids;
  }

  /** Returns each item's position, by id. Items with equal names get the same position. */
  ranks(): Float64Array {
    const ids = this.ids();
    const ranks = new Float64Array(ids.length);
    for (let index = 0; index < ids.length; index++)
      ranks[ids[index]] = this.tied.has(ids[index]) ? ranks[ids[index - 1]] : index;
    return ranks;
  }

  private compareKeys(a: number, b: number): number {
    const { listing } = this;
    const first = { name: listing.names[a], isFolder: listing.has(a, Flag.folder) };
    const second = { name: listing.names[b], isFolder: listing.has(b, Flag.folder) };
    return compareNameKey(first, second, this.collation.compare);
  }

  private readonly compare = (a: number, b: number): number =>
    this.compareKeys(a, b) || compareBytes(this.listing.names[a], this.listing.names[b]);

  /** Updates `tied` for the item at `index`. Returns whether that item and the previous one are in the right order. */
  private checkNeighbours(index: number): boolean {
    const { sorted } = this;
    const result = this.compareKeys(sorted[index - 1], sorted[index]);
    if (result === 0) this.tied.add(sorted[index]);
    else if (this.tied.size > 0) this.tied.delete(sorted[index]);
    return result < 0 || (result === 0 && this.compare(sorted[index - 1], sorted[index]) <= 0);
  }

  private sortAll(): void {
    const { listing } = this;
    const count = listing.names.length;
    this.tied.clear();
    if (count >= MIN_ITEMS_FOR_RADIX || (count >= MIN_ASCII_ITEMS_FOR_RADIX && listing.names.every(isAscii))) {
      const { keys, exact } = stemKeys(listing, this.collation);
      // The radix sort calls this function for two items with equal keys.
      // Clearing `exact` makes the loop below compare their names too.
      this.sorted = radixSort(keys, (a, b) => {
        exact[a] = 0;
        exact[b] = 0;
        return this.compare(a, b);
      });
      const { sorted } = this;
      // The keys can be wrong for unusual characters.
      // Check each pair of neighbours with the comparator, unless both keys are known to be reliable (`exact`).
      let index = 1;
      while (index < count && ((exact[sorted[index - 1]] && exact[sorted[index]]) || this.checkNeighbours(index)))
        index++;
      if (index === count) return;
    } else this.sorted = allIds(count);
    // `Array.sort` takes about linear time on a nearly sorted list, so it is a cheap way to fix
    // the radix sort's few mistakes.
    this.sorted = Uint32Array.from(Array.from(this.sorted).sort(this.compare));
    this.tied.clear();
    for (let index = 1; index < count; index++) this.checkNeighbours(index);
  }

  private mergeAdded(): void {
    const old = this.sorted;
    const added = Array.from({ length: this.listing.names.length - old.length }, (_, index) => old.length + index);
    const { merged, positions } = mergeInto(old, added, this.compare);
    this.sorted = merged;
    for (const position of positions) {
      if (position > 0) this.checkNeighbours(position);
      if (position + 1 < merged.length) this.checkNeighbours(position + 1);
    }
  }
}

const MAX_CACHED_ORDERS = 3;
const recentOrders = new WeakMap<Listing, Map<string, NameOrder>>();

/** Returns a folder's items sorted by name, from a cache. The cache keeps the orders for the last few `options`. */
export function nameOrderOf(listing: Listing, options: NameOptions): NameOrder {
  const recent = recentOrders.get(listing) ?? new Map<string, NameOrder>();
  recentOrders.set(listing, recent);
  const key = JSON.stringify(options, Object.keys(options).sort());
  const order = recent.get(key) ?? new NameOrder(listing, options);
  recent.delete(key);
  recent.set(key, order);
  if (recent.size > MAX_CACHED_ORDERS) recent.delete(recent.keys().next().value as string);
  return order;
}
