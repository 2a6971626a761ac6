// The checks that the randomised test in story.ts makes on the files and their contents after each action.
import { expect } from 'vitest';
import { isOrderPath, isUnder, type World } from './world.ts';

/** The text of each file, by its path. */
type Snapshot = Record<string, string>;

const TEMPORARY = /[\\/](\.orderdir-|\.pages|Renaming )/;

const isInAny = (path: string, folders: string[]) =>
  folders.some((folder) => isUnder(path.replace(/[\\/]$/, ''), folder));

/** Checks that the text of every file still exists in a folder or in the trash, and that no temporary file is left. */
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

/** Checks that nothing outside the paths of `mayChange` has changed, except for pages.yaml files. */
export function expectUntouched(before: Snapshot, now: Snapshot, mayChange: string[]): void {
  for (const [path, text] of Object.entries(before))
    if (!isOrderPath(path) && !isInAny(path, mayChange)) expect(now[path], `${path} is untouched`).toBe(text);
}

/** Checks that no file was trashed whose text exists nowhere else, unless the user asked to remove that file. */
export function expectOnlyCopiesKept(before: Snapshot, now: Snapshot, mayRemove: string[]): void {
  const kept = new Set(Object.values(now));
  for (const [path, text] of Object.entries(before)) if (isInAny(path, mayRemove)) kept.add(text);
  const removed = Object.entries(before).filter(([, text]) => text.startsWith('content') && !kept.has(text));
  expect(removed, 'only copies that were removed unasked').toEqual([]);
}

/** Checks that the cleanup after an interrupted job has not moved or removed any file that was already complete. */
export function expectFinishedWorkKept(atCrash: Snapshot, now: Snapshot): void {
  for (const [path, text] of Object.entries(atCrash))
    if (text.startsWith('content') && !TEMPORARY.test(path)) expect(now[path], `${path} outlasts recovery`).toBe(text);
}
