import { join } from 'node:path';
import { logUnexpected } from '../../engine/log.ts';
import { fs } from '../fs/fs.ts';
import { folderHash } from '../fs/letter-case.ts';
import { writeAtomically } from '../write/atomic-write.ts';

const VERSION = 1;

const fileFor = (store: string, folder: string): string => join(store, `${folderHash(folder)}.json`);

/** What the app has noted about a folder's items, in a store of its own. Notes that cannot be read are none. */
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

export function saveRecords(store: string, folder: string, items: unknown[][]): void {
  try {
    fs.mkdirSync(store, { recursive: true });
    writeAtomically(fileFor(store, folder), JSON.stringify({ version: VERSION, items }), { syncs: false });
  } catch (error) {
    // The notes are a convenience; the folder must still open.
    logUnexpected(`Saving the records of ${folder}`, error, ['ENOSPC']);
  }
}
