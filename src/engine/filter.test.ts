import { expect, test } from 'vitest';
import { filterIds } from './filter.ts';
import { Listing } from './listing.ts';
import { fold } from './names/letters.ts';

test('a filter finds exactly the names that contain its text, including names that were added later', () => {
  const words = ['Straße', 'ΟΔΟΣ', 'İzmir', 'e\u0301cole', '\u0301x', 'ﬁne', 'a.b(', '写真'];
  const listing = new Listing('/');
  for (const count of [5, 8187, 9000]) {
    for (let index = 0; index < count; index++)
      listing.add(`${words[index % 8]}${index % 3 ? listing.names.length : ''}`, 0);
    const ids = listing.existingIds().reverse();
    for (const typed of ['ss', 'οσ', 'IZ', 'ÉC', 'fi', '.b(', '真', '819', 'sseο', '\u0301'])
      expect(filterIds(listing, ids, typed).join()).toBe(
        ids.filter((id) => fold(listing.names[id]).includes(fold(typed))).join(),
      );
  }
});

test.each([
  ['*.TIFF', 'a.tiff é.tiff'],
  ['?.tif*', 'a.tiff é.tiff a.tif a.tiff.xmp'],
  ['a*f*p', 'a.tiff.xmp'],
  ['y?', 'why?.md'],
  ['*a*a*a*a*a*a*a*a*a*a*b', ''],
])('the pattern %s finds %s', (typed, expected) => {
  const listing = new Listing('/');
  for (const name of ['a.tiff', 'é.tiff', 'a.tif', 'a.tiff.xmp', 'why?.md', 'a'.repeat(200)]) listing.add(name, 0);
  expect(Array.from(filterIds(listing, listing.existingIds(), typed), (id) => listing.names[id]).join(' ')).toBe(
    expected,
  );
});
