import { basename } from 'node:path';
import { OrderDirError } from '../../engine/errors.ts';
import { logUnlessOrdinary } from '../../engine/log.ts';
import { message } from '../../messages/message.ts';
import { systemCode } from '../fs/errors.ts';
import { fs, toBytes } from '../fs/fs.ts';
import { itemIdAt } from '../fs/identity.ts';
import { isPartialCopyName } from '../fs/names.ts';
import { retryIfLocked } from '../fs/retry.ts';
import { systemCalls } from '../fs/system-calls.ts';

const UNSUPPORTED_CALL_CODES = ['EINVAL', 'ENOSYS', 'ENOTSUP', 'EOPNOTSUPP'];

export const nameExistsError = (path: string): OrderDirError =>
  new OrderDirError('conflict', message('disk.nameExists', { name: basename(path) }));

/**
 * Reserves the new name by creating an empty file or folder, which fails if the name exists. Then it renames the item
 * over that placeholder.
 */
function renameOverPlaceholder(from: string, to: string, isFolder: boolean): void {
  const source = toBytes(from);
  const target = toBytes(to);
  if (isFolder) fs.mkdirSync(target);
  else fs.closeSync(fs.openSync(target, 'wx'));
  try {
    if (!isFolder && fs.lstatSync(target).size > 0) throw nameExistsError(to);
    fs.renameSync(source, target);
  } catch (error) {
    if (isFolder) fs.rmdirSync(target);
    else if (fs.lstatSync(target).size === 0) fs.unlinkSync(target);
    throw error;
  }
}

/**
 * Renames an item without overwriting `to`, on drives that have no system call for that, such as network shares. A file
 * is hard-linked to the new name, which fails if that name exists, and its old name is then removed. Where a hard link
 * is not possible, an empty file or folder reserves the new name first.
 */
export function renameInTwoSteps(from: string, to: string): void {
  const source = toBytes(from);
  const target = toBytes(to);
  const stats = fs.lstatSync(source);
  if (stats.isDirectory() && process.platform === 'win32') {
    // On other systems, an empty folder reserves the new name first. Windows cannot rename a folder onto another folder,
    // so that trick fails there. Instead, check that the name is free, because the rename would overwrite a file.
    if (itemIdAt(to) !== undefined) throw nameExistsError(to);
    fs.renameSync(source, target);
    return;
  }
  try {
    if (stats.isFile()) fs.linkSync(source, target);
  } catch (error) {
    if (['EEXIST', 'EXDEV'].includes(systemCode(error))) throw error;
    // Many drives have no hard links.
    logUnlessOrdinary('Renaming through a hard link', error, UNSUPPORTED_CALL_CODES);
  }
  const linked = stats.isFile() ? fs.lstatSync(target, { throwIfNoEntry: false }) : undefined;
  if (!linked || linked.nlink < 2) {
    renameOverPlaceholder(from, to, stats.isDirectory());
    return;
  }
  try {
    // If another program has just saved a new file under the old name, do not delete that file.
    if (fs.lstatSync(source).ino === linked.ino) fs.unlinkSync(source);
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return;
    fs.unlinkSync(target);
    throw error;
  }
}

/** Renames with the system call that fails if `to` exists. Returns false if the system or the drive lacks that call. */
function tryExclusiveRename(from: string, to: string): boolean {
  const { renameExclusively } = systemCalls();
  if (!renameExclusively) return false;
  try {
    renameExclusively(from, to);
    return true;
  } catch (error) {
    if (UNSUPPORTED_CALL_CODES.includes(systemCode(error))) return false;
    throw error;
  }
}

/**
 * Renames an item, and throws if `to` exists. Unlike `fs.rename`, it never replaces another item, even one that another
 * program creates at the same moment.
 */
export function renameWithoutReplacing(from: string, to: string): void {
  try {
    retryIfLocked(() => {
      if (!tryExclusiveRename(from, to)) renameInTwoSteps(from, to);
    });
    // Samba sets the "hidden" attribute on a file whose name starts with a dot, such as an unfinished copy. The
    // attribute stays after a rename, so clear it.
    if (isPartialCopyName(basename(from)) && !basename(to).startsWith('.')) systemCalls().unhide?.(to);
  } catch (error) {
    throw ['EEXIST', 'ENOTEMPTY'].includes(systemCode(error)) ? nameExistsError(to) : error;
  }
}
