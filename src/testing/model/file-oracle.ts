// What must hold for the files.
import { expect } from 'vitest';
import { isOrderPath, isUnder, type World } from './world.ts';

type Snapshot = Record<string, string>;

const TEMPORARY = /[\\/](\.orderdir-|\.pages|Renaming )/;

const isInAny = (path: string, tops: string[]) => tops.some((top) => isUnder(path.replace(/[\\/]$/, ''), top));

export function expectNothingLost(world: World, now: Snapshot): void {
  const lost = new Set(world.contents);
  for (const text of Object.values(now)) lost.delete(text);
  for (const text of lost.size > 0 ? world.trashedContents : []) lost.delete(text);
  expect([...lost], 'lost').toEqual([]);
  expect(
    Object.keys(now).filter((path) => TEMPORARY.test(path)),
    'left behind',
  ).toEqual([]);
}

/** Nothing outside `scope` has changed, orders aside. */
export function expectUntouched(before: Snapshot, now: Snapshot, scope: string[]): void {
  for (const [path, text] of Object.entries(before))
    if (!isOrderPath(path) && !isInAny(path, scope)) expect(now[path], `${path} is untouched`).toBe(text);
}

/** No content has gone to the trash with its last copy, except from the paths that the user asked to remove. */
export function expectOnlyCopiesKept(before: Snapshot, now: Snapshot, asked: string[]): void {
  const kept = new Set(Object.values(now));
  for (const [path, text] of Object.entries(before)) if (isInAny(path, asked)) kept.add(text);
  const removed = Object.entries(before).filter(([, text]) => text.startsWith('content') && !kept.has(text));
  expect(removed, 'only copies that were removed unasked').toEqual([]);
}

/** Recovery leaves every whole file where it found it. */
export function expectFinishedWorkKept(atCrash: Snapshot, now: Snapshot): void {
  for (const [path, text] of Object.entries(atCrash))
    if (text.startsWith('content') && !TEMPORARY.test(path)) expect(now[path], `${path} outlasts recovery`).toBe(text);
}
