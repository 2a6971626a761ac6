import { join } from 'node:path';
import { writeAtomically } from './atomic-write.ts';
import { fs } from './fs.ts';
import { folderHash } from './letter-case.ts';

const VERSION = 1;

const fileFor = (store: string, folder: string): string => join(store, `${folderHash(folder)}.json`);

/** What the app has noted about a folder's items, in a store of its own. Notes that cannot be read are none. */
export function loadRecords(store: string, folder: string): unknown[][] {
  try {
    const file = fileFor(store, folder);
    if (!fs.existsSync(file)) return [];
    const { version, items } = JSON.parse(fs.readFileSync(file, 'utf8'));
    return version === VERSION ? items.filter(Array.isArray) : [];
  } catch {
    return [];
  }
}

export function saveRecords(store: string, folder: string, items: unknown[][]): void {
  try {
    fs.mkdirSync(store, { recursive: true });
    writeAtomically(fileFor(store, folder), JSON.stringify({ version: VERSION, items }), { syncs: false });
  } catch {
    // The notes are a convenience; the folder must still open.
  }
}

/** For folders that were renamed or moved, and may have traded paths. */
export function moveRecords(store: string, moves: [from: string, to: string][]): void {
  const records = moves.map(([from]) => loadRecords(store, from));
  for (const [from] of moves) fs.rmSync(fileFor(store, from), { force: true });
  for (const [at, [, to]] of moves.entries()) saveRecords(store, to, records[at]);
}
