import { basename, join } from 'node:path';
import { decodeName, fs } from './fs.ts';

interface Drive {
  name: string;
  path: string;
}

const USER_MOUNTS = /^\/(media|run\/media|mnt)(\/|$)/;
const SYSTEM_MOUNTS = /^\/($|(boot|efi|home|snap|var|usr|etc|opt|run|dev|proc|sys|tmp|nix)(\/|$))/;
const NETWORK_TYPES = /^(nfs4?|cifs|smb3|fuse\.(sshfs|rclone))$/;

/** The mounts that a person would call drives, from the text of `/proc/self/mounts`. None of them is touched. */
function mountedDrives(table: string): Drive[] {
  const paths = table.split('\n').flatMap((line) => {
    const [device, escaped = '/', type] = line.split(' ');
    const path = decodeName(
      escaped.replace(/\\([0-7]{3})/g, (_, octal) => String.fromCharCode(Number.parseInt(octal, 8))),
    );
    const isStorage = device.startsWith('/dev/') || NETWORK_TYPES.test(type);
    return USER_MOUNTS.test(path) || (isStorage && !SYSTEM_MOUNTS.test(path)) ? [path] : [];
  });
  return [...new Set(paths)].map((path) => ({ name: basename(path), path }));
}

async function driveLetters(): Promise<Drive[]> {
  const drives: Drive[] = [];
  // One at a time: a network drive that hangs then takes only one of Node's few threads.
  for (const letter of 'CDEFGHIJKLMNOPQRSTUVWXYZ') {
    const path = `${letter}:\\`;
    await fs.promises.access(path).then(
      () => drives.push({ name: `${letter}:`, path }),
      () => undefined,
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
          .map(({ name }) => ({ name, path: join('/Volumes', name) }))
      : mountedDrives(await fs.promises.readFile('/proc/self/mounts', 'latin1'));
  return [{ name: 'Computer', path: '/' }, ...others];
}
