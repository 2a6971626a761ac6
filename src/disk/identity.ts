import type { BigIntStats } from 'node:fs';
import { fileSystemOf } from './file-systems.ts';
import { fs, toBytes } from './fs.ts';

/**
 * Tells an item from any other that has or had its path: its inode and birth time. The device is left out, as its
 * number can change from one mount to the next.
 */
export type ItemId = string;

/** What a folder has where neither inodes nor birth times can be relied on. It tells nothing. */
export const ANY_FOLDER: ItemId = 'folder';

/** Without the `statx` call, Node gives the time of the last change as the birth time, even in /proc. */
const KNOWS_BIRTHS = process.platform !== 'linux' || !fs.statSync('/proc', { throwIfNoEntry: false })?.birthtimeMs;

const stableDevices = new Map<bigint, boolean>();

function hasStableInodes(path: string, stats: BigIntStats): boolean {
  let isStable = stableDevices.get(stats.dev);
  if (isStable !== undefined) return isStable;
  try {
    // A link would be followed to another device.
    const onDevice = stats.isSymbolicLink() ? path.replace(/[^/]*$/, '') : path;
    isStable = fileSystemOf(onDevice).keepsInodes;
  } catch {
    return true;
  }
  stableDevices.set(stats.dev, isStable);
  return isStable;
}

export function idOf(path: string, stats: BigIntStats): ItemId {
  const isStable = hasStableInodes(path, stats);
  if (isStable && KNOWS_BIRTHS && stats.birthtimeNs > 0n) return `${stats.ino}:${stats.birthtimeNs}`;
  // An inode is used again as soon as its item is deleted, so alone it proves little.
  if (stats.isDirectory()) return isStable ? `${stats.ino}` : ANY_FOLDER;
  return `${isStable ? stats.ino : ''}:${stats.size}:${stats.mtimeNs}`;
}

/** Undefined where there is no such item. A link is not followed. */
export function lstatOf(path: string): BigIntStats | undefined {
  try {
    return fs.lstatSync(toBytes(path), { bigint: true, throwIfNoEntry: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOTDIR') return undefined;
    throw error;
  }
}

export const exists = (path: string): boolean => lstatOf(path) !== undefined;

export function itemIdAt(path: string): ItemId | undefined {
  const stats = lstatOf(path);
  return stats && idOf(path, stats);
}

/** That of the folder which a path leads to, through any links. Undefined if there is none, or it cannot be reached. */
export function folderIdAt(path: string): ItemId | undefined {
  try {
    const stats = fs.statSync(toBytes(path), { bigint: true });
    return stats.isDirectory() ? idOf(path, stats) : undefined;
  } catch {
    return undefined;
  }
}

/** Like `folderIdAt`, but a mount that does not answer holds nothing else up. */
export const folderIdSoon = (path: string): Promise<ItemId | undefined> =>
  fs.promises.stat(toBytes(path), { bigint: true }).then(
    (stats) => (stats.isDirectory() ? idOf(path, stats) : undefined),
    () => undefined,
  );
