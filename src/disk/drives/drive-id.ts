// Gives each drive an id. With the id, a job can notice that its drive was unplugged, or that a different drive is now
// mounted at the same path.

import { dirname, join } from 'node:path';
import { logUnexpected } from '../../engine/log.ts';
import { fs, readNames, realPath, toBytes } from '../fs/fs.ts';
import { folderIdAt, UNKNOWN_FOLDER_ID } from '../fs/identity.ts';
import { mountPointOf } from '../trash/trash.ts';
import { mountedDevice } from './drives.ts';

const UUID_LINKS_FOLDER = '/dev/disk/by-uuid';

/** A boot sector has the file system's `name` at byte `nameOffset`, and the serial number at `serialOffset`. */
const BOOT_SECTOR_LAYOUTS = [
  { name: 'EXFAT', nameOffset: 3, serialOffset: 100 },
  { name: 'NTFS', nameOffset: 3, serialOffset: 72 },
  { name: 'FAT32', nameOffset: 82, serialOffset: 67 },
  { name: 'FAT1', nameOffset: 54, serialOffset: 39 },
];

/** Reads the serial number from a device's boot sector, for systems without udev. Usually this needs root. */
function serialNumberOf(device: string): string | undefined {
  const sector = Buffer.alloc(512);
  const file = fs.openSync(toBytes(device), 'r');
  try {
    fs.readSync(file, sector, 0, sector.length, 0);
  } finally {
    fs.closeSync(file);
  }
  const layout = BOOT_SECTOR_LAYOUTS.find(({ name, nameOffset }) =>
    sector.toString('latin1', nameOffset).startsWith(name),
  );
  return layout && sector.toString('hex', layout.serialOffset, layout.serialOffset + 4);
}

function volumeIdOf(device: string): string | undefined {
  try {
    const uuids = fs.existsSync(UUID_LINKS_FOLDER) ? readNames(UUID_LINKS_FOLDER) : [];
    return uuids.find((uuid) => realPath(join(UUID_LINKS_FOLDER, uuid)) === realPath(device)) ?? serialNumberOf(device);
  } catch (error) {
    logUnexpected(`Identifying ${device}`, error, ['EACCES', 'EPERM', 'ENOENT']);
    return undefined;
  }
}

/**
 * Makes an id for a drive whose root folder has no stable inode number, such as a FAT stick or a network share.
 * The id is the share's address, the volume's UUID or serial number, or as a last resort the drive's size.
 */
function fallbackDriveId(mountPoint: string): string {
  const device = mountedDevice(mountPoint);
  if (device !== undefined && !device.startsWith('/dev/')) return device;
  const { blocks, bsize } = fs.statfsSync(toBytes(mountPoint));
  return (device && volumeIdOf(device)) || `size ${blocks * bsize}`;
}

/**
 * Returns the id of the drive that holds `path`. If `path` does not exist, the nearest existing folder above it is
 * used. The id stays the same when the drive is mounted again.
 */
export function driveIdAt(path: string): string | undefined {
  let existing = path;
  while (folderIdAt(existing) === undefined && dirname(existing) !== existing) existing = dirname(existing);
  try {
    // On Windows, `dev` is the volume's serial number.
    if (process.platform === 'win32') return String(fs.statSync(existing).dev);
    const mountPoint = mountPointOf(realPath(existing));
    const id = folderIdAt(mountPoint);
    return id === UNKNOWN_FOLDER_ID ? fallbackDriveId(mountPoint) : id;
  } catch (error) {
    logUnexpected(`Identifying the drive of ${path}`, error, ['ENOENT', 'EIO', 'ENOTCONN', 'EACCES']);
    return undefined;
  }
}
