import { Flag, type Listing } from '../listing.ts';
import { baseName } from '../names/split.ts';
import { looseForm } from '../names/validity.ts';
import { mergeInto } from '../sort/merge.ts';
import { defaultComparator } from './default-order.ts';
import { type Findings, findWarnings } from './findings.ts';
import type { ManualOrder } from './model.ts';
import { fullNameIn, isBehindMarker, isIndex, type Resolution, resolveOrder } from './resolve.ts';

/** Beyond this many changes, resolving anew is quicker than placing each. */
const MENDED_UP_TO = 500;

/** A resolution whose indexes are a listing's ids. */
export interface ListingOrder extends Resolution {
  findings: Findings;
}

interface Known {
  pages: ManualOrder;
  strict: boolean;
  version: number;
  count: number;
  result: ListingOrder;
  /** What the entries name, in lower case. */
  listed?: Set<string>;
}

const latest = new WeakMap<Listing, Known>();

function resolveAnew(listing: Listing, pages: ManualOrder, strict: boolean): ListingOrder {
  const ids = listing.present();
  const isWhole = ids.length === listing.names.length;
  const names = isWhole ? listing.names : listing.presentNames();
  const resolution = resolveOrder(names, pages, strict);
  const findings = findWarnings(names, pages.entries, resolution);
  if (isWhole) return { ...resolution, findings };
  const placedBy = new Int32Array(listing.names.length).fill(-1);
  for (let at = 0; at < ids.length; at++) placedBy[ids[at]] = resolution.placedBy[at];
  const order = resolution.order.map((at) => ids[at]);
  return { ...resolution, order, placedBy, item: resolution.item.map((at) => ids[at] ?? -1), findings };
}

/** Items that no entry names, however loosely, come and go without touching the rest. */
function mended(listing: Listing, known: Known): ListingOrder | undefined {
  const { pages, count, result } = known;
  if (listing.version - known.version > MENDED_UP_TO) return undefined;
  const { names } = listing;
  const kept = listing.present(result.order);
  const added = Array.from({ length: names.length - count }, (_, at) => count + at).filter(
    (id) => !listing.has(id, Flag.removed),
  );
  const removed =
    kept === result.order ? [] : listing.removed.filter((id) => id < count).slice(kept.length - result.order.length);
  const isNamed = (name: string): boolean => {
    known.listed ??= new Set(pages.entries.map(({ text }) => looseForm(fullNameIn(text ?? '/'))));
    return isIndex(name) || [name, baseName(name)].some((form) => known.listed?.has(looseForm(form)));
  };
  if ([...added, ...removed].some((id) => isNamed(names[id]))) return undefined;

  const compare = defaultComparator(pages.defaultOrder);
  const toNewcomer = (id: number, newcomer: number): number => {
    if (isBehindMarker(result, id)) return 1;
    return result.placedBy[id] >= 0 || isIndex(names[id]) ? -1 : compare(names[id], names[newcomer]);
  };
  return { ...result, order: mergeInto(kept, added, toNewcomer).merged };
}

/** A listing's manual order, kept or mended where it can be. `placedBy` may end short of the newest items, which it does not place. */
export function listingOrder(listing: Listing, pages: ManualOrder, strict = false): ListingOrder {
  const last = latest.get(listing);
  const known = last?.pages === pages && last.strict === strict ? last : undefined;
  if (known?.version === listing.version) return known.result;
  const result = (known && mended(listing, known)) ?? resolveAnew(listing, pages, strict);
  latest.set(listing, {
    pages,
    strict,
    version: listing.version,
    count: listing.names.length,
    result,
    listed: known?.listed,
  });
  return result;
}
