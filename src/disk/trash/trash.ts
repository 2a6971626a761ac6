// The freedesktop trash, by hand because Electron's `trashItem` cannot restore.

import { randomInt } from 'node:crypto';
import { homedir } from 'node:os';
import { basename, dirname, join, relative } from 'node:path';
import { stemLength } from '../../engine/names/split.ts';
import { systemCode } from '../fs/errors.ts';
import { percentEncoded } from '../fs/file-address.ts';
import { fs, readNames, realPath, toBytes } from '../fs/fs.ts';
import { exists, lstatOf } from '../fs/identity.ts';
import { numberedName } from '../fs/names.ts';

/** The file that tells where a trashed item came from. */
export interface TrashNote {
  path: string;
  text: string;
  /** For an item that was taken out to another place: should it go back in, it still belongs where this says. */
  isKept?: true;
}

export interface Place {
  file: string;
  note: TrashNote;
}

const deviceOf = (path: string): number => fs.statSync(toBytes(path)).dev;

interface Trash {
  path: string;
  /** The top of its drive, from which its notes count their paths. The home trash has none. */
  top?: string;
}

export const homeTrash = (): string => join(process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'Trash');

export function topOf(folder: string): string {
  let top = folder;
  while (dirname(top) !== top && deviceOf(dirname(top)) === deviceOf(folder)) top = dirname(top);
  return top;
}

const STICKY = 0o1000n;

/** A drive's trashes, the preferred first. One that is shared counts only if no user can take another's out of it. */
export function trashesAt(top: string): Trash[] {
  const [shared, user] = [lstatOf(join(top, '.Trash')), String(process.getuid?.() ?? 0)];
  const own = [...(shared?.isDirectory() && shared.mode & STICKY ? [join('.Trash', user)] : []), `.Trash-${user}`];
  return own.map((name) => ({ path: join(top, name), top }));
}

/** These errors mean that the trash cannot be there. Any other, such as a full disk, is a failure of its own. */
const NO_TRASH_CODES = ['EACCES', 'EPERM', 'EEXIST', 'ENOTDIR', 'ENOENT', 'EROFS', 'ENOSYS', 'ENOTSUP', 'EINVAL'];

/** Makes it if need be. A link in a drive's trash could lead what is trashed to another user. */
function isUsable({ path, top }: Trash, onFailure: (error: unknown) => void): boolean {
  try {
    for (const part of [path, join(path, 'files'), join(path, 'info')]) {
      fs.mkdirSync(toBytes(part), { recursive: true, mode: 0o700 });
      if (top && !lstatOf(part)?.isDirectory()) return false;
      fs.accessSync(toBytes(part), fs.constants.W_OK);
    }
    return true;
  } catch (error) {
    if (!NO_TRASH_CODES.includes(systemCode(error))) onFailure(error);
    return false;
  }
}

/** One on the folder's own drive, and failing that the home trash, to which the item must then be copied. */
function trashFor(folder: string): Trash | undefined {
  const failures: unknown[] = [];
  const canUse = (trash: Trash): boolean => isUsable(trash, (error) => failures.push(error));
  const home = { path: homeTrash() };
  const hasHome = canUse(home);
  if (hasHome && deviceOf(home.path) === deviceOf(folder)) return home;
  const top = topOf(folder);
  const isHomeDrive = exists(homedir()) && deviceOf(homedir()) === deviceOf(top);
  const trash = (isHomeDrive && !hasHome ? undefined : trashesAt(top).find(canUse)) ?? (hasHome ? home : undefined);
  if (!trash && failures.length > 0) throw failures[0];
  return trash;
}

/** A long name is cut, to leave room for a number and `.trashinfo`. */
const nameInTrash = (path: string): string => [...basename(path)].slice(-56).join('');

function freePlace(trash: string, wanted: string, text: string): Place {
  // Counting on through thousands of one name would take long.
  for (let number = 1; ; number = number < 9 ? number + 1 : randomInt(10, 1e7)) {
    const name = numberedName(wanted, false, number);
    const [file, info] = [join(trash, 'files', name), join(trash, 'info', `${name}.trashinfo`)];
    if (!exists(file) && !exists(info)) return { file, note: { path: info, text } };
  }
}

/** Finds an item a place in the trash that is free for now. Writing the note takes it. Undefined if there is no trash. */
export function placeInTrash(path: string): Place | undefined {
  const folder = realPath(dirname(path));
  const { path: trash, top } = trashFor(folder) ?? {};
  if (trash === undefined) return undefined;
  const origin = join(folder, basename(path));
  const localTime = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
  const text = `[Trash Info]\nPath=${percentEncoded(top ? relative(top, origin) : origin)}\nDeletionDate=${localTime}\n`;
  return freePlace(trash, nameInTrash(path), text);
}

/** For an item that goes back into the trash that it was taken from, if that is still there. */
export function formerPlace({ path, text }: TrashNote): Place | undefined {
  const trash = dirname(dirname(path));
  if (!['files', 'info'].every((part) => exists(join(trash, part)))) return undefined;
  const { file, note } = freePlace(trash, basename(path, '.trashinfo'), text);
  return { file, note: { ...note, isKept: true } };
}

/** Finds an item from `path` that was in the trash as `former`, and has been trashed again under another number. */
export function findInTrash(path: string, former: string, isIt: (file: string) => boolean): Place | undefined {
  const [files, wanted] = [dirname(former), nameInTrash(path)];
  const stem = wanted.slice(0, stemLength(wanted, false));
  const name = (exists(files) ? readNames(files) : []).find((each) => each.startsWith(stem) && isIt(join(files, each)));
  return name === undefined ? undefined : { file: join(files, name), note: noteOf(join(files, name)) };
}

export function noteAt(path: string): TrashNote {
  const stats = lstatOf(path);
  return { path, text: stats?.isFile() && stats.size < 2 ** 16 ? fs.readFileSync(toBytes(path), 'utf8') : '' };
}

export const noteOf = (file: string): TrashNote =>
  noteAt(join(dirname(dirname(file)), 'info', `${basename(file)}.trashinfo`));

export const writeNote = ({ path, text }: TrashNote): void => fs.writeFileSync(toBytes(path), text, { flag: 'wx' });

/** Removes the note of an item that is not in the trash, unless it is another item's by now. */
export function removeNote({ path, text }: TrashNote, file: string): void {
  if (exists(path) && !exists(file) && text.startsWith(fs.readFileSync(toBytes(path), 'utf8')))
    fs.unlinkSync(toBytes(path));
}
