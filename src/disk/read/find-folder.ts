import { basename, dirname, join } from 'node:path';
import { logUnexpected } from '../../engine/log.ts';
import { AS_BYTES, nameOfEntry } from '../fs/entries.ts';
import { fs, toBytes } from '../fs/fs.ts';
import { folderIdAt, type ItemId, UNKNOWN_FOLDER_ID } from '../fs/identity.ts';

/**
 * Finds the new path of a folder after another program renamed it, or renamed one of the folders above it. Returns
 * undefined if `path` still exists, or if no folder with this id is found.
 */
export function findRenamedFolder(path: string, id: ItemId): string | undefined {
  if (id === UNKNOWN_FOLDER_ID || folderIdAt(path) !== undefined) return undefined;
  // The highest folder of the path that no longer exists is the one that was renamed.
  let renamed = path;
  let below = '';
  while (dirname(renamed) !== renamed && folderIdAt(dirname(renamed)) === undefined) {
    below = join(basename(renamed), below);
    renamed = dirname(renamed);
  }
  try {
    return fs
      .readdirSync(toBytes(dirname(renamed)), { withFileTypes: true, encoding: AS_BYTES })
      .filter((entry) => entry.isDirectory())
      .map((entry) => join(dirname(renamed), nameOfEntry(entry), below))
      .find((candidate) => folderIdAt(candidate) === id);
  } catch (error) {
    logUnexpected(`Looking for ${path}`, error, ['ENOENT', 'EACCES', 'EPERM', 'EIO', 'ENOTCONN']);
    return undefined;
  }
}
