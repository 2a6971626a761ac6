import { expect, test } from 'vitest';
import { folderKey, hasCaseTwins } from './letter-case.ts';

test.each([
  ['C:\\Books', 'c:/books', 'win32', true],
  ['\\\\Host\\Share\\a', '\\\\host\\share\\A', 'win32', true],
  ['C:\\Books', 'D:\\Books', 'win32', false],
  ['/Books', '/books', 'linux', false],
])('%s and %s on %s are one folder: %s', (a, b, platform, expected) => {
  expect(folderKey(a, platform) === folderKey(b, platform)).toBe(expected);
});

test('a rename that changes only case or normalisation is noticed', () => {
  expect(
    [
      ['a', 'A'],
      ['é', 'e\u0301'],
      ['a', 'b'],
    ].map((names) => hasCaseTwins(new Set(names))),
  ).toEqual([true, true, false]);
});
