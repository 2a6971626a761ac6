import { expect, test } from 'vitest';
import { folderKey, hasNamesDifferingInCase } from './letter-case.ts';

test.each([
  ['C:\\Books', 'c:/books', 'win32', true],
  ['\\\\Host\\Share\\a', '\\\\host\\share\\A', 'win32', true],
  ['C:\\Books', 'D:\\Books', 'win32', false],
  ['/Books', '/books', 'linux', false],
])('%s and %s on %s have the same key: %s', (a, b, platform, expected) => {
  expect(folderKey(a, platform) === folderKey(b, platform)).toBe(expected);
});

test.each([
  ['a', 'A', true],
  ['é', 'e\u0301', true],
  ['a', 'b', false],
])('%s and %s differ only in letter case or normalization: %s', (a, b, expected) => {
  expect(hasNamesDifferingInCase(new Set([a, b]))).toBe(expected);
});
