import { expect, test } from 'vitest';
import { formatDuration, formatSize, formatTime, formatTimeLeft, joinLabels } from './format.ts';

test.each([
  [0, '0 B'],
  [999, '999 B'],
  [12_345, '12 kB'],
  [999_500, '1 MB'],
  [5e12, '5 TB'],
  [NaN, ''],
])('the size %d is shown as "%s"', (bytes, text) => {
  expect(formatSize(bytes)).toBe(text);
});

test.each([
  [5, '0:05'],
  [59.6, '1:00'],
  [3785, '1:03:05'],
  [undefined, ''],
])('the duration %s is shown as "%s"', (seconds, text) => {
  expect(formatDuration(seconds)).toBe(text);
});

test.each([
  [0.2, '1 s left'],
  [150, '3 min left'],
  [3900, '1 h 5 min left'],
])('%d remaining seconds are shown as "%s"', (seconds, text) => {
  expect(formatTimeLeft(seconds)).toBe(text);
});

test('a time of today starts with "Today"', () => {
  expect(formatTime(Date.now())).toMatch(/^Today /);
});

test('an unknown time is shown as an empty text', () => {
  expect(formatTime(NaN)).toBe('');
});

test('joined labels leave out the empty ones', () => {
  expect(joinLabels(['3 items', false, undefined, 'Saved'])).toBe('3 items · Saved');
});
