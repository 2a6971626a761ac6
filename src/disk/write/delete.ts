import { basename, dirname, join, relative } from 'node:path';
import { OrderDirError } from '../../engine/errors.ts';
import { message } from '../../messages/message.ts';
import { mountPoints } from '../drives/drives.ts';
import { describeFailure } from '../fs/errors.ts';
import { fs, readNames, realPath, toBytes } from '../fs/fs.ts';
import { retryIfLocked } from '../fs/retry.ts';
import { isTrashed } from '../trash/trashed.ts';

/**
 * Deletes an item permanently, with everything inside it. Links are not followed. Throws when it reaches a drive that
 * is mounted inside the item. `onItem` is called before each item is deleted, and may throw to stop.
 */
export function deleteTree(root: string, onItem: (name: string) => void): void {
  const { dev } = fs.statSync(toBytes(dirname(root)));
  // A bind mount can have the same device number as its parent folder, so the mount table is checked too.
  const mounts = new Set(fs.lstatSync(toBytes(root)).isDirectory() ? mountPoints() : []);
  /** Runs `work` on one item. If it fails for an item inside `root`, the error names that item. */
  const withItemName = <T>(path: string, work: () => T): T => {
    try {
      return retryIfLocked(work);
    } catch (error) {
      if (path === root) throw error;
      throw describeFailure(error, message('disk.errorInsideFolder', { path: relative(root, path) }));
    }
  };
  const remove = (path: string): void => {
    onItem(basename(path));
    const stats = withItemName(path, () => fs.lstatSync(toBytes(path)));
    if (!stats.isDirectory()) {
      withItemName(path, () => fs.unlinkSync(toBytes(path)));
      return;
    }
    if (stats.dev !== dev || mounts.has(realPath(path)))
      throw new OrderDirError('invalid', message('disk.mountedDrive', { name: basename(path) }));
    // The user has already discarded what is in the trash, so a read-only folder there is made writable and deleted.
    const isReadOnly = !(stats.mode & 0o200);
    if (isReadOnly && isTrashed(root)) withItemName(path, () => fs.chmodSync(toBytes(path), 0o700));
    for (const name of withItemName(path, () => readNames(path))) remove(join(path, name));
    withItemName(path, () => fs.rmdirSync(toBytes(path)));
  };
  remove(root);
}
