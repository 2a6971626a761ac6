import { basename, dirname, join } from 'node:path';
import { OrderDirError } from '../../engine/errors.ts';
import { attempting } from '../errors.ts';
import { fs, realPath, toBytes } from '../fs.ts';
import { exists, freePath } from './names.ts';
import { type Reversal, reverse, trashingOf } from './reversal.ts';
import { copyItem, isWithin, moveItem, type Task } from './transfer.ts';

/** Each operation adds to `done` as it goes, so that one which fails half-way can still be undone. */
export interface Operation extends Task {
  done: Reversal[];
}

type ConflictChoice = 'keepBoth' | 'skip' | 'replace';

export interface Transfer {
  sources: string[];
  folder: string;
  copy: boolean;
}

/** Search results can hold a folder together with what is in it, which goes along anyway. */
function outermost(paths: string[]): string[] {
  const all = new Set(paths);
  const isInside = (path: string): boolean =>
    dirname(path) !== path && (all.has(dirname(path)) || isInside(dirname(path)));
  return paths.filter((path) => !isInside(path));
}

export function createItem(folder: string, isFolder: boolean, { done }: Operation): Promise<string> {
  return attempting('Nothing was created', () => {
    const path = freePath(folder, isFolder ? 'New folder' : 'New file.txt', isFolder);
    if (isFolder) fs.mkdirSync(toBytes(path));
    else fs.writeFileSync(toBytes(path), '', { flag: 'wx' });
    done.push(trashingOf(path));
    return basename(path);
  });
}

/** Entries in pages.yaml stay, so a restored item returns to its place. */
export async function trashItems(paths: string[], { done, signal }: Operation): Promise<void> {
  for (const path of outermost(paths)) {
    signal?.throwIfAborted();
    done.push(await reverse({ kind: 'trash', path }));
  }
}

const isAlreadyIn = (folder: string, source: string): boolean =>
  exists(source) && realPath(dirname(source)) === realPath(folder);

/** The sources whose names are taken in the folder, or by an earlier source. */
export function conflictsOf({ sources, folder }: Transfer): string[] {
  const seen = new Set<string>();
  const isTaken = (name: string): boolean => seen.size === seen.add(name).size || exists(join(folder, name));
  return outermost(sources).filter((source) => !isAlreadyIn(folder, source) && isTaken(basename(source)));
}

/** Copies or moves items into a folder, and gives their names there. What is replaced goes to the trash. */
export async function transferItems(
  { sources, folder, copy }: Transfer,
  choice: ConflictChoice,
  operation: Operation,
): Promise<string[]> {
  const arrived = new Set<string>();
  const chosen = new Set(sources);
  for (const source of outermost(sources)) {
    operation.signal?.throwIfAborted();
    const name = basename(source);
    await attempting(`“${name}” was not ${copy ? 'copied' : 'moved'}`, async () => {
      const isFolder = fs.lstatSync(toBytes(source)).isDirectory();
      const isHere = isAlreadyIn(folder, source);
      const wanted = join(folder, name);
      const clashes = !isHere && exists(wanted);
      if (isHere && !copy) arrived.add(name);
      if ((isHere && !copy) || (clashes && choice === 'skip')) return;
      if (!isHere && isWithin(wanted, source)) throw new OrderDirError('invalid', 'a folder cannot go into itself');
      // Two of the sources can have one name, and neither is to replace the other.
      const replaces = clashes && choice === 'replace' && !arrived.has(name) && !chosen.has(wanted);
      if (replaces && isWithin(source, wanted))
        throw new OrderDirError('invalid', 'it lies inside the folder that it would replace');

      // The item arrives beside the one it replaces, which is thus never gone before its successor is whole.
      const path = freePath(folder, name, isFolder);
      await (copy ? copyItem : moveItem)(source, path, operation);
      operation.done.push(copy ? trashingOf(path) : { kind: 'move', path, to: source });
      if (replaces) {
        operation.done.push(await reverse({ kind: 'trash', path: wanted }));
        operation.done.push(await reverse({ kind: 'move', path, to: wanted }));
        // Once in place, a copy is taken back from there, where a later edit of it can be seen.
        if (copy) operation.done.splice(-3, 3, operation.done[operation.done.length - 2], trashingOf(wanted));
      }
      arrived.add(basename(replaces ? wanted : path));
    });
  }
  return [...arrived];
}
