import { expect, test } from 'vitest';
import { toEnglish } from '../../messages/format.ts';
import { Flag, Listing } from '../listing.ts';
import { listingOrder } from '../pages/listing-order.ts';
import { parsePages } from '../pages/parse.ts';
import { compileRules } from '../rules/precedence.ts';
import { criteriaOf } from './criteria.ts';
import { explainOrder } from './explain.ts';
import { sortListing } from './sort-listing.ts';

/** Sorts two items, and explains their order in English. A name that ends in `/` is a folder. */
async function explain(names, spec, pagesText = '') {
  const listing = new Listing('/');
  for (const name of names) listing.add(name.replace('/', ''), name.endsWith('/') ? Flag.folder : 0);
  const pages = await parsePages(Buffer.from(pagesText));
  const manual = listingOrder(listing, pages);
  const judge = spec.rules && compileRules(spec.rules, {});
  const criteria = criteriaOf(spec, { judge, manualOrder: () => manual.order });
  const [earlier, later] = Array.from(sortListing(listing, criteria), (id) => listing.item(id));
  return toEnglish(explainOrder(earlier, later, { criteria, judge, manual, pages }));
}

test.each([
  [['a', 'b/'], {}, 'Folders come before files.'],
  [['a', 'b'], { keys: [{ key: 'name', direction: 'desc' }] }, 'The list is sorted by Name, in reverse order.'],
  [['a', 'b'], { keys: [{ key: 'type' }] }, 'The two items are equal in this sort, so they are sorted by name.'],
  [['a.png', 'b.mp3'], { groupBy: 'kind' }, 'The group “Audio” comes before the group “Image”.'],
  [['a', 'b'], { rules: [{ match: { name: 'b' }, precedence: 'first' }] }, 'A rule (name: "b") pins “b” to the top.'],
])('the order of %j with the spec %j is explained as: %s', async (names, spec, expected) => {
  expect(await explain(names, spec)).toBe(expected);
});

test.each([
  ['order:\n- b\n- a\n', 'pages.yaml lists “b” (line 2) before “a” (line 3).'],
  ['order:\n- b\n', 'pages.yaml lists “b” (line 2), and does not list “a”.'],
  ['', 'pages.yaml lists neither item, so they are sorted automatically (NATURAL).'],
])('the manual order %j is explained as: %s', async (pagesText, expected) => {
  expect(await explain(['a', 'b'], { keys: [{ key: 'manual' }] }, pagesText)).toBe(expected);
});
