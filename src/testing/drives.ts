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
