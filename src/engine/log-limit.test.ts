import { expect, test } from 'vitest';
import { LogLimit } from './log-limit.ts';

const ENTRY = { action: 'Saving', details: 'Error: no' };

function writtenOf(limit: LogLimit, entryFor: (number: number) => typeof ENTRY) {
  return Array.from({ length: 1000 }, (_, number) => limit.filter(entryFor(number), 0) ?? []).flat();
}

test('a repeated error is written once in ten minutes', () => {
  const limit = new LogLimit();
  expect(limit.filter(ENTRY, 0)).toBe(ENTRY);
  expect(limit.filter(ENTRY, 599_999)).toBeUndefined();
  expect(limit.filter(ENTRY, 600_000)).toBe(ENTRY);
});

test('logging stops with a warning for an action that fails for many files, and continues for other actions', () => {
  const limit = new LogLimit();
  const written = writtenOf(limit, (number) => ({ action: 'Reading', details: `File ${number}` }));
  expect(written).toHaveLength(21);
  expect(written.at(-1).details).toContain('Further errors in “Reading” are left out');
  expect(limit.filter(ENTRY, 0)).toBe(ENTRY);
});

test('logging stops with a warning after too many errors in total', () => {
  const written = writtenOf(new LogLimit(), (number) => ({ action: `Reading ${number}`, details: 'Error' }));
  expect(written).toHaveLength(201);
  expect(written.at(-1).details).toContain('All further errors are left out');
});
