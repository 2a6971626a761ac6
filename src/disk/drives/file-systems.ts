// What differs between drives.
import { execFileSync } from 'node:child_process';
import { fs, realPath, toBytes } from '../fs/fs.ts';

interface FileSystem {
  /** Some make inode numbers up as they go. */
  keepsInodes: boolean;
  /** False wherever a drive may refuse a name or a link, or take two names for one. */
  takesAnything: boolean;
  /** A network drive can be watched, but other machines' changes go unreported. */
  isRemote: boolean;
}

const NATIVE: FileSystem = { keepsInodes: true, takesAnything: true, isRemote: false };
const FAT: FileSystem = { keepsInodes: false, takesAnything: false, isRemote: false };
const STRICT: FileSystem = { ...NATIVE, takesAnything: false };
/** SMB, and FUSE, which can be anything. */
const SHARE: FileSystem = { ...FAT, isRemote: true };
const NFS: FileSystem = { ...NATIVE, isRemote: true };

/** By the numbers that Linux gives their types. */
const ON_LINUX = new Map([
  [0x4d44, FAT],
  [0x2011bab0, FAT],
  [0x5346544e, STRICT],
  [0x7366746e, STRICT],
  [0x65735546, SHARE],
  [0x517b, SHARE],
  [0xff534d42, SHARE],
  [0xfe534d42, SHARE],
  [0x6969, NFS],
  [0x01021997, NFS],
]);

/** From what macOS' `mount` prints, such as `//me@nas/films on /Volumes/films (smbfs, nodev)`. */
export function fileSystemOnMac(mounts: string, path: string): FileSystem {
  const [, , options = 'local'] =
    [...mounts.matchAll(/^.*? on (\/.*) \((.*)\)$/gm)]
      .filter(([, top]) => `${path}/`.startsWith(top === '/' ? top : `${top}/`))
      .sort((a, b) => b[1].length - a[1].length)[0] ?? [];
  const [type, ...flags] = options.split(', ');
  if (type === 'msdos' || type === 'exfat') return FAT;
  if ([type, ...flags].includes('local')) return STRICT;
  return type === 'nfs' ? { ...STRICT, isRemote: true } : SHARE;
}

/** By device. A number can pass to the next drive that is plugged in, so each is asked about again before long. */
const onMac = new Map<number, { found: FileSystem; at: number }>();
const TRUSTED_MS = 10_000;

export function fileSystemOf(path: string): FileSystem {
  if (process.platform === 'win32') return STRICT;
  if (process.platform !== 'darwin') return ON_LINUX.get(fs.statfsSync(toBytes(path)).type) ?? NATIVE;
  const { dev } = fs.statSync(toBytes(path));
  const known = onMac.get(dev);
  if (known && Date.now() - known.at < TRUSTED_MS) return known.found;
  const found = fileSystemOnMac(execFileSync('/sbin/mount', { encoding: 'utf8' }), realPath(path));
  onMac.set(dev, { found, at: Date.now() });
  return found;
}
