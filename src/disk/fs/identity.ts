import { createHash } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import { dirname, parse } from 'node:path';
import { logUnlessOrdinary } from '../../engine/log.ts';
import { fileSystemOf } from '../drives/file-systems.ts';
import { fs, toBytes } from './fs.ts';

/**
 * Identifies a file or folder, so that it is not confused with another one that has or had the same path. On most
 * drives it is the inode and the birth time; see `idOf` for other drives. The device number is left out, because it can
 * change each time a drive is mounted.
 */
export type ItemId = string;

/** The id given to an item that does not exist. No real item has this id, so every check against it fails. */
export const MISSING_ID: ItemId = '';

/** The id of every folder on a drive without stable inodes, such as FAT. It cannot tell two folders apart. */
export const UNKNOWN_FOLDER_ID: ItemId = 'folder';

/** Whether an id consists of an inode and a birth time. Such an id stays the same when the item is edited. */
export const isPermanentId = (id: ItemId | undefined): boolean => id !== undefined && /^\d+:\d+$/.test(id);

/**
 * Where Linux's `statx` call is unavailable, Node reports the time of the last change as the birth time. /proc has no
 * real birth time, so if Node reports one for /proc, its birth times cannot be trusted.
 */
const SYSTEM_HAS_BIRTH_TIMES =
  process.platform !== 'linux' || !fs.statSync('/proc', { throwIfNoEntry: false })?.birthtimeMs;

interface Device {
  keepsInodes: boolean;
  hasBirthTimes: boolean;
  /** Whether the drive is attached to this computer, so that reading a small file is fast. */
  isLocal: boolean;
}

const MAX_HASHED_BYTES = 2 ** 14;
const devices = new Map<bigint, Device>();

/**
 * Whether the drive of `path` has real birth times. Some drives on Windows report the modification time instead, which
 * shows as two equal times on the drive's root folder.
 */
function hasBirthTimes(path: string): boolean {
  if (process.platform !== 'win32') return SYSTEM_HAS_BIRTH_TIMES;
  const { birthtimeMs, mtimeMs } = fs.statSync(parse(path).root);
  return birthtimeMs !== mtimeMs;
}

function deviceOf(path: string, stats: BigIntStats): Device {
  const known = devices.get(stats.dev);
  if (known) return known;
  try {
    // For a link, examine its parent folder, because the link itself may point to another drive.
    const { keepsInodes, isRemote } = fileSystemOf(stats.isSymbolicLink() ? dirname(path) : path);
    // FUSE drives count as remote, but can be on a USB stick. The major device number tells: it is 0 on a network.
    const isBlockDevice = process.platform === 'linux' && (stats.dev & 0xfff00n) !== 0n;
    const device = { keepsInodes, hasBirthTimes: hasBirthTimes(path), isLocal: !isRemote || isBlockDevice };
    devices.set(stats.dev, device);
    return device;
  } catch (error) {
    logUnlessOrdinary('Examining a drive', error);
    return { keepsInodes: true, hasBirthTimes: SYSTEM_HAS_BIRTH_TIMES, isLocal: true };
  }
}

/**
 * Hashes the content of a small file. On FAT, size and time are not enough to tell files apart, because many small
 * files of the same size can be written within one step of its coarse clock.
 */
function contentHashOf(path: string, stats: BigIntStats): string | undefined {
  try {
    if (!stats.isFile() || stats.size > MAX_HASHED_BYTES) return undefined;
    const content = fs.readFileSync(toBytes(path));
    return createHash('sha1').update(content).digest('hex').slice(0, 12);
  } catch (error) {
    logUnlessOrdinary('Reading a file for its identity', error);
    return undefined;
  }
}

const hasPermanentId = (device: Device, stats: BigIntStats): boolean =>
  device.keepsInodes && device.hasBirthTimes && stats.birthtimeNs > 0n;

export function idOf(path: string, stats: BigIntStats): ItemId {
  const device = deviceOf(path, stats);
  if (hasPermanentId(device, stats)) return `${stats.ino}:${stats.birthtimeNs}`;
  // Without a birth time the id is weaker, because a new item can get the inode of a deleted item at once.
  if (stats.isDirectory()) return device.keepsInodes ? `${stats.ino}` : UNKNOWN_FOLDER_ID;
  if (device.keepsInodes) return `${stats.ino}:${stats.size}:${stats.mtimeNs}`;
  const hash = device.isLocal ? contentHashOf(path, stats) : undefined;
  return `${hash ?? ''}:${stats.size}:${stats.mtimeNs}`;
}

/** Returns undefined if the item does not exist, and throws for other errors. A link is not followed. */
export function lstatOf(path: string): BigIntStats | undefined {
  try {
    return fs.lstatSync(toBytes(path), { bigint: true, throwIfNoEntry: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** Like `lstatOf`, but never throws. It also returns undefined if the item cannot be reached. */
export function tryLstat(path: string, followsLink = false): BigIntStats | undefined {
  try {
    return (followsLink ? fs.statSync : fs.lstatSync)(toBytes(path), { bigint: true, throwIfNoEntry: false });
  } catch (error) {
    logUnlessOrdinary('Examining an item', error);
    return undefined;
  }
}

/**
 * Returns an id that stays the same when the item is renamed. Unlike `idOf`, this never reads a file's content, and it
 * tells folders apart on FAT too.
 */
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

/**
 * Returns the id of the folder at a path, following links. Undefined if there is no folder, or it cannot be reached.
 */
export function folderIdAt(path: string): ItemId | undefined {
  const stats = tryLstat(path, true);
  return stats?.isDirectory() ? idOf(path, stats) : undefined;
}

/** Like `folderIdAt`, but asynchronous, so that a drive which does not respond cannot block the thread. */
export const folderIdAtAsync = (path: string): Promise<ItemId | undefined> =>
  fs.promises.stat(toBytes(path), { bigint: true }).then(
    (stats) => (stats.isDirectory() ? idOf(path, stats) : undefined),
    (error) => {
      logUnlessOrdinary('Examining an item', error);
      return undefined;
    },
  );
