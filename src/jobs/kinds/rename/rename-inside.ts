import { ignoresCase } from '../../../disk/drives/drive-rules.ts';
import { fileSystemOf } from '../../../disk/drives/file-systems.ts';
import { pathIn } from '../../../disk/fs/fs.ts';
import { idOf, isOnDriveOf, lstatOf } from '../../../disk/fs/identity.ts';
import { namesInDefaultOrder } from '../../../disk/read/folder.ts';
import { caseInsensitiveKey } from '../../../engine/names/validity.ts';
import type { JobContext } from '../../run/context.ts';
import { stepPathIn } from '../../run/disk-work.ts';

/**
 * Prepares the move of the folder `top` to a drive that refuses some names, such as `a:b` on exFAT. Items with such
 * names are renamed inside `top` before it moves. The journal records these renames, so Undo restores the old names.
 */
export async function renameInside(context: JobContext, top: string, target: string): Promise<void> {
  const { disk, driveLimits } = context;
  const stats = lstatOf(top);
  if (!stats?.isDirectory() || fileSystemOf(target).allowsAllNamesAndLinks || isOnDriveOf(target, stats)) return;
  const targetIgnoresCase = ignoresCase(target);
  const visit = async (path: string, id: string): Promise<void> => {
    const names = await namesInDefaultOrder(path);
    const seen = new Set<string>();
    // The list is copied, because `resolveName` adds each new name to it.
    for (const name of [...names]) {
      const item = pathIn(path, name);
      const itemStats = lstatOf(item);
      context.throwIfCancelled();
      context.reportProgress();
      const hasSimilarName = targetIgnoresCase && seen.has(caseInsensitiveKey(name));
      if (targetIgnoresCase) seen.add(caseInsensitiveKey(name));
      const newName =
        itemStats &&
        (await driveLimits.resolveName(item, itemStats, target, { names, hasNameCollision: () => hasSimilarName }));
      if (!itemStats || newName === undefined) continue;
      // A folder's contents are renamed before the folder itself. The journal then records the change to its pages.yaml
      // under the folder's old path, which is the path that the folder has again after an undo.
      if (itemStats.isDirectory()) await visit(item, idOf(item, itemStats));
      if (newName === name) continue;
      await disk.move({ path: item, id: idOf(item, itemStats) }, stepPathIn({ path, id }, newName));
      driveLimits.followMove([item, pathIn(path, newName)]);
    }
  };
  await visit(top, idOf(top, stats));
}
