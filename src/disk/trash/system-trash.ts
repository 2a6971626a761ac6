// Finds a trashed item in the trash of macOS or Windows. Both systems trash an item by renaming it, so the item keeps
// its `ItemId` (inode and birth time) and can be recognized by that.
import { userInfo } from 'node:os';
import { basename, dirname, join, parse } from 'node:path';
import { logUnlessOrdinary } from '../../engine/log.ts';
import { fileSystemOf } from '../drives/file-systems.ts';
import { readNames, realPath } from '../fs/fs.ts';
import { exists, type ItemId, itemIdAt, UNKNOWN_FOLDER_ID } from '../fs/identity.ts';
import { mountPointOf, readTrashInfo, type TrashInfo } from './trash.ts';

function orUndefined<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    logUnlessOrdinary('Searching the system’s trash', error);
    return undefined;
  }
}

/**
 * Returns the folders to which the system may move an item that is trashed from `folder`. On Windows the list has one
 * folder for each user, but only the current user's is readable.
 */
export function systemTrashFolders(folder: string): string[] {
  const real = orUndefined(() => realPath(folder)) ?? folder;
  if (process.platform !== 'win32')
    return [
      // macOS uses the account's home folder, and ignores the HOME variable.
      join(userInfo().homedir, '.Trash'),
      join(orUndefined(() => mountPointOf(real)) ?? '/', '.Trashes', String(process.getuid?.())),
    ];
  const bins = join(parse(real).root, '$Recycle.Bin');
  return (orUndefined(() => readNames(bins)) ?? []).map((user) => join(bins, user));
}

/**
 * Whether the drive of `folder` is known to have no trash. This cannot be learned from Electron's error: on Windows a
 * locked file can give the same error as a missing Recycle Bin, and on macOS the text is translated.
 */
export function lacksSystemTrash(folder: string): boolean {
  if (process.platform !== 'win32') return fileSystemOf(folder).isRemote;
  return !exists(join(parse(realPath(folder)).root, '$Recycle.Bin'));
}

/**
 * Reads the info file of an item in the Recycle Bin. For the item `$Rabc`, the file `$Iabc` holds its original path.
 */
export const recycleBinInfoOf = (file: string): TrashInfo | undefined =>
  basename(file).startsWith('$R') ? readTrashInfo(join(dirname(file), `$I${basename(file).slice(2)}`)) : undefined;

const tryIdAt = (path: string): ItemId | undefined => orUndefined(() => itemIdAt(path));

/** Remembers the ids of the items in the trash, so that restoring many items does not list the trash for each one. */
export class SystemTrashIndex {
  private readonly pathsById = new Map<ItemId, string>();

  /** Returns the path of the item with this id in the trash `folders`. `name` is the item's name before trashing. */
  find(id: ItemId, name: string, folders: string[]): string | undefined {
    // On FAT all folders have this same id, so the right one cannot be recognized.
    if (id === UNKNOWN_FOLDER_ID) return undefined;
    const isWantedItem = (path: string | undefined): boolean => path !== undefined && tryIdAt(path) === id;

    // Try the unchanged name before listing the trash. macOS may forbid the listing but still allow `lstat`.
    const likelyPaths = [this.pathsById.get(id), ...folders.map((folder) => join(folder, name))];
    const likelyPath = likelyPaths.find(isWantedItem);
    if (likelyPath) return likelyPath;

    for (const folder of folders) this.addFolder(folder);
    const indexedPath = this.pathsById.get(id);
    return isWantedItem(indexedPath) ? indexedPath : undefined;
  }

  private addFolder(folder: string): void {
    for (const name of orUndefined(() => readNames(folder)) ?? []) {
      const path = join(folder, name);
      const id = tryIdAt(path);
      if (id !== undefined) this.pathsById.set(id, path);
    }
  }
}
