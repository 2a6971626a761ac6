// Starting other programs, which may outlive this one.
import { type ChildProcess, spawn } from 'node:child_process';
import { delimiter, isAbsolute, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { fs, toBytes } from '../../disk/fs/fs.ts';
import { logError } from '../../engine/log.ts';

/** A program may run for hours, so only a prompt failure is reported. */
export const FAILURE_MS = 1500;

/** Node's arguments must be UTF-8, so they travel as octal escapes through a shell; the dot keeps a closing line break. */
const DECODING = `for each; do text=$(printf "$each."); set -- "$@" "\${text%.}"; shift; done; cd "$1" && shift && exec "$@"`;

const escaped = (text: string): string =>
  Array.from(Buffer.from(toBytes(text)), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');

function startOnLinux(command: string[], folder: string): ChildProcess {
  // Chromium leaves its sockets open to children: each is covered with /dev/null.
  const nothing = fs.openSync('/dev/null', 'r+');
  const stdio = Array(Math.max(...fs.readdirSync('/proc/self/fd').map(Number)) + 1).fill(nothing);
  try {
    return spawn('/bin/sh', ['-c', DECODING, 'sh', ...[folder, ...command].map(escaped)], { detached: true, stdio });
  } finally {
    fs.closeSync(nothing);
  }
}

/** Tells whether it has started well. On Windows the arguments go as they are, without quotes. */
export function launch([program, ...args]: string[], folder: string): Promise<boolean> {
  const child =
    process.platform === 'linux'
      ? startOnLinux([program, ...args], folder)
      : spawn(program, args, { cwd: folder, detached: true, stdio: 'ignore', windowsVerbatimArguments: true });
  child.unref();
  const ended = new Promise<boolean>((settle) =>
    child
      .on('error', (error) => {
        logError(`Starting ${program}`, error);
        settle(false);
      })
      .on('exit', (code) => settle(!code)),
  );
  return Promise.race([ended, delay(FAILURE_MS, true)]);
}

/** The path of a program, if it is installed. It is never one in the folder that it is started in. */
export function installed(program: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(isAbsolute);
  return (isAbsolute(program) ? [program] : folders.map((folder) => join(folder, program))).find(fs.existsSync);
}
