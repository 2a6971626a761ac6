// The freedesktop trash, by hand because Electron's `trashItem` cannot restore.

import { randomInt } from 'node:crypto';
import { homedir } from 'node:os';
import { basename, dirname, join, relative } from 'node:path';
import { stemLength } from '../engine/names/split.ts';
import { percentEncoded } from './file-address.ts';
import { fs, readNames, realPath, toBytes } from './fs.ts';
import { exists } from './identity.ts';
import { numberedName } from './names.ts';

/** The file that tells where a trashed item came from. */
export interface TrashNote {
  path: string;
  text: string;
}

const deviceOf = (path: string): number => fs.statSync(toBytes(path)).dev;

/** The home trash for the home's device, and otherwise the one at the top of the folder's own. */
function trashFor(folder: string): { trash: string; top?: string } {
  const data = process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share');
  fs.mkdirSync(data, { recursive: true });
  if (deviceOf(data) === deviceOf(folder)) return { trash: join(data, 'Trash') };
  let top = folder;
  while (dirname(top) !== top && deviceOf(dirname(top)) === deviceOf(folder)) top = dirname(top);
  return { trash: join(top, `.Trash-${process.getuid?.()}`), top };
}

/** A long name is cut, to leave room for a number and `.trashinfo`. */
const nameInTrash = (path: string): string => [...basename(path)].slice(-56).join('');

/** Finds an item a place in the trash that is free for now. Writing the note takes it. */
export function placeInTrash(path: string): { file: string; note: TrashNote } {
  const folder = realPath(dirname(path));
  const { trash, top } = trashFor(folder);
  for (const part of ['files', 'info']) fs.mkdirSync(toBytes(join(trash, part)), { recursive: true, mode: 0o700 });
  const origin = join(folder, basename(path));
  const localTime = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
  const text = `[Trash Info]\nPath=${percentEncoded(top ? relative(top, origin) : origin)}\nDeletionDate=${localTime}\n`;
  // Counting on through thousands of one name would take long.
  for (let number = 1; ; number = number < 9 ? number + 1 : randomInt(10, 1e7)) {
    const name = numberedName(nameInTrash(path), false, number);
    const [file, info] = [join(trash, 'files', name), join(trash, 'info', `${name}.trashinfo`)];
    if (!exists(file) && !exists(info)) return { file, note: { path: info, text } };
  }
}

/** Finds an item from `path` that was in the trash as `former`, and has been trashed again under another number. */
export function findInTrash(
  path: string,
  former: string,
  isIt: (file: string) => boolean,
): ReturnType<typeof placeInTrash> | undefined {
  const [files, wanted] = [dirname(former), nameInTrash(path)];
  const stem = wanted.slice(0, stemLength(wanted, false));
  const name = (exists(files) ? readNames(files) : []).find((each) => each.startsWith(stem) && isIt(join(files, each)));
  if (name === undefined) return undefined;
  const info = join(dirname(files), 'info', `${name}.trashinfo`);
  return {
    file: join(files, name),
    note: { path: info, text: exists(info) ? fs.readFileSync(toBytes(info), 'utf8') : '' },
  };
}

export const writeNote = ({ path, text }: TrashNote): void => fs.writeFileSync(toBytes(path), text, { flag: 'wx' });

/** Removes the note of an item that is not in the trash, unless it is another item's by now. */
export function removeNote({ path, text }: TrashNote, file: string): void {
  if (exists(path) && !exists(file) && text.startsWith(fs.readFileSync(toBytes(path), 'utf8')))
    fs.unlinkSync(toBytes(path));
}
