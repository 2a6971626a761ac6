import { createHash } from 'node:crypto';
import { looseForm } from '../../engine/names/validity.ts';

/** What a folder's remembered data is filed under. Windows takes paths in any case and with either slash. */
export function folderKey(path: string, platform: NodeJS.Platform = process.platform): string {
  return platform === 'win32' ? path.replaceAll('/', '\\').toLowerCase() : path;
}

/** A file name for that. */
export const folderHash = (path: string): string =>
  createHash('sha256').update(folderKey(path)).digest('hex').slice(0, 32);

/** After a rename that changes only case, a case-insensitive disk answers to both names: only a new reading tells. */
export function hasCaseTwins(names: Set<string>): boolean {
  return new Set(Array.from(names, looseForm)).size < names.size;
}
