// The Linux trash, as freedesktop.org specifies it. Electron's `trashItem` is not used, because it cannot restore. A
// trash folder holds each item in `files/NAME`, and the item's original path in the info file `info/NAME.trashinfo`.

import { randomInt } from 'node:crypto';
import { homedir } from 'node:os';
import { basename, dirname, join, relative } from 'node:path';
import { stemLength } from '../../engine/names/split.ts';
import { systemCode } from '../fs/errors.ts';
import { percentEncoded } from '../fs/file-url.ts';
import { fs, readNames, realPath, toBytes } from '../fs/fs.ts';
import { exists, lstatOf } from '../fs/identity.ts';
import { numberedName } from '../fs/names.ts';

/** The path and content of an info file, which records where a trashed item came from. */
export interface TrashInfo {
  path: string;
  text: string;
  /**
   * Set when the user moves the item from the trash to a folder of their choice. If undo puts the item back, this
   * info text is written again, so the trash still shows where the item was first deleted from.
   */
  isKept?: true;
}

/** The path that an item has, or will have, in the trash, together with its info file. */
export interface TrashDestination {
  file: string;
  info: TrashInfo;
}

const deviceOf = (path: string): number => fs.statSync(toBytes(path)).dev;

interface Trash {
  path: string;
  /** The mount point of the trash's drive. Paths in its info files are relative to this. Not set for the home trash. */
  mountPoint?: string;
}

export const homeTrash = (): string => join(process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'Trash');

/** Returns the mount point of the drive that holds `folder`. */
export function mountPointOf(folder: string): string {
  let mountPoint = folder;
  while (dirname(mountPoint) !== mountPoint && deviceOf(dirname(mountPoint)) === deviceOf(folder))
    mountPoint = dirname(mountPoint);
  return mountPoint;
}

const STICKY_BIT = 0o1000n;

/**
 * Returns the user's possible trash folders on a drive, the preferred one first. The shared `.Trash` folder is used
 * only if it has the sticky bit, which stops users from removing each other's items.
 */
export function trashesAt(mountPoint: string): Trash[] {
  const userId = String(process.getuid?.() ?? 0);
  const personalTrash = { path: join(mountPoint, `.Trash-${userId}`), mountPoint };
  const shared = lstatOf(join(mountPoint, '.Trash'));
  if (!shared?.isDirectory() || !(shared.mode & STICKY_BIT)) return [personalTrash];
  return [{ path: join(mountPoint, '.Trash', userId), mountPoint }, personalTrash];
}

/** These errors mean that no trash can be created at a path. Other errors, such as a full disk, are real failures. */
const NO_TRASH_CODES = ['EACCES', 'EPERM', 'EEXIST', 'ENOTDIR', 'ENOENT', 'EROFS', 'ENOSYS', 'ENOTSUP', 'EINVAL'];

/**
 * Creates the trash's folders if they are missing, and returns whether they are writable. A drive's trash is refused if
 * one of its folders is a link, because the link could send trashed items to another user.
 */
function prepareTrash({ path, mountPoint }: Trash, onFailure: (error: unknown) => void): boolean {
  try {
    for (const part of [path, join(path, 'files'), join(path, 'info')]) {
      fs.mkdirSync(toBytes(part), { recursive: true, mode: 0o700 });
      if (mountPoint && !lstatOf(part)?.isDirectory()) return false;
      fs.accessSync(toBytes(part), fs.constants.W_OK);
    }
    return true;
  } catch (error) {
    if (!NO_TRASH_CODES.includes(systemCode(error))) onFailure(error);
    return false;
  }
}

/**
 * Chooses the trash for items from `folder`. A trash on the same drive is preferred. The fallback is the home trash,
 * although the item must then be copied to another drive.
 */
function trashFor(folder: string): Trash | undefined {
  const failures: unknown[] = [];
  const canUse = (trash: Trash): boolean => prepareTrash(trash, (error) => failures.push(error));
  const home = { path: homeTrash() };
  const canUseHome = canUse(home);
  if (canUseHome && deviceOf(home.path) === deviceOf(folder)) return home;

  const mountPoint = mountPointOf(folder);
  const isHomeDrive = exists(homedir()) && deviceOf(homedir()) === deviceOf(mountPoint);
  // If the home trash is broken, do not create a second trash on the home folder's drive.
  const driveTrash = isHomeDrive && !canUseHome ? undefined : trashesAt(mountPoint).find(canUse);
  if (driveTrash) return driveTrash;
  if (canUseHome) return home;
  if (failures.length > 0) throw failures[0];
  return undefined;
}

