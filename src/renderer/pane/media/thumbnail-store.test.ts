import { expect, test } from 'vitest';
import { keysToEvict } from './thumbnail-store.ts';

const blob = new Blob([Buffer.alloc(100_000)]);
const entries = Object.entries({
  second: { blob, usedAt: 2 },
  first: { blob, usedAt: 1 },
  third: { blob, usedAt: 3 },
  fromEarlierRelease: blob,
});

test('a full cache evicts the least recently used thumbnail', () => {
  expect(keysToEvict(entries, 250_000)).toEqual(['first', 'fromEarlierRelease']);
});

test('a cache with free space evicts only the entries of an earlier release', () => {
  expect(keysToEvict(entries, 1e6)).toEqual(['fromEarlierRelease']);
});
