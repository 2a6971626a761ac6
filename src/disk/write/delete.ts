import { basename, dirname, join } from 'node:path';
import { OrderDirError } from '../../engine/errors.ts';
import { message } from '../../messages/message.ts';
import { mountTops } from '../drives/drives.ts';
import { describeFailure } from '../fs/errors.ts';
import { fs, readNames, realPath, toBytes } from '../fs/fs.ts';
import { despiteLocks } from '../fs/retry.ts';
import { isTrashed } from '../trash/trashed.ts';

/**
 * Deletes an item for good, with all that is in it. It follows no link, and stops at a drive that is mounted inside.
 * `onItem` hears of each before it goes, and may throw to stop.
 */
export function deleteTree(top: string, onItem: (name: string) => void): void {
  const { dev } = fs.statSync(toBytes(dirname(top)));
  // A bind mount has the number of the drive that it is from.
  const mounts = new Set(fs.lstatSync(toBytes(top)).isDirectory() ? mountTops() : []);
  const naming = <T>(path: string, work: () => T): T => {
    try {
      return despiteLocks(work);
    } catch (error) {
      throw path === top ? error : describeFailure(error, message('disk.errorInsideFolder', { path: basename(path) }));
    }
  };
  const remove = (path: string): void => {
    onItem(basename(path));
    const stats = naming(path, () => fs.lstatSync(toBytes(path)));
    if (stats.isDirectory() && (stats.dev !== dev || mounts.has(realPath(path))))
      throw new OrderDirError('invalid', message('disk.mountedDrive', { name: basename(path) }));
    // What is in the trash has been given up already, and its modes protect nothing.
    if (stats.isDirectory() && isTrashed(top) && !(stats.mode & 0o200))
      naming(path, () => fs.chmodSync(toBytes(path), 0o700));
    if (stats.isDirectory()) for (const name of naming(path, () => readNames(path))) remove(join(path, name));
    naming(path, () => (stats.isDirectory() ? fs.rmdirSync : fs.unlinkSync)(toBytes(path)));
  };
  remove(top);
}
