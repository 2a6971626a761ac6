import { ignoresCase } from '../disk/drive-rules.ts';
import { fileSystemOf } from '../disk/file-systems.ts';
import { namesInOwnOrder, seenIn } from '../disk/folder.ts';
import { pathIn, readNames } from '../disk/fs.ts';
import { idOf, isOnDriveOf, lstatOf } from '../disk/identity.ts';
import { readPagesFile } from '../disk/pages-file.ts';
import { looseForm } from '../engine/names/validity.ts';
import { isArranged } from '../engine/pages/model.ts';
import { type Renames, withRenames } from '../engine/pages/renames.ts';
import type { JobContext } from './context.ts';
import { locationIn } from './disk-work.ts';

/**
 * Before a folder moves to a drive that refuses some names, those inside it are changed where it is. They are then
 * steps like any other, and Undo brings them back.
 */
export async function renameInside(context: JobContext, top: string, target: string): Promise<void> {
  const { disk, obstacles } = context;
  const stats = lstatOf(top);
  if (!stats?.isDirectory() || fileSystemOf(target).takesAnything || isOnDriveOf(target, stats)) return;
  const mindsTwins = ignoresCase(target);
  const visit = async (path: string, id: string): Promise<void> => {
    const [names, seen, renames]: [string[], Set<string>, Renames] = [
      await namesInOwnOrder(path),
      new Set(),
      new Map(),
    ];
    for (const name of [...names]) {
      const [item, own] = [pathIn(path, name), lstatOf(pathIn(path, name))];
      context.checkIn();
      const isTwin = mindsTwins && seen.size === seen.add(looseForm(name)).size;
      const given = own && (await obstacles.admit(item, own, target, { names, isTwin: () => isTwin }));
      if (!own || given === undefined) continue;
      // The deepest go first, so that each order is on record under the path that it has again after an undo.
      if (own.isDirectory()) await visit(item, idOf(item, own));
      if (given === name) continue;
      await disk.move({ path: item, id: idOf(item, own) }, locationIn({ path, id }, given));
      obstacles.follow([item, pathIn(path, given)]);
      renames.set(given, name);
    }
    if (renames.size > 0 && isArranged((await readPagesFile(path)).pages))
      await disk.writeOrder({ path, id }, (file) =>
        withRenames(file.pages, readNames(path), renames, seenIn(path, file), 'whole'),
      );
  };
  await visit(top, idOf(top, stats));
}
