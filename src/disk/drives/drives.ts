import { basename, join } from 'node:path';
import { fallBackTo, logUnlessOrdinary } from '../../engine/log.ts';
import { type Message, message, untranslated } from '../../messages/message.ts';
import { decodeName, fs, toBytes } from '../fs/fs.ts';

export interface Drive {
  name: Message;
  path: string;
  canEject: boolean;
}

export const USER_MOUNTS = /^\/(media|run\/media|mnt)(\/|$)/;
const SYSTEM_MOUNTS = /^\/($|(boot|efi|home|snap|var|usr|etc|opt|run|dev|proc|sys|tmp|nix)(\/|$))/;
const NETWORK_TYPES = /^(nfs4?|cifs|smb3|fuse\.(sshfs|rclone))$/;

const MOUNTS = '/proc/self/mounts';
const WITHOUT_TRASH =
  /^(autofs|proc|sysfs|devpts|cgroup2?|squashfs|nsfs|mqueue|bpf|(debug|trace|security|config)fs|fuse\.(portal|gvfsd-fuse))$/;

function mountsIn(table: string): { device: string; path: string; type: string }[] {
  return table.split('\n').map((line) => {
    const [device, escaped = '/', type = ''] = line.split(' ');
    const bytes = escaped.replace(/\\([0-7]{3})/g, (_, octal) => String.fromCharCode(Number.parseInt(octal, 8)));
    return { device, path: decodeName(bytes), type };
  });
}

/** The mounts that a person would call drives. None of them is touched. */
function mountedDrives(table: string): Drive[] {
  const paths = mountsIn(table).flatMap(({ device, path, type }) => {
    const isStorage = device.startsWith('/dev/') || NETWORK_TYPES.test(type);
    return USER_MOUNTS.test(path) || (isStorage && !SYSTEM_MOUNTS.test(path)) ? [path] : [];
  });
  return [...new Set(paths)].map((path) => ({ name: untranslated(basename(path)), path, canEject: true }));
}

async function driveLetters(): Promise<Drive[]> {
  const drives: Drive[] = [];
  // One at a time: a network drive that hangs then takes only one of Node's few threads.
  for (const letter of 'CDEFGHIJKLMNOPQRSTUVWXYZ') {
    const path = `${letter}:\\`;
    await fs.promises.access(path).then(
      () =>
        drives.push({
          name: untranslated(`${letter}:`),
          path,
          canEject: `${letter}:` !== (process.env.SystemDrive ?? 'C:'),
        }),
      // Node has no code for a drive that holds no disc or card.
      (error) => logUnlessOrdinary('Looking for a drive', error, ['UNKNOWN']),
    );
  }
  return drives;
}

export async function findDrives(): Promise<Drive[]> {
  if (process.platform === 'win32') return driveLetters();
  const others =
    process.platform === 'darwin'
      ? (await fs.promises.readdir('/Volumes', { withFileTypes: true }))
          .filter((entry) => entry.isDirectory())
          .map(({ name }) => ({ name: untranslated(name), path: join('/Volumes', name), canEject: true }))
      : mountedDrives(await fs.promises.readFile(MOUNTS, 'latin1'));
  return [{ name: message('location.computer'), path: '/', canEject: false }, ...others];
}

/** The bytes that a user can still put on a folder's drive. Undefined where it does not say. */
export async function freeSpaceAt(path: string): Promise<number | undefined> {
  const {
    bavail = 0,
    bsize = 0,
    blocks,
  } = (await fs.promises.statfs(toBytes(path)).catch(fallBackTo(undefined, 'Reading the free space'))) ?? {};
  return blocks ? bavail * bsize : undefined;
}

/** On Linux, what is mounted at a folder: a device's path, or the address of a share. */
export function mountedDevice(top: string): string | undefined {
  const table = fs.existsSync(MOUNTS) ? fs.readFileSync(MOUNTS, 'latin1') : '';
  return mountsIn(table).findLast(({ path }) => path === top)?.device;
}

/** The top of each drive that can have a trash. */
export function mountTops(): string[] {
  const table = fs.existsSync(MOUNTS) ? fs.readFileSync(MOUNTS, 'latin1') : '';
  return [...new Set(mountsIn(table).flatMap(({ path, type }) => (WITHOUT_TRASH.test(type) ? [] : path)))];
}
