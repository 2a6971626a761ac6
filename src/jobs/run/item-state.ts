import { createHash } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import { basename } from 'node:path';
import { fs, pathIn, readNames, toBytes } from '../../disk/fs/fs.ts';
import { hashOf } from '../../disk/order/order-versions.ts';
import { logUnexpected } from '../../engine/log.ts';
import { MAX_PAGES_BYTES, PAGES_FILE } from '../../engine/pages/model.ts';
import { isPlaylist } from '../../engine/playlists.ts';

/** As earlier releases wrote it. */
const EMPTY_FOLDER = '1 0';

/** A file that jobs rewrite is the same again after an undo, but for its time. */
function markOf(path: string, name: string, { size, mtimeNs }: BigIntStats, isFile: boolean): bigint {
  if (isFile && size <= MAX_PAGES_BYTES && (name === PAGES_FILE || isPlaylist(name)))
    return BigInt(`0x${hashOf(fs.readFileSync(toBytes(path)))}`);
  return (size << 48n) + (mtimeNs + 500_000n) / 1_000_000n;
}

/**
 * Enough to tell that an item has been filled, edited, renamed inside or replaced. It is the same after a move to another
 * disk and back. `name` is the one that the item is to have. What cannot be read gives an empty state.
 */
export function stateOf(
  path: string,
  stats: BigIntStats,
  name = basename(path),
  isLeftOut?: (path: string) => boolean,
): string {
  try {
    if (!stats.isDirectory()) return String(markOf(path, name, stats, stats.isFile()));
    const paths = [path];
    const hash = createHash('sha1');
    for (const each of paths) {
      const own = fs.lstatSync(toBytes(each), { bigint: true });
      const names = own.isDirectory() ? readNames(each).sort() : [];
      for (const inner of names) if (!isLeftOut?.(pathIn(each, inner))) paths.push(pathIn(each, inner));
      const mark = own.isDirectory() ? '' : markOf(each, basename(each), own, own.isFile());
      hash.update(toBytes(`${each.slice(path.length)}\0${mark}\0`));
    }
    return paths.length === 1 ? EMPTY_FOLDER : hash.digest('hex');
  } catch (error) {
    logUnexpected(`Reading the state of ${path}`, error, ['EACCES', 'EPERM', 'ENOENT']);
    return '';
  }
}
