// Reads the items in the Linux trash folders, including those that other programs put there.

import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { logUnlessOrdinary } from '../../engine/log.ts';
import { posixPathOfFileUrl } from '../fs/file-url.ts';
import { PLATFORM, realPath } from '../fs/fs.ts';
import { exists } from '../fs/identity.ts';
import { homeTrash, trashesAt, trashInfoOf } from './trash.ts';

/** The path of the sidebar's Trash. When the window shows this path, it lists the items of all trashes. */
export const trashLocation = (): string => join(homeTrash(), 'files');

export const isTrashLocation = (path: string): boolean => PLATFORM.hasFreedesktopTrash && path === trashLocation();

/**
 * Returns the existing `files` folders of a drive's trashes. A folder that is reached through a link is ignored,
 * because the link could point to the user's documents, which would then look like trash.
 */
export function trashFoldersAt(mountPoint: string): string[] {
  try {
    const folders = trashesAt(mountPoint).map(({ path }) => join(path, 'files'));
    return folders.filter((folder) => exists(folder) && realPath(folder) === folder);
  } catch (error) {
    logUnlessOrdinary('Finding a drive’s trash', error);
    return [];
  }
}

/** Matches `/mnt/stick/.Trash-1000/files` and `/mnt/stick/.Trash/1000/files`, and captures the mount point. */
const DRIVE_TRASH_FOLDER = /^(.*)[\\/]\.Trash(?:-|[\\/])\d+[\\/]files$/s;

/** Whether the item is directly in a trash. False for an item inside a trashed folder. */
export const isTrashed = (path: string): boolean =>
  path.includes('Trash') && (dirname(path) === trashLocation() || DRIVE_TRASH_FOLDER.test(dirname(path)));

/**
 * Returns a trashed item's original path and the time at which it was trashed. The `.trashinfo` files on a removable
 * drive are not trusted: if the path in one points outside that drive, the result is undefined.
 */
export function originOf(file: string): { path: string; time: number } | undefined {
  const { text } = trashInfoOf(file);
  const encoded = /^Path=(.+?)\r?$/m.exec(text)?.[1];
  const recordedPath = encoded && posixPathOfFileUrl(`file:///${encoded}`)?.slice(1);
  const mountPoint = DRIVE_TRASH_FOLDER.exec(dirname(file))?.[1];
  if (!recordedPath || recordedPath.includes('\0') || (mountPoint === undefined && !isAbsolute(recordedPath)))
    return undefined;
  const path = resolve(`${mountPoint ?? ''}${sep}`, recordedPath);
  if (basename(path) === '' || (mountPoint !== undefined && !path.startsWith(mountPoint + sep))) return undefined;
  return { path, time: Date.parse(/^DeletionDate=(.+?)\r?$/m.exec(text)?.[1] ?? '') };
}
