// Finds out the type of a drive's file system, and what that type can do.
import { execFileSync } from 'node:child_process';
import { fs, realPath, toBytes } from '../fs/fs.ts';

interface FileSystem {
  /** Whether a file always keeps its inode number. FAT, SMB and FUSE can give it a new number at any time. */
  keepsInodes: boolean;
  /** Whether every name and every link is allowed, and names that differ only in letter case are distinct. */
  allowsAllNamesAndLinks: boolean;
  /** Whether the drive may be on the network. A watcher then misses the changes that other computers make. */
  isRemote: boolean;
}

const NATIVE: FileSystem = { keepsInodes: true, allowsAllNamesAndLinks: true, isRemote: false };
const FAT: FileSystem = { keepsInodes: false, allowsAllNamesAndLinks: false, isRemote: false };
/** A local drive with stable inodes that may refuse some names or ignore letter case, such as NTFS or APFS. */
const STRICT: FileSystem = { ...NATIVE, allowsAllNamesAndLinks: false };
/** SMB shares. FUSE drives are treated the same, because any kind of storage can be behind them. */
const SHARE: FileSystem = { ...FAT, isRemote: true };
const NFS: FileSystem = { ...NATIVE, isRemote: true };

/** The keys are the type numbers that `statfs` returns on Linux. */
const LINUX_TYPES = new Map([
  [0x4d44, FAT], // FAT
  [0x2011bab0, FAT], // exFAT
  [0x5346544e, STRICT], // NTFS
  [0x7366746e, STRICT], // NTFS, with the ntfs3 driver
  [0x65735546, SHARE], // FUSE
  [0x517b, SHARE], // SMB
  [0xff534d42, SHARE], // CIFS
  [0xfe534d42, SHARE], // SMB2
  [0x6969, NFS], // NFS
  [0x01021997, NFS], // 9P
]);

/**
 * Finds the file system of `path` in `mounts`, the output of macOS's `mount` command. A line of that output looks like
 * `//me@nas/films on /Volumes/films (smbfs, nodev)`.
 */
export function fileSystemOnMac(mounts: string, path: string): FileSystem {
  const [innermost] = [...mounts.matchAll(/^.*? on (\/.*) \((.*)\)$/gm)]
    .map(([, mountPoint, options]) => ({ mountPoint, options: options.split(', ') }))
    .filter(({ mountPoint }) => mountPoint === '/' || `${path}/`.startsWith(`${mountPoint}/`))
    .sort((a, b) => b.mountPoint.length - a.mountPoint.length);
  if (!innermost) return STRICT;
  const [type] = innermost.options;
  if (type === 'msdos' || type === 'exfat') return FAT;
  if (innermost.options.includes('local')) return STRICT;
  return type === 'nfs' ? { ...STRICT, isRemote: true } : SHARE;
}

/**
 * The file system of each device number.
 * Cached values expire, because macOS reuses the number of an unplugged drive for the next drive.
 */
const macCache = new Map<number, { fileSystem: FileSystem; cachedAt: number }>();
const MAC_CACHE_LIFETIME_MS = 10_000;

export function fileSystemOf(path: string): FileSystem {
  if (process.platform === 'win32') return STRICT;
  if (process.platform !== 'darwin') return LINUX_TYPES.get(fs.statfsSync(toBytes(path)).type) ?? NATIVE;
  const { dev } = fs.statSync(toBytes(path));
  const cached = macCache.get(dev);
  if (cached && Date.now() - cached.cachedAt < MAC_CACHE_LIFETIME_MS) return cached.fileSystem;
  const fileSystem = fileSystemOnMac(execFileSync('/sbin/mount', { encoding: 'utf8' }), realPath(path));
  macCache.set(dev, { fileSystem, cachedAt: Date.now() });
  return fileSystem;
}
