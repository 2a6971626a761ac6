import { expect, test } from 'vitest';
import { oldestBeyond } from './thumbnail-store.ts';

test('a full cache drops its oldest, and what an earlier release stored', () => {
  const blob = new Blob([Buffer.alloc(100_000)]);
  const all = Object.entries({ b: { blob, usedAt: 2 }, a: { blob, usedAt: 1 }, c: { blob, usedAt: 3 }, old: blob });
  expect([oldestBeyond(all, 250_000), oldestBeyond(all, 1e6)]).toEqual([['a', 'old'], ['old']]);
});
