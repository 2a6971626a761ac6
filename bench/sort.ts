import { orderBy } from 'natural-orderby';
import naturalCompare from 'string-natural-compare';
import { Listing } from '../src/engine/listing.ts';
import { criteriaOf } from '../src/engine/sort/criteria.ts';
import { sortListing } from '../src/engine/sort/sort-listing.ts';
import { bestOf, report } from './measure.ts';
import { NAME_SETS, namesOf } from './names.ts';

const RUNS = 3;

/** A listing keeps its name order, so each run gets a new one. Like the peers' array, it is filled before the clock starts. */
function listingOf(names: string[]): Listing {
  const listing = new Listing('/');
  for (const name of names) listing.add(name, 0);
  return listing;
}

const sortWithEngine = (listing: Listing): unknown =>
  sortListing(listing, criteriaOf({ locale: 'en' }, { manualOrder: () => new Uint32Array() }));

/** Every size of the mixed names, and the largest of the others. */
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
