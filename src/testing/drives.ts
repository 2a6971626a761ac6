import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { newFolder, removeFolder } from './folders.ts';

const succeeds = (command: string, ...args: string[]) => spawnSync(command, args, { stdio: 'ignore' }).status === 0;

/** Mounts a new, real drive. Undefined without the tools or the right to. */
export function mountDrive(type: 'exfat' | 'untyped' | 'memory', parent = tmpdir()) {
  if (process.platform !== 'linux' || process.getuid() !== 0) return undefined;
  const [work, path] = [newFolder(tmpdir()), newFolder(parent)];
  const image = join(work, 'image');
  let device = '';
  const remove = () => {
    succeeds('umount', '--lazy', path);
    if (device) succeeds('losetup', '--detach', device);
    for (const each of [work, path]) removeFolder(each);
  };
  fs.writeFileSync(image, '');
  fs.truncateSync(image, 2 ** 24);
  if (type === 'exfat' && succeeds('mkfs.exfat', image))
    device = String(spawnSync('losetup', ['--find', '--show', image]).stdout ?? '').trim();
  const mounts = {
    exfat: () => succeeds('mount.exfat-fuse', device, path),
    // Like NFS and FUSE at times, it lists names without their types.
    untyped: () => succeeds('mkfs.ext2', '-O', '^filetype', image) && succeeds('mount', '-o', 'loop', image, path),
    memory: () => succeeds('mount', '-t', 'tmpfs', '-o', 'size=16m', 'none', path),
  };
  const unmount = () => succeeds('umount', '--lazy', path);
  /** An exFAT drive keeps its files. A drive of any other type comes back empty, like another stick. */
  const remount = () => succeeds('umount', path) && mounts[type]();
  return mounts[type]() ? { path, remove, unmount, remount } : void remove();
}

export interface SmallDrive {
  path: string;
  /** Writes a file that leaves only so many pages of 4 kB free. */
  fillUp(freePages?: number): void;
  makeRoom(): void;
  /** Leaves the empty mount point. */
  unplug(): void;
  plugIn(): void;
  remove(): void;
}

/** A real drive in memory that can be filled, pulled and plugged in again. Undefined without the right to mount. */
export function mountSmallDrive(megabytes = 4): SmallDrive | undefined {
  if (process.platform !== 'linux' || process.getuid() !== 0) return undefined;
  const hidden = newFolder(tmpdir());
  const path = newFolder(tmpdir());
  const filler = join(hidden, '.filler');
  let isPluggedIn = false;
  const drive: SmallDrive = {
    path,
    fillUp(freePages = 0) {
      const { bavail, bsize } = fs.statfsSync(hidden);
      fs.appendFileSync(filler, Buffer.alloc(Math.max(0, bavail - freePages) * bsize));
    },
    makeRoom: () => fs.rmSync(filler, { force: true }),
    unplug() {
      isPluggedIn &&= !succeeds('umount', '--lazy', path);
    },
    plugIn() {
      isPluggedIn ||= succeeds('mount', '--bind', hidden, path);
    },
    remove() {
      drive.unplug();
      succeeds('umount', '--lazy', hidden);
      for (const each of [hidden, path]) removeFolder(each);
    },
  };
  if (succeeds('mount', '-t', 'tmpfs', '-o', `size=${megabytes}m`, 'none', hidden)) drive.plugIn();
  return isPluggedIn ? drive : void drive.remove();
}
