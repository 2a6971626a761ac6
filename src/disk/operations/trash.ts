import { homedir } from 'node:os';
import { basename, dirname, join, relative } from 'node:path';
import { systemCode } from '../errors.ts';
import { percentEncoded } from '../file-address.ts';
import { fs, realPath, toBytes } from '../fs.ts';
import { exists, numberedName } from './names.ts';
import { moveItem } from './transfer.ts';

/** An item in a freedesktop trash, and the note of where it came from. */
export interface Trashed {
  file: string;
  info: string;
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

let systemTrash: ((path: string) => Promise<void>) | undefined;

/** For macOS and Windows, whose trash takes items but gives none back to a program. */
export function preferSystemTrash(trash: typeof systemTrash): void {
  systemTrash = trash;
}

/** Follows the freedesktop trash specification, by hand because Electron's `trashItem` cannot restore. */
export async function trashItem(path: string): Promise<Trashed | undefined> {
  if (systemTrash) return systemTrash(path).then(() => undefined);
  const folder = realPath(dirname(path));
  const { trash, top } = trashFor(folder);
  for (const part of ['files', 'info']) fs.mkdirSync(toBytes(join(trash, part)), { recursive: true, mode: 0o700 });
  const origin = join(folder, basename(path));
  const localTime = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
  const note = `[Trash Info]\nPath=${percentEncoded(top ? relative(top, origin) : origin)}\nDeletionDate=${localTime}\n`;

  for (let number = 1; ; number++) {
    // A long name is cut, to leave room for the number and `.trashinfo`.
    const name = numberedName([...basename(path)].slice(-56).join(''), false, number);
    const trashed = { file: join(trash, 'files', name), info: join(trash, 'info', `${name}.trashinfo`) };
    if (exists(trashed.file)) continue;
    try {
      fs.writeFileSync(toBytes(trashed.info), note, { flag: 'wx' });
    } catch (error) {
      if (systemCode(error) === 'EEXIST') continue;
      throw error;
    }
    try {
      await moveItem(path, trashed.file);
    } finally {
      if (!exists(trashed.file)) fs.unlinkSync(toBytes(trashed.info));
    }
    return trashed;
  }
}

export async function restoreItem({ file, info }: Trashed, path: string): Promise<void> {
  await moveItem(file, path);
  fs.rmSync(toBytes(info), { force: true });
}
