import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Flag, Listing } from '../listing.ts';
import { FOLDER_POSITIONS, GROUPINGS } from '../spec.ts';
import { criteriaOf, plainComparator } from './criteria.ts';
import { KEY_NAMES } from './key-table.ts';
import { sortListing, updateOrder } from './sort-listing.ts';

const PIECES =
  'a A b c h ch Ch aa å ä ae ß ss ı I İ i ñ ll é e\u0301 ø z 写 真 사 ж 😀 ² ٣ ２ 0 00 1 7 07 10 .5 - _ . .txt .tar.gz .draft.md IV X One twenty May März The_ 十 二 ~b2 +x .post1 v1.2 -rc.1 2024-05-06 \u00ad'.split(
    ' ',
  );
const LOCALES =
  'en cs da sv de de-u-co-phonebk es-u-co-trad fr-CA hu tr th ja ko zh ru lt vi fr es it pt nl fi pl ro el id'.split(
    ' ',
  );
const maybe = (fields) => fc.record(fields, { requiredKeys: [] });
const oneOf = (values) => fc.constantFrom(...values);

const nameOptions = maybe({
  letters: oneOf(['locale', 'unicode']),
  sensitivity: oneOf(['variant', 'base', 'accent', 'case']),
  alphabet: oneOf(['zyxabc', 'abcñz-']),
  trim: oneOf(['start', 'end', 'both']),
  strength: oneOf(['primary', 'secondary']),
  ...Object.fromEntries(
    'ignoreCase natural negative decimal roman words months articles looseSpaces collapseSpaces'
      .split(' ')
      .map((flag) => [flag, fc.boolean()]),
  ),
});
const keys = fc.array(
  fc.record({ key: oneOf(KEY_NAMES.filter((key) => key !== 'manual')), direction: oneOf(['asc', 'desc']) }),
  { maxLength: 3 },
);
const specs = maybe({
  keys,
  folderKeys: keys,
  folders: oneOf(FOLDER_POSITIONS),
  locale: oneOf(LOCALES),
  names: nameOptions,
  groupBy: oneOf(GROUPINGS),
});
const names = (count) =>
  fc.uniqueArray(
    fc.array(oneOf([...PIECES, ' ', '  ']), { minLength: 1, maxLength: 5 }).map((parts) => parts.join('')),
    { minLength: count, maxLength: count },
  );

function addAll(listing, list) {
  for (const name of list) {
    const id = listing.add(name, name.length % 4 === 0 ? Flag.folder : 0);
    listing.setStats(
      id,
      name.length % 5 === 0
        ? undefined
        : { size: name.charCodeAt(0) * 999, mtime: (name.length - 3) * 1e11 + 0.5, created: NaN },
    );
  }
  return listing;
}
const criteriaFor = (spec) => criteriaOf(spec, { manualOrder: () => new Uint32Array() });
const fast = (listing, spec) => Array.from(sortListing(listing, criteriaFor(spec)), (id) => listing.names[id]);
const plain = (listing, spec) =>
  listing.names
    .map((_, id) => listing.item(id))
    .sort(plainComparator(criteriaFor(spec)))
    .map(({ name }) => name);

test.each(LOCALES)('the fast path equals the plain comparator in %s', (locale) => {
  const property = fc.property(names(600), (list) => {
    const listing = addAll(new Listing('/'), list);
    expect(fast(listing, { locale })).toEqual(plain(listing, { locale }));
  });
  fc.assert(property, { seed: 1, numRuns: 3, endOnFailure: true });
});

test.each(LOCALES)('byte keys that are marked as exact sort correctly in %s', (locale) => {
  const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => String.fromCharCode(from + index));
  const characters = [
    ...range(32, 126),
    ...range(0xc0, 0x17f),
    ...range(0x386, 0x3ce),
    ...range(0x400, 0x45f),
    ...'重庆沈阳写真家가각간나',
  ];
  // The names use only a few characters on purpose. If one radix key is wrong, the sort falls back to the comparator
  // for the whole list, and the test could not notice other wrong keys.
  const property = fc.property(fc.shuffledSubarray(characters, { minLength: 3, maxLength: 3 }), (picked) => {
    const alphabet = [...new Set([...picked, ...picked[0].normalize('NFD')[0], 'a', 'e', 'z', '1'])];
    const pairs = alphabet.flatMap((first) => alphabet.map((second) => first + second));
    const listing = addAll(new Listing('/'), [
      ...pairs,
      ...pairs.flatMap((pair) => alphabet.map((third) => pair + third)),
    ]);
    expect(fast(listing, { locale })).toEqual(plain(listing, { locale }));
  });
  fc.assert(property, { seed: 6, numRuns: 25, endOnFailure: true });
});

test('the fast sort equals the plain comparator for any spec, in whatever order the items are added', () => {
  const property = fc.property(specs, names(260), (spec, list) => {
    const expected = plain(addAll(new Listing('/'), list), spec);
    const growing = addAll(new Listing('/'), list.slice(10).reverse());
    fast(growing, spec);
    expect(fast(addAll(growing, list.slice(0, 10)), spec)).toEqual(expected);
  });
  fc.assert(property, { seed: 2, numRuns: 120, endOnFailure: true });
});

test('any spec is a total order', () => {
  const property = fc.property(specs, names(24), (spec, list) => {
    const listing = addAll(new Listing('/'), list);
    const compare = plainComparator(criteriaFor(spec));
    const sorted = list.map((_, id) => listing.item(id)).sort(compare);
    const wrong = sorted.flatMap((a, i) =>
      sorted.filter((b, j) => Math.sign(compare(a, b)) !== Math.sign(i - j)).map((b) => [a.name, b.name]),
    );
    expect(wrong).toEqual([]);
  });
  fc.assert(property, { seed: 3, numRuns: 200, endOnFailure: true });
});

test('an incrementally updated order equals a full sort', () => {
  const property = fc.property(specs, names(60), (spec, list) => {
    const listing = addAll(new Listing('/'), list.slice(5));
    const before = sortListing(listing, criteriaFor(spec));
    listing.remove(3);
    listing.setStats(7, { size: 1, mtime: 2, created: 3 });
    addAll(listing, list.slice(0, 5)).remove(56);
    expect(updateOrder(listing, before, [7, 55, 56, 57, 58, 59], criteriaFor(spec))).toEqual(
      sortListing(listing, criteriaFor(spec)),
    );
  });
  fc.assert(property, { seed: 4, numRuns: 100, endOnFailure: true });
});

test.each(['en', 'cs'])('long shared prefixes and long numbers sort exactly in %s', (locale) => {
  const prefixes = [
    '',
    'a long prefix that most names share ',
    'a long prefix that most names share 000',
    '9'.repeat(41),
  ];
  const property = fc.property(names(150), (list) => {
    const listing = addAll(new Listing('/'), [
      ...new Set(prefixes.flatMap((prefix) => list.map((name) => prefix + name))),
    ]);
    expect(fast(listing, { locale })).toEqual(plain(listing, { locale }));
  });
  fc.assert(property, { seed: 5, numRuns: 5, endOnFailure: true });
});