/** Keeps the last 56 characters of a name, so that a number and `.trashinfo` still fit into the 255-byte limit. */
const nameInTrash = (path: string): string => [...basename(path)].slice(-56).join('');

function freeDestination(trash: string, wanted: string, text: string): TrashDestination {
  // Try the numbers 1 to 9, then random numbers. Counting up would be slow if thousands of items have the same name.
  for (let number = 1; ; number = number < 9 ? number + 1 : randomInt(10, 1e7)) {
    const name = numberedName(wanted, false, number);
    const file = join(trash, 'files', name);
    const infoPath = join(trash, 'info', `${name}.trashinfo`);
    if (!exists(file) && !exists(infoPath)) return { file, info: { path: infoPath, text } };
  }
}

/**
 * Chooses an unused path in the trash for an item. The path is reserved only when the caller writes the info file.
 * Returns undefined if no trash is available.
 */
export function newTrashDestination(path: string): TrashDestination | undefined {
  const folder = realPath(dirname(path));
  const { path: trash, mountPoint } = trashFor(folder) ?? {};
  if (trash === undefined) return undefined;
  const origin = join(folder, basename(path));
  const localTime = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
  const text = `[Trash Info]\nPath=${percentEncoded(mountPoint ? relative(mountPoint, origin) : origin)}\nDeletionDate=${localTime}\n`;
  return freeDestination(trash, nameInTrash(path), text);
}

/**
 * Chooses an unused path for an item that goes back into the trash that it was taken from.
 * The item keeps the text of its old `.trashinfo` file. Returns undefined if that trash no longer exists.
 */
export function destinationInFormerTrash({ path, text }: TrashInfo): TrashDestination | undefined {
  const trash = dirname(dirname(path));
  if (!['files', 'info'].every((part) => exists(join(trash, part)))) return undefined;
  const { file, info } = freeDestination(trash, basename(path, '.trashinfo'), text);
  return { file, info: { ...info, isKept: true } };
}

/**
 * Searches the trash for an item that was restored and then trashed again, and so may have a different number in its
 * name. `path` is the item's original path, and `former` is the path that it had in the trash before.
 */
export function findInTrash(
  path: string,
  former: string,
  isWantedItem: (file: string) => boolean,
): TrashDestination | undefined {
  const files = dirname(former);
  const wanted = nameInTrash(path);
  const stem = wanted.slice(0, stemLength(wanted, false));
  const name = (exists(files) ? readNames(files) : []).find(
    (each) => each.startsWith(stem) && isWantedItem(join(files, each)),
  );
  return name === undefined ? undefined : { file: join(files, name), info: trashInfoOf(join(files, name)) };
}

/** Reads the info file at `path`. The text is empty if the file is missing or is too large to be an info file. */
export function readTrashInfo(path: string): TrashInfo {
  const stats = lstatOf(path);
  return { path, text: stats?.isFile() && stats.size < 2 ** 16 ? fs.readFileSync(toBytes(path), 'utf8') : '' };
}

/** Reads the info file that belongs to `file`, an item in a trash's `files` folder. */
export const trashInfoOf = (file: string): TrashInfo =>
  readTrashInfo(join(dirname(dirname(file)), 'info', `${basename(file)}.trashinfo`));

export const writeTrashInfo = ({ path, text }: TrashInfo): void =>
  fs.writeFileSync(toBytes(path), text, { flag: 'wx' });

/**
 * Deletes the `.trashinfo` file of an item (`file`) that has left the trash. If the info file has a different
 * text by now, it belongs to another item and is kept. If it has only the start of `text`, its writing was
 * interrupted, and it is deleted.
 */
export function removeTrashInfo({ path, text }: TrashInfo, file: string): void {
  if (exists(path) && !exists(file) && text.startsWith(fs.readFileSync(toBytes(path), 'utf8')))
    fs.unlinkSync(toBytes(path));
}
