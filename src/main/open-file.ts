import { spawn } from 'node:child_process';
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

/**
 * Electron's own opener blocks the app until `xdg-open` ends. Arguments must be UTF-8, so the path travels as octal
 * escapes through a shell; the dot keeps a closing line break.
 */
function openOnLinux(path: string): Promise<string> {
  const escaped = Array.from(Buffer.from(toBytes(path)), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  const script = `path=$(printf "$1."); exec xdg-open "\${path%.}"`;
  // Chromium leaves its sockets open to children, and an editor may outlive us: each is covered with /dev/null.
  const nothing = fs.openSync('/dev/null', 'r+');
  const stdio = Array(Math.max(...fs.readdirSync('/proc/self/fd').map(Number)) + 1).fill(nothing);
  const opener = spawn('/bin/sh', ['-c', script, 'sh', escaped], { detached: true, stdio });
  fs.closeSync(nothing);
  opener.unref();
  return new Promise((settle) =>
    opener
      .on('error', ({ message }) => settle(message))
      .on('exit', (code) => settle(code ? 'no application took it' : '')),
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
  const failure = await Promise.race([
    process.platform === 'linux' ? openOnLinux(path) : shell.openPath(path),
    delay(FAILURE_MS),
  ]);
  if (failure) throw new OrderDirError('failed', `Cannot open ${path}: ${failure}`);
  return 'opened';
}
