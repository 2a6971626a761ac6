import { basename, join } from 'node:path';
import { fallBackTo, logUnlessOrdinary } from '../../engine/log.ts';
import { type Message, message, untranslated } from '../../messages/message.ts';
import { decodeName, fs, toBytes } from '../fs/fs.ts';

export interface Drive {
  name: Message;
  path: string;
  canEject: boolean;
}

/** Matches the paths at which Linux mounts removable drives. */
export const USER_MOUNTS = /^\/(media|run\/media|mnt)(\/|$)/;
const SYSTEM_MOUNTS = /^\/($|(boot|efi|home|snap|var|usr|etc|opt|run|dev|proc|sys|tmp|nix)(\/|$))/;
const NETWORK_TYPES = /^(nfs4?|cifs|smb3|fuse\.(sshfs|rclone))$/;

const MOUNT_TABLE = '/proc/self/mounts';
const TYPES_WITHOUT_TRASH =
  /^(autofs|proc|sysfs|devpts|cgroup2?|squashfs|nsfs|mqueue|bpf|(debug|trace|security|config)fs|fuse\.(portal|gvfsd-fuse))$/;

/** Parses Linux's mount table. The table writes a space in a path as an octal escape, `\040`. */
function parseMounts(table: string): { device: string; path: string; type: string }[] {
  return table.split('\n').map((line) => {
    const [device, escaped = '/', type = ''] = line.split(' ');
    const bytes = escaped.replace(/\\([0-7]{3})/g, (_, octal) => String.fromCharCode(Number.parseInt(octal, 8)));
    return { device, path: decodeName(bytes), type };
  });
}

/**
 * Picks the mounts that the sidebar shows as drives.
 * Only the text of Linux's mount table is used, so a network drive that does not respond cannot block this function.
 */
function mountedDrives(table: string): Drive[] {
  const paths = parseMounts(table).flatMap(({ device, path, type }) => {
    const isStorage = device.startsWith('/dev/') || NETWORK_TYPES.test(type);
    return USER_MOUNTS.test(path) || (isStorage && !SYSTEM_MOUNTS.test(path)) ? [path] : [];
  });
  return [...new Set(paths)].map((path) => ({ name: untranslated(basename(path)), path, canEject: true }));
}

async function driveLetters(): Promise<Drive[]> {
  const drives: Drive[] = [];
  // Check one letter at a time. A network drive that hangs then blocks only one thread of Node's small pool.
  for (const letter of 'CDEFGHIJKLMNOPQRSTUVWXYZ') {
    const path = `${letter}:\\`;
    await fs.promises.access(path).then(
      () =>
        drives.push({
          name: untranslated(`${letter}:`),
          path,
          canEject: `${letter}:` !== (process.env.SystemDrive ?? 'C:'),
        }),
      // Node reports UNKNOWN for a DVD drive or card reader that is empty.
      (error) => logUnlessOrdinary('Looking for a drive', error, ['UNKNOWN']),
    );
  }
  return drives;
}

async function macVolumes(): Promise<Drive[]> {
  const entries = await fs.promises.readdir('/Volumes', { withFileTypes: true });
  return entries
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => ({ name: untranslated(name), path: join('/Volumes', name), canEject: true }));
}

export async function findDrives(): Promise<Drive[]> {
  if (process.platform === 'win32') return driveLetters();
  const root = { name: message('location.computer'), path: '/', canEject: false };
  if (process.platform === 'darwin') return [root, ...(await macVolumes())];
  return [root, ...mountedDrives(await fs.promises.readFile(MOUNT_TABLE, 'latin1'))];
}

/** Returns the free bytes on the drive that holds `path`, or undefined if the drive does not report its size. */
export async function freeSpaceAt(path: string): Promise<number | undefined> {
  const stats = await fs.promises.statfs(toBytes(path)).catch(fallBackTo(undefined, 'Reading the free space'));
  return stats?.blocks ? stats.bavail * stats.bsize : undefined;
}

/** Returns what is mounted at a folder, such as `/dev/sdb1` or `//nas/films`. Works on Linux only. */
export function mountedDevice(mountPoint: string): string | undefined {
  const table = fs.existsSync(MOUNT_TABLE) ? fs.readFileSync(MOUNT_TABLE, 'latin1') : '';
  return parseMounts(table).findLast(({ path }) => path === mountPoint)?.device;
}

/** Returns the mount point of each file system that can have a trash. The list is empty except on Linux. */
export function mountPoints(): string[] {
  const table = fs.existsSync(MOUNT_TABLE) ? fs.readFileSync(MOUNT_TABLE, 'latin1') : '';
  return [...new Set(parseMounts(table).flatMap(({ path, type }) => (TYPES_WITHOUT_TRASH.test(type) ? [] : path)))];
}
