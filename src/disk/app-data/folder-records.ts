import { join } from 'node:path';
import { logUnexpected } from '../../engine/log.ts';
import { fs } from '../fs/fs.ts';
import { folderHash } from '../fs/letter-case.ts';
import { writeAtomically } from '../write/atomic-write.ts';

const VERSION = 1;

const fileFor = (store: string, folder: string): string => join(store, `${folderHash(folder)}.json`);

/**
 * Loads the rows that `saveRecords` cached about the items of `folder`, such as their media tags. `store` is a folder
 * in the app's data. Returns an empty list if the cache file is missing, damaged or in another format version.
 */
export function loadRecords(store: string, folder: string): unknown[][] {
  try {
    const file = fileFor(store, folder);
    if (!fs.existsSync(file)) return [];
    const { version, items } = JSON.parse(fs.readFileSync(file, 'utf8'));
    return version === VERSION ? items.filter(Array.isArray) : [];
  } catch (error) {
    logUnexpected(`Reading the records of ${folder}`, error, ['ENOENT']);
    return [];
  }
}

/** Caches rows of data about the items of `folder`, such as media tags, in one JSON file in `store`. Never throws. */
export function saveRecords(store: string, folder: string, items: unknown[][]): void {
  try {
    fs.mkdirSync(store, { recursive: true });
    writeAtomically(fileFor(store, folder), JSON.stringify({ version: VERSION, items }), { syncs: false });
  } catch (error) {
    // The records are only a cache, so a failure to save them must not stop the caller.
    logUnexpected(`Saving the records of ${folder}`, error, ['ENOSPC']);
  }
}
