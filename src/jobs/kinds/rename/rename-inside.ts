import { ignoresCase } from '../../../disk/drives/drive-rules.ts';
import { fileSystemOf } from '../../../disk/drives/file-systems.ts';
import { pathIn } from '../../../disk/fs/fs.ts';
import { idOf, isOnDriveOf, lstatOf } from '../../../disk/fs/identity.ts';
import { namesInOwnOrder } from '../../../disk/read/folder.ts';
import { looseForm } from '../../../engine/names/validity.ts';
import type { JobContext } from '../../run/context.ts';
import { locationIn } from '../../run/disk-work.ts';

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
    const names = await namesInOwnOrder(path);
    const seen = new Set<string>();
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
    }
  };
  await visit(top, idOf(top, stats));
}
