import { createHash } from 'node:crypto';
import { caseInsensitiveKey } from '../../engine/names/validity.ts';

/**
 * Returns the key under which a folder's settings are stored. On Windows, `C:\Books` and `c:/books` are the same
 * folder, so they get the same key.
 */
export function folderKey(path: string, platform: NodeJS.Platform = process.platform): string {
  return platform === 'win32' ? path.replaceAll('/', '\\').toLowerCase() : path;
}

/** Returns a hash of a folder's path. Files in the app's data that describe this folder are named after it. */
export const folderHash = (path: string): string =>
  createHash('sha256').update(folderKey(path)).digest('hex').slice(0, 32);

/**
 * Whether two of the names differ only in letter case or Unicode normalization. After a rename from `a` to `A`, a drive
 * that ignores case finds the file under both names, so the caller must list the folder again.
 */
export function hasNamesDifferingInCase(names: Set<string>): boolean {
  return new Set(Array.from(names, caseInsensitiveKey)).size < names.size;
}
