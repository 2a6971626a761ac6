import { Flag, type Listing, selectIds } from '../listing.ts';
import type { NameOptions } from '../spec.ts';
import { type Criterion, hasValue, plainComparator, valueComparator, valueFor } from './criteria.ts';
import { mergeInto } from './merge.ts';
import { nameOrderOf } from './name-order.ts';
import { sortByNumbers } from './sort-by-numbers.ts';

/** Below this many items, the radix sort's tables cost more than comparing. */
const RADIX_FROM = 200;

/** The criterion's value for each item as a number that sorts the same way, or NaN. */
function ascendingNumbers(listing: Listing, ids: Uint32Array, criterion: Criterion): Float64Array {
  const sign = criterion.direction === 'desc' ? -1 : 1;
  if (criterion.names) {
    const ranks = nameOrderOf(listing, criterion.names).ranks();
    const { amongFolders } = criterion;
    return ranks.map((rank, id) =>
      amongFolders === undefined || amongFolders === listing.has(id, Flag.folder) ? sign * rank : NaN,
    );
  }
  const numbers = new Float64Array(listing.names.length).fill(NaN);
  if (!criterion.compare) {
    for (const id of ids) numbers[id] = sign * (valueFor(criterion, listing.item(id)) as number);
    return numbers;
  }
  // Kinds and extensions repeat, so only the distinct values are compared.
  const values = Array.from(ids, (id) => valueFor(criterion, listing.item(id)));
  const compare = valueComparator(criterion);
  const distinct = [...new Set(values)].filter(hasValue).sort(compare);
  const ranks = new Map<unknown, number>();
  distinct.forEach((value, at) => {
    ranks.set(value, at > 0 && compare(distinct[at - 1], value) === 0 ? (ranks.get(distinct[at - 1]) as number) : at);
  });
  ids.forEach((id, at) => {
    numbers[id] = ranks.get(values[at]) ?? NaN;
  });
  return numbers;
}

function splitByFolder({ flags }: Listing, ids: Uint32Array, foldersLast: boolean): Uint32Array {
  const leading = foldersLast ? 0 : Flag.folder;
  const split = new Uint32Array(ids.length);
  let front = 0;
  let back = ids.length;
  for (let at = 0; at < ids.length; at++)
    split[(flags[ids[at]] & Flag.folder) === leading ? front++ : --back] = ids[at];
  split.subarray(front).reverse();
  return split;
}

function sortBy(listing: Listing, ids: Uint32Array, criterion: Criterion): Uint32Array {
  if (criterion.source === 'folders') return splitByFolder(listing, ids, criterion.direction === 'desc');
  const numbers = ascendingNumbers(listing, ids, criterion);
  if (ids.length >= RADIX_FROM) return sortByNumbers(ids, numbers);
  const compare = valueComparator({ ...criterion, compare: undefined, direction: 'asc' });
  return ids.toSorted((a, b) => compare(numbers[a], numbers[b]));
}

/** The ids of a listing's items in order: sorted by name once, then stably by each criterion from the last to the first. */
export function sortListing(listing: Listing, criteria: Criterion[]): Uint32Array {
  const steps = criteria.slice(0, -1);
  // The manual order has no ties, so nothing after it matters.
  for (const [at, { order, amongFolders, direction }] of steps.entries()) {
    if (!order || amongFolders !== undefined) continue;
    return steps
      .slice(0, at)
      .reduceRight((ids, step) => sortBy(listing, ids, step), direction === 'desc' ? order.toReversed() : order);
  }

  const names = criteria[steps.length].names as NameOptions;
  const last = steps.at(-1);
  const endsWithName = last?.amongFolders === undefined && JSON.stringify(last?.names) === JSON.stringify(names);
  if (endsWithName) steps.pop();
  const nameOrder = nameOrderOf(listing, names);
  const byName = listing.present(endsWithName && last?.direction === 'desc' ? nameOrder.descending() : nameOrder.ids());
  return steps.reduceRight((ids, step) => sortBy(listing, ids, step), byName);
}

/** Brings an order up to date after a few items were added, removed or given other values. */
export function mendOrder(listing: Listing, ids: Uint32Array, changed: number[], criteria: Criterion[]): Uint32Array {
  const isChanged = new Uint8Array(listing.names.length);
  for (const id of changed) isChanged[id] = 1;
  const compare = plainComparator(criteria);
  const kept = selectIds(ids, isChanged, 1, 0);
  const existing = changed.filter((id) => !listing.has(id, Flag.removed));
  return mergeInto(listing.present(kept), existing, (a, b) => compare(listing.item(a), listing.item(b))).merged;
}
