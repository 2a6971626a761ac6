import type { BigIntStats } from 'node:fs';
import { basename, join } from 'node:path';
import { fs, readNames, toBytes } from '../disk/fs.ts';
import { hashOf } from '../disk/order-versions.ts';
import { MAX_PAGES_BYTES, PAGES_FILE } from '../engine/pages/model.ts';
import { isPlaylist } from '../engine/playlists.ts';

const ITEMS_COMPARED = 10_000;

/** A file that jobs rewrite is the same again after an undo, but for its time. */
function markOf(path: string, name: string, { size, mtimeNs }: BigIntStats, isFile: boolean): bigint {
  if (isFile && size <= MAX_PAGES_BYTES && (name === PAGES_FILE || isPlaylist(name)))
    return BigInt(`0x${hashOf(fs.readFileSync(toBytes(path)))}`);
  return (size << 48n) + (mtimeNs + 500_000n) / 1_000_000n;
}

/**
 * Enough to tell that an item has been filled, edited or replaced, and the same after a move to another disk and back.
 * `name` is the one that the item is to have. What cannot be read gives an empty state.
 */
export function stateOf(path: string, stats: BigIntStats, name = basename(path)): string {
  try {
    if (!stats.isDirectory()) return String(markOf(path, name, stats, stats.isFile()));
    const paths = [path];
    let sum = 0n;
    for (let at = 0; at < Math.min(paths.length, ITEMS_COMPARED); at++) {
      const own = fs.lstatSync(toBytes(paths[at]), { bigint: true });
      if (own.isDirectory()) for (const inner of readNames(paths[at]).sort()) paths.push(join(paths[at], inner));
      else sum += markOf(paths[at], basename(paths[at]), own, own.isFile());
    }
    return `${paths.length} ${sum}`;
  } catch {
    return '';
  }
}
