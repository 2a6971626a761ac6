import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Listing } from '../listing.ts';
import { defaultComparator, inDefaultOrder } from './default-order.ts';
import { listingOrder } from './listing-order.ts';
import { DEFAULT_ORDERS } from './model.ts';

const piece = fc.constantFrom(...'a A b index é e\u0301 写 - 0 1 02 10 . .md'.split(' '), ' ');
const name = fc.array(piece, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(''));
const defaultOrder = fc.constantFrom(...DEFAULT_ORDERS);

test('the fast default order equals its comparator', () => {
  const property = fc.property(
    fc.uniqueArray(name, { minLength: 100, maxLength: 300 }),
    defaultOrder,
    (names, order) => {
      expect(Array.from(inDefaultOrder(names, order), (position) => names[position])).toEqual(
        names.toSorted(defaultComparator(order)),
      );
    },
  );
  fc.assert(property, { seed: 9, numRuns: 60 });
});

test('an order that is updated for added and removed items equals the order resolved from scratch', () => {
  const entry = fc
    .oneof(
      name,
      fc.constant('...'),
      name.map((text) => `./${text}`),
    )
    .map((text) => ({ text, line: 1 }));
  const pages = fc.record({ entries: fc.array(entry, { maxLength: 6 }), defaultOrder });
  const describe = (listing, order) => {
    const { order: ids, placedBy, warnings } = listingOrder(listing, order);
    return [
      Array.from(ids, (id) => [listing.names[id], placedBy[id] ?? -1]),
      warnings.first.map(({ kind, entry }) => [kind, entry]),
    ];
  };
  const property = fc.property(
    pages,
    fc.array(fc.array(name, { maxLength: 5 }), { minLength: 15 }),
    (order, batches) => {
      const listing = new Listing('/');
      for (const batch of batches) {
        for (const each of batch) {
          const id = listing.idOf(each);
          if (id === undefined) listing.add(each, 0);
          else listing.remove(id);
        }
        const fresh = new Listing('/');
        for (const each of listing.existingNames()) fresh.add(each, 0);
        expect(describe(listing, order)).toEqual(describe(fresh, order));
      }
    },
  );
  fc.assert(property, { seed: 10, numRuns: 200 });
});
