// Whether a copy may go to the trash without a question: only while its original still has everything that it has.

import type { BigIntStats } from 'node:fs';
import { basename } from 'node:path';
import { fs, pathIn, readNames, toBytes } from '../../disk/fs/fs.ts';
import { tryLstat } from '../../disk/fs/identity.ts';
import { logUnexpected } from '../../engine/log.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';

const COMPARED_UP_TO_BYTES = 2 ** 20;
/** FAT counts time in steps of two seconds. */
const COARSEST_CLOCK_MS = 2000;

function isSameFile(copy: string, own: BigIntStats, original: string, other: BigIntStats): boolean {
  if (own.isSymbolicLink() || other.isSymbolicLink()) return own.isSymbolicLink() && other.isSymbolicLink();
  if (!other.isFile() || own.size !== other.size) return false;
  if (own.size > COMPARED_UP_TO_BYTES) return Math.abs(Number(own.mtimeMs - other.mtimeMs)) <= COARSEST_CLOCK_MS;
  return fs.readFileSync(toBytes(copy)).equals(fs.readFileSync(toBytes(original)));
}

/** With `mayLack`, what the original does not have at all is no difference. */
function matches(copy: string, original: string, mayLack: boolean): boolean {
  const own = tryLstat(copy);
  const other = tryLstat(original);
  if (!own || !other) return own !== undefined && mayLack;
  try {
    if (!own.isDirectory()) return isSameFile(copy, own, original, other);
    // The copy of a pages.yaml has the new names of items that were renamed in the original.
    const names = readNames(copy).filter((name) => name !== PAGES_FILE || !tryLstat(pathIn(original, name)));
    return other.isDirectory() && names.every((name) => matches(pathIn(copy, name), pathIn(original, name), mayLack));
  } catch (error) {
    logUnexpected(`Comparing “${basename(copy)}” with its original`, error, ['EACCES', 'EPERM', 'ENOENT']);
    return false;
  }
}

export const hasOriginal = (copy: string, original: string): boolean => matches(copy, original, false);

/** For an item that was moved to another drive while a part of its original stayed. */
export const differsFromRemains = (copy: string, remains: string): boolean => !matches(copy, remains, true);
