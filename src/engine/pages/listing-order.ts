import { Flag, type Listing } from '../listing.ts';
import { baseName } from '../names/split.ts';
import { caseInsensitiveKey } from '../names/validity.ts';
import { mergeInto } from '../sort/merge.ts';
import { defaultComparator } from './default-order.ts';
import type { ManualOrder } from './model.ts';
import { fullNameIn, isAfterMarker, isIndex, type Resolution, resolveOrder } from './resolve.ts';
import { type EntryWarnings, findWarnings } from './warnings.ts';

/** With more added or removed items than this, resolving the whole order again is faster than updating it. */
const MAX_INCREMENTAL_CHANGES = 500;

/** A folder's manual order. Each item is given by its id, which is its index in the folder's `Listing`. */
export interface ListingOrder extends Resolution {
  warnings: EntryWarnings;
}

interface CachedOrder {
  pages: ManualOrder;
  strict: boolean;
  version: number;
  count: number;
  result: ListingOrder;
  /** The texts of all entries, normalised and in lower case. Filled on first use. */
  listed?: Set<string>;
}

const cache = new WeakMap<Listing, CachedOrder>();

function resolveFromScratch(listing: Listing, pages: ManualOrder, strict: boolean): ListingOrder {
  const ids = listing.existingIds();
  const hasNoRemovals = ids.length === listing.names.length;
  const names = hasNoRemovals ? listing.names : listing.existingNames();
  const resolution = resolveOrder(names, pages, strict);
  const warnings = findWarnings(names, pages.entries, resolution);
  if (hasNoRemovals) return { ...resolution, warnings };
  const placedBy = new Int32Array(listing.names.length).fill(-1);
  for (let index = 0; index < ids.length; index++) placedBy[ids[index]] = resolution.placedBy[index];
  const order = resolution.order.map((index) => ids[index]);
  return { ...resolution, order, placedBy, item: resolution.item.map((index) => ids[index] ?? -1), warnings };
}

/**
 * Updates a folder's cached manual order after items were added or removed. Returns undefined if the order must be
 * computed again: if there are many changes, or if pages.yaml may list a changed item, which can move other items.
 */
function updateIncrementally(listing: Listing, cached: CachedOrder): ListingOrder | undefined {
  const { pages, count, result } = cached;
  if (listing.version - cached.version > MAX_INCREMENTAL_CHANGES) return undefined;
  const { names } = listing;
  const kept = listing.existingIds(result.order);
  const added = Array.from({ length: names.length - count }, (_, index) => count + index).filter(
    (id) => !listing.has(id, Flag.removed),
  );
  const removed =
    kept === result.order ? [] : listing.removed.filter((id) => id < count).slice(kept.length - result.order.length);
  const mayMatchEntry = (name: string): boolean => {
    cached.listed ??= new Set(pages.entries.map(({ text }) => caseInsensitiveKey(fullNameIn(text ?? '/'))));
    return isIndex(name) || [name, baseName(name)].some((form) => cached.listed?.has(caseInsensitiveKey(form)));
  };
  if ([...added, ...removed].some((id) => mayMatchEntry(names[id]))) return undefined;

  const compare = defaultComparator(pages.defaultOrder);
  const compareToAdded = (id: number, addedId: number): number => {
    if (isAfterMarker(result, id)) return 1;
    return result.placedBy[id] >= 0 || isIndex(names[id]) ? -1 : compare(names[id], names[addedId]);
  };
  return { ...result, order: mergeInto(kept, added, compareToAdded).merged };
}

/**
 * Returns a folder's items in manual order, using the cached result where possible.
 * The result's `placedBy` array may have no element for recently added items. pages.yaml does not list those items.
 */
export function listingOrder(listing: Listing, pages: ManualOrder, strict = false): ListingOrder {
  const last = cache.get(listing);
  const cached = last?.pages === pages && last.strict === strict ? last : undefined;
  if (cached?.version === listing.version) return cached.result;
  const result = (cached && updateIncrementally(listing, cached)) ?? resolveFromScratch(listing, pages, strict);
  cache.set(listing, {
    pages,
    strict,
    version: listing.version,
    count: listing.names.length,
    result,
    listed: cached?.listed,
  });
  return result;
}
