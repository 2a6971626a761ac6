import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { newFolder, removeFolder } from './folders.ts';

const succeeds = (command: string, ...args: string[]) => spawnSync(command, args, { stdio: 'ignore' }).status === 0;

/** Mounts a new, real drive. Returns undefined if the tools are missing, or if the process is not allowed to mount. */
export function mountDrive(type: 'exfat' | 'untyped' | 'memory', parent = tmpdir()) {
  if (process.platform !== 'linux' || process.getuid() !== 0) return undefined;
  const imageFolder = newFolder(tmpdir());
  const path = newFolder(parent);
  const image = join(imageFolder, 'image');
  let device: string | undefined;
  const remove = () => {
    succeeds('umount', '--lazy', path);
    if (device) succeeds('losetup', '--detach', device);
    for (const each of [imageFolder, path]) removeFolder(each);
  };
  fs.writeFileSync(image, '');
  fs.truncateSync(image, 2 ** 24);
  if (type === 'exfat' && succeeds('mkfs.exfat', image))
    device = String(spawnSync('losetup', ['--find', '--show', image]).stdout ?? '').trim();
  const mounts = {
    exfat: () => device !== undefined && succeeds('mount.exfat-fuse', device, path),
    // This drive lists names without saying whether they are files or folders, as some NFS and FUSE drives do.
    untyped: () => succeeds('mkfs.ext2', '-O', '^filetype', image) && succeeds('mount', '-o', 'loop', image, path),
    memory: () => succeeds('mount', '-t', 'tmpfs', '-o', 'size=16m', 'none', path),
  };
  const unmount = () => succeeds('umount', '--lazy', path);
  /**
   * Mounts the drive again. An exFAT drive keeps its files. Other types come back empty, like a different USB stick.
   */
  const remount = () => succeeds('umount', path) && mounts[type]();
  if (mounts[type]()) return { path, remove, unmount, remount };
  remove();
  return undefined;
}

export interface SmallDrive {
  path: string;
  /** Fills the drive with one large file, so that only `freePages` blocks of 4 kB stay free. */
  fillUp(freePages?: number): void;
  makeRoom(): void;
  /** Unmounts the drive. Its path stays as an empty folder, as after a real drive is unplugged. */
  unplug(): void;
  plugIn(): void;
  remove(): void;
}

/**
 * Mounts a drive in memory that can be filled, unplugged and plugged in again. Undefined if mounting is not allowed.
 */
export function mountSmallDrive(megabytes = 4): SmallDrive | undefined {
  if (process.platform !== 'linux' || process.getuid() !== 0) return undefined;
  const storage = newFolder(tmpdir());
  const path = newFolder(tmpdir());
  const filler = join(storage, '.filler');
  let isPluggedIn = false;
  const drive: SmallDrive = {
    path,
    fillUp(freePages = 0) {
      const { bavail, bsize } = fs.statfsSync(storage);
      fs.appendFileSync(filler, Buffer.alloc(Math.max(0, bavail - freePages) * bsize));
    },
    makeRoom: () => fs.rmSync(filler, { force: true }),
    unplug() {
      isPluggedIn &&= !succeeds('umount', '--lazy', path);
    },
    plugIn() {
      isPluggedIn ||= succeeds('mount', '--bind', storage, path);
    },
    remove() {
      drive.unplug();
      succeeds('umount', '--lazy', storage);
      for (const each of [storage, path]) removeFolder(each);
    },
  };
  if (succeeds('mount', '-t', 'tmpfs', '-o', `size=${megabytes}m`, 'none', storage)) drive.plugIn();
  if (isPluggedIn) return drive;
  drive.remove();
  return undefined;
}
