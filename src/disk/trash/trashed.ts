// What is in the freedesktop trashes, whichever program put it there.

import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { logUnlessOrdinary } from '../../engine/log.ts';
import { pathOfFileAddress } from '../fs/file-address.ts';
import { PLATFORM, realPath } from '../fs/fs.ts';
import { exists } from '../fs/identity.ts';
import { homeTrash, noteOf, trashesAt } from './trash.ts';

/** The folder that stands for all trashes in the window. */
export const trashPlace = (): string => join(homeTrash(), 'files');

export const isTrashPlace = (path: string): boolean => PLATFORM.hasOpenTrash && path === trashPlace();

/** The folders that hold a drive's trashed items. One behind a link could be any folder of the user's. */
export function trashFoldersAt(top: string): string[] {
  try {
    const folders = trashesAt(top).map(({ path }) => join(path, 'files'));
    return folders.filter((folder) => exists(folder) && realPath(folder) === folder);
  } catch (error) {
    logUnlessOrdinary('Finding a drive’s trash', error);
    return [];
  }
}

const ON_DRIVE = /^(.*)[\\/]\.Trash(?:-|[\\/])\d+[\\/]files$/s;

/** Whether the item lies right in a trash. */
export const isTrashed = (path: string): boolean =>
  path.includes('Trash') && (dirname(path) === trashPlace() || ON_DRIVE.test(dirname(path)));

/** Where a trashed item was, and when it went. A note on a stick could name any path, so it must lead to that stick. */
export function originOf(file: string): { path: string; time: number } | undefined {
  const { text } = noteOf(file);
  const encoded = /^Path=(.+?)\r?$/m.exec(text)?.[1];
  const written = encoded && pathOfFileAddress(`file:///${encoded}`)?.slice(1);
  const top = ON_DRIVE.exec(dirname(file))?.[1];
  if (!written || written.includes('\0') || (top === undefined && !isAbsolute(written))) return undefined;
  const path = resolve(`${top ?? ''}${sep}`, written);
  if (basename(path) === '' || (top !== undefined && !path.startsWith(top + sep))) return undefined;
  return { path, time: Date.parse(/^DeletionDate=(.+?)\r?$/m.exec(text)?.[1] ?? '') };
}
