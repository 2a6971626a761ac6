import { basename, dirname, join } from 'node:path';
import { logUnexpected } from '../../engine/log.ts';
import { AS_BYTES, nameOfEntry } from '../fs/entries.ts';
import { fs, toBytes } from '../fs/fs.ts';
import { ANY_FOLDER, folderIdAt, type ItemId } from '../fs/identity.ts';

/** Finds a folder whose path is gone because another program has renamed it, or one folder above it. */
export function findRenamedFolder(path: string, id: ItemId): string | undefined {
  if (id === ANY_FOLDER || folderIdAt(path) !== undefined) return undefined;
  let [renamed, below] = [path, ''];
  while (dirname(renamed) !== renamed && folderIdAt(dirname(renamed)) === undefined)
    [renamed, below] = [dirname(renamed), join(basename(renamed), below)];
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
