// Compares a copy with its original. Undo trashes a copy without asking only if the original still holds
// everything that the copy holds.

import type { BigIntStats } from 'node:fs';
import { basename } from 'node:path';
import { fs, pathIn, readNames, toBytes } from '../../disk/fs/fs.ts';
import { tryLstat } from '../../disk/fs/identity.ts';
import { logUnexpected } from '../../engine/log.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';

/** Larger files are compared by size and modification time, and not by content. */
const MAX_COMPARED_BYTES = 2 ** 20;
/** FAT stores times in steps of two seconds, so the times of a file and its copy can differ by this much. */
const TIME_TOLERANCE_MS = 2000;

function isSameFile(copy: string, copyStats: BigIntStats, original: string, originalStats: BigIntStats): boolean {
  if (copyStats.isSymbolicLink() || originalStats.isSymbolicLink())
    return copyStats.isSymbolicLink() && originalStats.isSymbolicLink();
  if (!originalStats.isFile() || copyStats.size !== originalStats.size) return false;
  if (copyStats.size > MAX_COMPARED_BYTES)
    return Math.abs(Number(copyStats.mtimeMs - originalStats.mtimeMs)) <= TIME_TOLERANCE_MS;
  return fs.readFileSync(toBytes(copy)).equals(fs.readFileSync(toBytes(original)));
}

/** Whether everything in `copy` is the same in `original`. `ignoresMissing` skips the items that `original` lacks. */
function matches(copy: string, original: string, ignoresMissing: boolean): boolean {
  const copyStats = tryLstat(copy);
  const originalStats = tryLstat(original);
  if (!copyStats || !originalStats) return copyStats !== undefined && ignoresMissing;
  try {
    if (!copyStats.isDirectory()) return isSameFile(copy, copyStats, original, originalStats);
    // Two pages.yaml files are not compared, because the job may have updated renamed items in the copy.
    const names = readNames(copy).filter((name) => name !== PAGES_FILE || !tryLstat(pathIn(original, name)));
    return (
      originalStats.isDirectory() &&
      names.every((name) => matches(pathIn(copy, name), pathIn(original, name), ignoresMissing))
    );
  } catch (error) {
    logUnexpected(`Comparing “${basename(copy)}” with its original`, error, ['EACCES', 'EPERM', 'ENOENT']);
    return false;
  }
}

export const hasOriginal = (copy: string, original: string): boolean => matches(copy, original, false);

/** For a move to another drive that left part of the original behind: whether that part differs from the moved copy. */
export const differsFromRemains = (copy: string, remains: string): boolean => !matches(copy, remains, true);
