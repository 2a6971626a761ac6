import { execFile } from 'node:child_process';
import { basename } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { shell } from 'electron';
import { attempting } from '../disk/errors.ts';
import { fs, toBytes } from '../disk/fs.ts';
import { OrderDirError } from '../engine/errors.ts';
import { kindOf } from '../engine/kinds.ts';
import type { Reply, Request } from '../shared/contract.ts';

/** On Linux the opener may run for as long as the application does, so only a prompt failure is reported. */
const FAILURE_MS = 1500;

/** Arguments must be UTF-8 for Node and Electron alike, so other bytes travel as octal escapes through a shell. */
function openByBytes(path: Buffer): Promise<string> {
  const escaped = Array.from(path, (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  return new Promise((settle) =>
    execFile('sh', ['-c', 'exec xdg-open "$(printf "$1")"', 'sh', escaped], (error) =>
      settle(error ? 'no application took it' : ''),
    ),
  );
}

const PROGRAMS =
  /\.(exe|com|scr|pif|cpl|msc|bat|cmd|ps1|vb[se]|wsf|hta|msi|reg|scf|chm|lnk|url|appref-ms|jar|desktop|appimage|command|terminal|(file|inet)loc|app|pkg)$/i;

/** Some disks mark every file executable, so a picture, a track or a document never counts. */
async function isProgram(path: string): Promise<boolean> {
  if (PROGRAMS.test(path) || (process.platform === 'win32' && /\.(jse?|pyw?)$/i.test(path))) return true;
  const { mode } = await attempting(`Cannot open ${path}`, () => fs.promises.stat(toBytes(path)));
  return (mode & 0o111) !== 0 && ['File', 'Code'].includes(kindOf(basename(path), false));
}

export async function openFile({ path, mayRun }: Request<'openFile'>): Promise<Reply<'openFile'>> {
  if (!mayRun && (await isProgram(path))) return 'is-program';
  const bytes = toBytes(path);
  const failure = await Promise.race([
    typeof bytes === 'string' ? shell.openPath(path) : openByBytes(bytes),
    delay(FAILURE_MS),
  ]);
  if (failure) throw new OrderDirError('failed', `Cannot open ${path}: ${failure}`);
  return 'opened';
}
