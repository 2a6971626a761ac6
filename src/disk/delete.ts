import { basename, dirname, join } from 'node:path';
import { OrderDirError } from '../engine/errors.ts';
import { describeFailure } from './errors.ts';
import { fs, readNames, toBytes } from './fs.ts';
import { despiteLocks } from './retry.ts';

/**
 * Deletes an item for good, with all that is in it. It follows no link, and stops at a drive that is mounted inside.
 * `onItem` hears of each before it goes, and may throw to stop.
 */
export function deleteTree(top: string, onItem: (name: string) => void): void {
  const { dev } = fs.statSync(toBytes(dirname(top)));
  const naming = <T>(path: string, work: () => T): T => {
    try {
      return despiteLocks(work);
    } catch (error) {
      throw path === top ? error : describeFailure(error, `“${basename(path)}”`);
    }
  };
  const remove = (path: string): void => {
    onItem(basename(path));
    const stats = naming(path, () => fs.lstatSync(toBytes(path)));
    if (stats.isDirectory() && stats.dev !== dev)
      throw new OrderDirError('invalid', `“${basename(path)}” is another drive`);
    if (stats.isDirectory()) for (const name of naming(path, () => readNames(path))) remove(join(path, name));
    naming(path, () => (stats.isDirectory() ? fs.rmdirSync : fs.unlinkSync)(toBytes(path)));
  };
  remove(top);
}
