import { createHash } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import { basename } from 'node:path';
import { fs, pathIn, readNames, toBytes } from '../../disk/fs/fs.ts';
import { hashOf } from '../../disk/order/order-versions.ts';
import { logUnexpected } from '../../engine/log.ts';
import { MAX_PAGES_BYTES, PAGES_FILE } from '../../engine/pages/model.ts';
import { isPlaylist } from '../../engine/playlists.ts';

/** What `stateOf` returns for an empty folder. It must not change, because older releases stored it in job journals. */
const EMPTY_FOLDER = '1 0';

/** The fingerprint (see `stateOf`) of an item that could not be read. Undo treats such an item as changed. */
export const UNREADABLE_STATE = '';

/**
 * A number that changes when a file changes. It is normally made from the size and the time in milliseconds. For
 * pages.yaml and playlists it is a hash of the content, because an undo restores their content but not their time.
 */
function fingerprintOf(path: string, name: string, { size, mtimeNs }: BigIntStats, isFile: boolean): bigint {
  if (isFile && size <= MAX_PAGES_BYTES && (name === PAGES_FILE || isPlaylist(name)))
    return BigInt(`0x${hashOf(fs.readFileSync(toBytes(path)))}`);
  return (size << 48n) + (mtimeNs + 500_000n) / 1_000_000n;
}

/**
 * A fingerprint of an item. It changes when a file is edited, or when anything inside a folder is added, edited or
 * renamed. It stays the same when the item is moved to another drive and back. `name` is the item's final name, in case
 * it has a temporary name now.
 */
export function stateOf(
  path: string,
  stats: BigIntStats,
  name = basename(path),
  isLeftOut?: (path: string) => boolean,
): string {
  try {
    if (!stats.isDirectory()) return String(fingerprintOf(path, name, stats, stats.isFile()));
    const paths = [path];
    const hash = createHash('sha1');
    // The loop also visits the paths that it adds, so it walks the whole tree.
    for (const current of paths) {
      const currentStats = fs.lstatSync(toBytes(current), { bigint: true });
      const names = currentStats.isDirectory() ? readNames(current).sort() : [];
      for (const childName of names)
        if (!isLeftOut?.(pathIn(current, childName))) paths.push(pathIn(current, childName));
      const fingerprint = currentStats.isDirectory()
        ? ''
        : fingerprintOf(current, basename(current), currentStats, currentStats.isFile());
      hash.update(toBytes(`${current.slice(path.length)}\0${fingerprint}\0`));
    }
    return paths.length === 1 ? EMPTY_FOLDER : hash.digest('hex');
  } catch (error) {
    logUnexpected(`Reading the state of ${path}`, error, ['EACCES', 'EPERM', 'ENOENT']);
    return UNREADABLE_STATE;
  }
}
