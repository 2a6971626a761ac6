import type { Stats } from 'node:fs';
import { logUnexpected } from '../../engine/log.ts';
import { tryStat } from '../fs/entries.ts';
import { pathIn, readNames } from '../fs/fs.ts';

/** Yields the `stat` results of an item and of everything inside it, except for unreadable and skipped items. */
export function* statsWithin(path: string, isSkipped?: (path: string) => boolean): Generator<Stats> {
  const stats = isSkipped?.(path) ? undefined : tryStat(path, false);
  if (stats) yield stats;
  if (!stats?.isDirectory()) return;
  let names: string[] = [];
  try {
    names = readNames(path);
  } catch (error) {
    logUnexpected(`Measuring ${path}`, error, ['EACCES', 'EPERM', 'ENOENT']);
  }
  for (const name of names) yield* statsWithin(pathIn(path, name), isSkipped);
}

/** Returns the size of a file, or the total size of all files below a folder. */
export function bytesIn(path: string): number {
  let bytes = 0;
  for (const stats of statsWithin(path)) if (stats.isFile()) bytes += stats.size;
  return bytes;
}
