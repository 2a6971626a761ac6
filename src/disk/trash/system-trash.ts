// Finding an item again in the trash of macOS or Windows. Both only rename it, so it keeps its identity.
import { userInfo } from 'node:os';
import { basename, dirname, join, parse } from 'node:path';
import { logUnlessOrdinary } from '../../engine/log.ts';
import { fileSystemOf } from '../drives/file-systems.ts';
import { readNames, realPath } from '../fs/fs.ts';
import { ANY_FOLDER, exists, type ItemId, itemIdAt } from '../fs/identity.ts';
import { noteAt, type TrashNote, topOf } from './trash.ts';

function orNothing<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    logUnlessOrdinary('Searching the system’s trash', error);
    return undefined;
  }
}

/** Where the system keeps what it has trashed from a folder. Other users' bins cannot be read. */
export function systemTrashFolders(folder: string): string[] {
  const real = orNothing(() => realPath(folder)) ?? folder;
  if (process.platform !== 'win32')
    return [
      // The system goes by the account's home, whatever HOME says.
      join(userInfo().homedir, '.Trash'),
      join(orNothing(() => topOf(real)) ?? '/', '.Trashes', String(process.getuid?.())),
    ];
  const bins = join(parse(real).root, '$Recycle.Bin');
  return (orNothing(() => readNames(bins)) ?? []).map((user) => join(bins, user));
}

/**
 * Whether a folder's drive is known to have no trash. Electron's errors do not tell: on Windows a locked file and a
 * missing Recycle Bin can give the same one, and macOS words them in the user's language.
 */
export function lacksSystemTrash(folder: string): boolean {
  if (process.platform !== 'win32') return fileSystemOf(folder).isRemote;
  return !exists(join(parse(realPath(folder)).root, '$Recycle.Bin'));
}

/** Beside each `$R…`, Windows keeps a `$I…` that says where it came from. */
export const systemNoteOf = (file: string): TrashNote | undefined =>
  basename(file).startsWith('$R') ? noteAt(join(dirname(file), `$I${basename(file).slice(2)}`)) : undefined;

export class SystemTrashIndex {
  private readonly known = new Map<ItemId | undefined, string>();

  /** macOS may refuse to list its trash, and still answer for an item that has kept its name. */
  find(id: ItemId, name: string, folders: string[]): string | undefined {
    // On FAT every folder in the trash would pass for this one.
    if (id === ANY_FOLDER) return undefined;
    const idAt = (path: string): ItemId | undefined => orNothing(() => itemIdAt(path));
    const isIt = (path: string | undefined): boolean => path !== undefined && idAt(path) === id;
    const likely = [this.known.get(id), ...folders.map((folder) => join(folder, name))].find(isIt);
    if (likely) return likely;
    for (const folder of folders)
      for (const each of orNothing(() => readNames(folder)) ?? [])
        this.known.set(idAt(join(folder, each)), join(folder, each));
    return [this.known.get(id)].find(isIt);
  }
}
