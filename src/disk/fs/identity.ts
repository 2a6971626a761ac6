import { createHash } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import { dirname, parse } from 'node:path';
import { logUnlessOrdinary } from '../../engine/log.ts';
import { fileSystemOf } from '../drives/file-systems.ts';
import { fs, toBytes } from './fs.ts';

/**
 * Tells an item from any other that has or had its path: its inode and birth time. The device is left out, as its
 * number can change from one mount to the next.
 */
export type ItemId = string;

/** What a folder has where neither inodes nor birth times can be relied on. It tells nothing. */
export const ANY_FOLDER: ItemId = 'folder';

/** Whether an id is an inode with a birth time, which no edit changes and no other item has. */
export const isPermanentId = (id: ItemId | undefined): boolean => /^\d+:\d+$/.test(id ?? '');

/** Without the `statx` call, Node gives the time of the last change as the birth time, even in /proc. */
const KNOWS_BIRTHS = process.platform !== 'linux' || !fs.statSync('/proc', { throwIfNoEntry: false })?.birthtimeMs;

interface Device {
  keepsInodes: boolean;
  knowsBirths: boolean;
  /** Whether reading a small file costs next to nothing. */
  isLocal: boolean;
}

const DIGESTED_UP_TO = 2 ** 14;
const devices = new Map<bigint, Device>();

/** Some of Windows' drives give the time of the last change as that of creation, which shows at their top. */
function knowsBirths(path: string): boolean {
  if (process.platform !== 'win32') return KNOWS_BIRTHS;
  const { birthtimeMs, mtimeMs } = fs.statSync(parse(path).root);
  return birthtimeMs !== mtimeMs;
}

function deviceOf(path: string, stats: BigIntStats): Device {
  const known = devices.get(stats.dev);
  if (known) return known;
  try {
    // A link would be followed to another device.
    const { keepsInodes, isRemote } = fileSystemOf(stats.isSymbolicLink() ? dirname(path) : path);
    // Linux gives a FUSE drive on a stick the stick's number, and one on the network a major number of 0.
    const isOnStick = process.platform === 'linux' && (stats.dev & 0xfff00n) !== 0n;
    const device = { keepsInodes, knowsBirths: knowsBirths(path), isLocal: !isRemote || isOnStick };
    devices.set(stats.dev, device);
    return device;
  } catch (error) {
    logUnlessOrdinary('Examining a drive', error);
    return { keepsInodes: true, knowsBirths: KNOWS_BIRTHS, isLocal: true };
  }
}

/** FAT counts time in seconds, in which many small files of one size can be written. */
function digestOf(path: string, stats: BigIntStats): string {
  try {
    return stats.isFile() && stats.size <= DIGESTED_UP_TO
      ? createHash('sha1')
          .update(fs.readFileSync(toBytes(path)))
          .digest('hex')
          .slice(0, 12)
      : '';
  } catch (error) {
    logUnlessOrdinary('Reading a file for its identity', error);
    return '';
  }
}

const hasPermanentId = (device: Device, stats: BigIntStats): boolean =>
  device.keepsInodes && device.knowsBirths && stats.birthtimeNs > 0n;

export function idOf(path: string, stats: BigIntStats): ItemId {
  const device = deviceOf(path, stats);
  if (hasPermanentId(device, stats)) return `${stats.ino}:${stats.birthtimeNs}`;
  // An inode is used again as soon as its item is deleted, so alone it proves little.
  if (stats.isDirectory()) return device.keepsInodes ? `${stats.ino}` : ANY_FOLDER;
  if (device.keepsInodes) return `${stats.ino}:${stats.size}:${stats.mtimeNs}`;
  return `${device.isLocal ? digestOf(path, stats) : ''}:${stats.size}:${stats.mtimeNs}`;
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

/** Undefined also where the item cannot be reached. */
export function tryLstat(path: string, followsLink = false): BigIntStats | undefined {
  try {
    return (followsLink ? fs.statSync : fs.lstatSync)(toBytes(path), { bigint: true, throwIfNoEntry: false });
  } catch (error) {
    logUnlessOrdinary('Examining an item', error);
    return undefined;
  }
}

/** Recognises an item after a rename. Unlike `idOf`, it never reads a file, and it tells folders apart on FAT too. */
export function renameProofIdAt(path: string, stats = tryLstat(path)): string | undefined {
  if (!stats) return undefined;
  if (hasPermanentId(deviceOf(path, stats), stats)) return `${stats.ino}:${stats.birthtimeNs}`;
  // A new item can get the inode of a deleted one, so the modification time must match too.
  if (stats.isDirectory()) return `${stats.ino}:folder:${stats.mtimeNs}`;
  return `${stats.ino}:${stats.size}:${stats.mtimeNs}`;
}

export const exists = (path: string): boolean => lstatOf(path) !== undefined;

export const isOnDriveOf = (folder: string, { dev }: BigIntStats): boolean =>
  dev === fs.statSync(toBytes(folder), { bigint: true }).dev;

export function itemIdAt(path: string): ItemId | undefined {
  const stats = lstatOf(path);
  return stats && idOf(path, stats);
}

/** That of the folder which a path leads to, through any links. Undefined if there is none, or it cannot be reached. */
export function folderIdAt(path: string): ItemId | undefined {
  const stats = tryLstat(path, true);
  return stats?.isDirectory() ? idOf(path, stats) : undefined;
}

/** Like `folderIdAt`, but a mount that does not answer holds nothing else up. */
export const folderIdSoon = (path: string): Promise<ItemId | undefined> =>
  fs.promises.stat(toBytes(path), { bigint: true }).then(
    (stats) => (stats.isDirectory() ? idOf(path, stats) : undefined),
    (error) => void logUnlessOrdinary('Examining an item', error),
  );
