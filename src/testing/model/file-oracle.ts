// The rules for the files and their contents.
import { expect } from 'vitest';
import { isOrderPath, isUnder, type World } from './world.ts';

/** The text of each file, by its path. */
type Snapshot = Record<string, string>;

const TEMPORARY = /[\\/](\.orderdir-|\.pages|Renaming )/;

const isInAny = (path: string, folders: string[]) =>
  folders.some((folder) => isUnder(path.replace(/[\\/]$/, ''), folder));

/** Checks that every content still exists in a folder or in the trash, and that no temporary file is left. */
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

/** Checks that the last copy of a content was not trashed, unless it was at a path that the user asked to remove. */
export function expectOnlyCopiesKept(before: Snapshot, now: Snapshot, mayRemove: string[]): void {
  const kept = new Set(Object.values(now));
  for (const [path, text] of Object.entries(before)) if (isInAny(path, mayRemove)) kept.add(text);
  const removed = Object.entries(before).filter(([, text]) => text.startsWith('content') && !kept.has(text));
  expect(removed, 'only copies that were removed unasked').toEqual([]);
}

/** Checks that recovery has left every complete file where the file was when the job stopped. */
export function expectFinishedWorkKept(atCrash: Snapshot, now: Snapshot): void {
  for (const [path, text] of Object.entries(atCrash))
    if (text.startsWith('content') && !TEMPORARY.test(path)) expect(now[path], `${path} outlasts recovery`).toBe(text);
}
