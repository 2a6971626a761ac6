import { basename } from 'node:path';

/** A longer name is cut, so that the name with its prefix stays within the limit of the file system. */
const MAX_KEPT_CHARACTERS = 50;

/**
 * The name that an item has while a job needs its real name for another item, such as "Renaming a.txt". The name is not
 * a hidden one, so that the user can still find the item after a crash.
 */
export const temporaryName = (prefix: 'Renaming' | 'Replaced', path: string): string =>
  `${prefix} ${[...basename(path)].slice(-MAX_KEPT_CHARACTERS).join('')}`;
