import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { writeAtomically } from './atomic-write.ts';
import { fs } from './fs.ts';
import { folderKey } from './letter-case.ts';

const VERSION = 1;

const fileFor = (store: string, folder: string): string =>
  join(store, `${createHash('sha256').update(folderKey(folder)).digest('hex').slice(0, 32)}.json`);

/** What the app has noted about a folder's items, in a store of its own. Notes that cannot be read are none. */
export function loadRecords(store: string, folder: string): unknown[][] {
  try {
    const { version, items } = JSON.parse(fs.readFileSync(fileFor(store, folder), 'utf8'));
    return version === VERSION ? items.filter(Array.isArray) : [];
  } catch {
    return [];
  }
}

export function saveRecords(store: string, folder: string, items: unknown[][]): void {
  try {
    fs.mkdirSync(store, { recursive: true });
    writeAtomically(fileFor(store, folder), JSON.stringify({ version: VERSION, items }));
  } catch {
    // The notes are a convenience; the folder must still open.
  }
}
