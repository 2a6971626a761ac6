import { Flag, type Listing, selectIds } from '../listing.ts';
import type { NameOptions } from '../spec.ts';
import { type Criterion, hasValue, plainComparator, valueComparator, valueFor } from './criteria.ts';
import { mergeInto } from './merge.ts';
import { nameOrderOf } from './name-order.ts';
import { sortByNumbers } from './sort-by-numbers.ts';

/** For fewer items than this, a comparison sort is faster than setting up the radix sort. */
const MIN_ITEMS_FOR_RADIX = 200;

/**
 * Returns a number for each id, such that sorting the numbers gives the criterion's order. NaN means that an item has
 * no value.
 */
function ascendingNumbers(listing: Listing, ids: Uint32Array, criterion: Criterion): Float64Array {
  const sign = criterion.direction === 'desc' ? -1 : 1;
  if (criterion.names) {
    const ranks = nameOrderOf(listing, criterion.names).ranks();
    const { appliesToFolders } = criterion;
    return ranks.map((rank, id) =>
      appliesToFolders === undefined || appliesToFolders === listing.has(id, Flag.folder) ? sign * rank : NaN,
    );
  }
  const numbers = new Float64Array(listing.names.length).fill(NaN);
  if (!criterion.compare) {
    for (const id of ids) numbers[id] = sign * (valueFor(criterion, listing.item(id)) as number);
    return numbers;
  }
  // Values such as kinds and extensions repeat a lot, so each distinct value is sorted only once.
  const values = Array.from(ids, (id) => valueFor(criterion, listing.item(id)));
  const compare = valueComparator(criterion);
  const distinct = [...new Set(values)].filter(hasValue).sort(compare);
  const ranks = new Map<unknown, number>();
  distinct.forEach((value, index) => {
    const tiesWithPrevious = index > 0 && compare(distinct[index - 1], value) === 0;
    ranks.set(value, tiesWithPrevious ? (ranks.get(distinct[index - 1]) as number) : index);
  });
  ids.forEach((id, index) => {
    numbers[id] = ranks.get(values[index]) ?? NaN;
  });
  return numbers;
}

/** Moves all folders to the start or to the end, and otherwise keeps the order. */
function splitByFolder({ flags }: Listing, ids: Uint32Array, foldersLast: boolean): Uint32Array {
  const leading = foldersLast ? 0 : Flag.folder;
  const split = new Uint32Array(ids.length);
  let front = 0;
  let back = ids.length;
  for (let index = 0; index < ids.length; index++)
    split[(flags[ids[index]] & Flag.folder) === leading ? front++ : --back] = ids[index];
  split.subarray(front).reverse();
  return split;
}

function sortBy(listing: Listing, ids: Uint32Array, criterion: Criterion): Uint32Array {
  if (criterion.source === 'folders') return splitByFolder(listing, ids, criterion.direction === 'desc');
  const numbers = ascendingNumbers(listing, ids, criterion);
  if (ids.length >= MIN_ITEMS_FOR_RADIX) return sortByNumbers(ids, numbers);
  const compare = valueComparator({ ...criterion, compare: undefined, direction: 'asc' });
  return ids.toSorted((a, b) => compare(numbers[a], numbers[b]));
}

/**
 * Returns the ids of a listing's items in order. The items are sorted by name first, and then with a stable sort for
 * each criterion, from the least important to the most important.
 */
export function sortListing(listing: Listing, criteria: Criterion[]): Uint32Array {
  const steps = criteria.slice(0, -1);
  // If one criterion is the manual order, start from that order and apply only the more important criteria.
  // The manual order has no ties, so the less important ones cannot change anything.
  for (const [index, { order, appliesToFolders, direction }] of steps.entries()) {
    if (!order || appliesToFolders !== undefined) continue;
    return steps
      .slice(0, index)
      .reduceRight((ids, step) => sortBy(listing, ids, step), direction === 'desc' ? order.toReversed() : order);
  }

  const names = criteria[steps.length].names as NameOptions;
  const last = steps.at(-1);
  const endsWithName = last?.appliesToFolders === undefined && JSON.stringify(last?.names) === JSON.stringify(names);
  if (endsWithName) steps.pop();
  const nameOrder = nameOrderOf(listing, names);
  const byName = listing.existingIds(
    endsWithName && last?.direction === 'desc' ? nameOrder.descending() : nameOrder.ids(),
  );
  return steps.reduceRight((ids, step) => sortBy(listing, ids, step), byName);
}

/**
 * Updates a sorted list of ids after a few items were added, removed or changed.
 * `changed` has the added and changed ids.
 */
export function updateOrder(listing: Listing, ids: Uint32Array, changed: number[], criteria: Criterion[]): Uint32Array {
  const isChanged = new Uint8Array(listing.names.length);
  for (const id of changed) isChanged[id] = 1;
  const compare = plainComparator(criteria);
  const kept = selectIds(ids, isChanged, 1, 0);
  const existing = changed.filter((id) => !listing.has(id, Flag.removed));
  return mergeInto(listing.existingIds(kept), existing, (a, b) => compare(listing.item(a), listing.item(b))).merged;
}
