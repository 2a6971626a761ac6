// Telling a drive from another that is mounted at the same path, and from the empty folder that is left without one.

import { dirname, join } from 'node:path';
import { logUnexpected } from '../../engine/log.ts';
import { fs, readNames, realPath, toBytes } from '../fs/fs.ts';
import { ANY_FOLDER, folderIdAt } from '../fs/identity.ts';
import { topOf } from '../trash/trash.ts';
import { mountedDevice } from './drives.ts';

const BY_UUID = '/dev/disk/by-uuid';

/** Where the serial number is in the first sector, by the name that the sector has at another offset. */
const SERIAL_NUMBERS = [
  { name: 'EXFAT', nameAt: 3, serialAt: 100 },
  { name: 'NTFS', nameAt: 3, serialAt: 72 },
  { name: 'FAT32', nameAt: 82, serialAt: 67 },
  { name: 'FAT1', nameAt: 54, serialAt: 39 },
];

/** For a system without udev. As a rule only root may read the device. */
function serialNumberOf(device: string): string | undefined {
  const sector = Buffer.alloc(512);
  const file = fs.openSync(toBytes(device), 'r');
  try {
    fs.readSync(file, sector, 0, sector.length, 0);
  } finally {
    fs.closeSync(file);
  }
  const layout = SERIAL_NUMBERS.find(({ name, nameAt }) => sector.toString('latin1', nameAt).startsWith(name));
  return layout && sector.toString('hex', layout.serialAt, layout.serialAt + 4);
}

function volumeIdOf(device: string): string | undefined {
  try {
    const uuids = fs.existsSync(BY_UUID) ? readNames(BY_UUID) : [];
    return uuids.find((uuid) => realPath(join(BY_UUID, uuid)) === realPath(device)) ?? serialNumberOf(device);
  } catch (error) {
    logUnexpected(`Identifying ${device}`, error, ['EACCES', 'EPERM', 'ENOENT']);
    return undefined;
  }
}

/** For a drive whose top folder has no identity, such as a FAT stick or a share. */
function idOfPlainDrive(top: string): string {
  const device = mountedDevice(top);
  if (device !== undefined && !device.startsWith('/dev/')) return device;
  const { blocks, bsize } = fs.statfsSync(toBytes(top));
  return (device && volumeIdOf(device)) || `size ${blocks * bsize}`;
}

/** The drive that a folder is on, or would be on if it existed. It stays the same from one mount to the next. */
export function driveIdAt(path: string): string | undefined {
  let existing = path;
  while (folderIdAt(existing) === undefined && dirname(existing) !== existing) existing = dirname(existing);
  try {
    // Windows gives the volume's serial number as the device.
    if (process.platform === 'win32') return String(fs.statSync(existing).dev);
    const top = topOf(realPath(existing));
    const id = folderIdAt(top);
    return id === ANY_FOLDER ? idOfPlainDrive(top) : id;
  } catch (error) {
    logUnexpected(`Identifying the drive of ${path}`, error, ['ENOENT', 'EIO', 'ENOTCONN', 'EACCES']);
    return undefined;
  }
}
