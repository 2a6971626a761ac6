// Compares the engine's sort with Intl.Collator and with two natural-sort libraries.
import { orderBy } from 'natural-orderby';
import naturalCompare from 'string-natural-compare';
import { Listing } from '../src/engine/listing.ts';
import { criteriaOf } from '../src/engine/sort/criteria.ts';
import { sortListing } from '../src/engine/sort/sort-listing.ts';
import { bestOf, report } from './measure.ts';
import { NAME_SETS, namesOf } from './names.ts';

const RUNS = 3;

/** A listing caches its order by name, so each run needs a new listing. Filling it is not part of the measured time. */
function listingOf(names: string[]): Listing {
  const listing = new Listing('/');
  for (const name of names) listing.add(name, 0);
  return listing;
}

const sortWithEngine = (listing: Listing): unknown =>
  sortListing(listing, criteriaOf({ locale: 'en' }, { manualOrder: () => new Uint32Array() }));

/** Sorts the mixed names at every size, and the other sets of names only at the last size. */
export async function benchSort(sizes: number[]): Promise<void> {
  for (const set of NAME_SETS) {
    for (const size of set === 'mixed' ? sizes : sizes.slice(-1)) {
      const names = namesOf(set, size);
      const listings = Array.from({ length: RUNS }, () => listingOf(names));
      report(`sort ${size} ${set} (ms)`, {
        OrderDir: await bestOf(RUNS, () => sortWithEngine(listings.pop() as Listing)),
        'Intl.Collator': await bestOf(RUNS, () => names.toSorted(new Intl.Collator('en', { numeric: true }).compare)),
        'string-natural-compare': await bestOf(RUNS, () => names.toSorted(naturalCompare)),
        ...(set === 'mixed' && { 'natural-orderby': await bestOf(size > 100_000 ? 1 : RUNS, () => orderBy(names)) }),
      });
    }
  }
}
