import { allIds, Flag, type Item, type Listing } from '../listing.ts';
import { type Collation, collation, compareBytes } from '../names/compare.ts';
import { stemLength } from '../names/split.ts';
import type { NameOptions } from '../spec.ts';
import { mergeInto } from './merge.ts';
import { isAscii, stemKeys } from './name-keys.ts';
import { radixSort } from './radix.ts';

type Named = Pick<Item, 'name' | 'isFolder'>;

/** The name key: stem, then extension. */
export function compareNameKey(a: Named, b: Named, compare: Collation['compare']): number {
  const endA = stemLength(a.name, a.isFolder);
  const endB = stemLength(b.name, b.isFolder);
  return (
    compare(a.name.slice(0, endA), b.name.slice(0, endB)) || compare(a.name.slice(endA + 1), b.name.slice(endB + 1))
  );
}

/** Below this many items, ranking the characters costs more than it saves. Those of ASCII are ranked only once. */
const RADIX_FROM = 200;
const RADIX_FROM_IN_ASCII = 16;

/** A listing's items by the name key, then by bytes. Items added to the listing later are merged in. */
class NameOrder {
  private sorted: Uint32Array = new Uint32Array(0);
  /** Items that the name key cannot tell from the one before. */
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

  /** The reverse order, except that items that tie stay in the order of their bytes. */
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

  /** Each item's position, shared by items that tie. */
  ranks(): Float64Array {
    const ids = this.ids();
    const ranks = new Float64Array(ids.length);
    for (let at = 0; at < ids.length; at++) ranks[ids[at]] = this.tied.has(ids[at]) ? ranks[ids[at - 1]] : at;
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

  /** Records whether the item at `at` ties with the one before, and tells whether it rightly follows it. */
  private checkNeighbours(at: number): boolean {
    const { sorted } = this;
    const result = this.compareKeys(sorted[at - 1], sorted[at]);
    if (result === 0) this.tied.add(sorted[at]);
    else if (this.tied.size > 0) this.tied.delete(sorted[at]);
    return result < 0 || (result === 0 && this.compare(sorted[at - 1], sorted[at]) <= 0);
  }

  private sortAll(): void {
    const { listing } = this;
    const count = listing.names.length;
    this.tied.clear();
    if (count >= RADIX_FROM || (count >= RADIX_FROM_IN_ASCII && listing.names.every(isAscii))) {
      const { keys, exact } = stemKeys(listing, this.collation);
      // Items with equal keys are always compared with each other, which marks them for the check below.
      this.sorted = radixSort(keys, (a, b) => {
        exact[a] = exact[b] = 0;
        return this.compare(a, b);
      });
      const { sorted } = this;
      let at = 1;
      while (at < count && ((exact[sorted[at - 1]] && exact[sorted[at]]) || this.checkNeighbours(at))) at++;
      if (at === count) return;
    } else this.sorted = allIds(count);
    // An Array's sort merges runs that are already in order, so mending a near miss is about linear.
    this.sorted = Uint32Array.from(Array.from(this.sorted).sort(this.compare));
    this.tied.clear();
    for (let at = 1; at < count; at++) this.checkNeighbours(at);
  }

  private mergeAdded(): void {
    const old = this.sorted;
    const added = Array.from({ length: this.listing.names.length - old.length }, (_, index) => old.length + index);
    const { merged, places } = mergeInto(old, added, this.compare);
    this.sorted = merged;
    for (const place of places)
      for (const at of [place, place + 1]) if (at > 0 && at < merged.length) this.checkNeighbours(at);
  }
}

const ORDERS_KEPT = 3;
const recentOrders = new WeakMap<Listing, Map<string, NameOrder>>();

export function nameOrderOf(listing: Listing, options: NameOptions): NameOrder {
  const recent = recentOrders.get(listing) ?? new Map<string, NameOrder>();
  recentOrders.set(listing, recent);
  const key = JSON.stringify(options, Object.keys(options).sort());
  const order = recent.get(key) ?? new NameOrder(listing, options);
  recent.delete(key);
  recent.set(key, order);
  if (recent.size > ORDERS_KEPT) recent.delete(recent.keys().next().value as string);
  return order;
}
