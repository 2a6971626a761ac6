import { Flag, type Listing } from '../listing.ts';
import { baseName } from '../names/split.ts';
import { mergeInto } from '../sort/merge.ts';
import { defaultComparator } from './default-order.ts';
import { type Finding, findingsOf } from './findings.ts';
import type { ManualOrder } from './model.ts';
import { isIndex, namesInEntries, type Resolution, resolveOrder } from './resolve.ts';

/** Beyond this many changes, resolving anew is quicker than placing each. */
const MENDED_UP_TO = 500;

/** A resolution whose indexes are a listing's ids. */
interface ListingOrder extends Resolution {
  findings: Finding[];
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
  const { order, placedBy, matches } = resolveOrder(names, pages, strict);
  const findings = findingsOf(names, pages.entries, matches);
  if (isWhole) return { order, placedBy, matches, findings };
  const placedById = new Int32Array(listing.names.length).fill(-1);
  for (let at = 0; at < ids.length; at++) placedById[ids[at]] = placedBy[at];
  return {
    order: order.map((at) => ids[at]),
    placedBy: placedById,
    matches: matches.map((match) => match && { ...match, indexes: match.indexes.map((at) => ids[at]) }),
    findings,
  };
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
  known.listed ??= new Set(Array.from(namesInEntries(pages.entries), (name) => name.toLowerCase()));
  const isNamed = (name: string): boolean =>
    isIndex(name) || [name, baseName(name)].some((form) => known.listed?.has(form.normalize().toLowerCase()));
  if ([...added, ...removed].some((id) => isNamed(names[id]))) return undefined;

  const compare = defaultComparator(pages.defaultOrder);
  const leads = (id: number): boolean => result.placedBy[id] >= 0 || isIndex(names[id]);
  return { ...result, order: mergeInto(kept, added, (a, b) => (leads(a) ? -1 : compare(names[a], names[b]))).merged };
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
