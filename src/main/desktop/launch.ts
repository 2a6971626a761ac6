// Starts other programs. They keep running after this app quits.
import { type ChildProcess, spawn } from 'node:child_process';
import { delimiter, isAbsolute, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { fs, toBytes } from '../../disk/fs/fs.ts';
import { logError } from '../../engine/log.ts';

/** How long to wait for a started program to fail. If it still runs after this time, it counts as started. */
export const LAUNCH_FAILURE_TIMEOUT_MS = 1500;

/**
 * Node can pass only UTF-8 arguments, but a file name can be any bytes. So arguments are passed as octal escapes to
 * this shell script, which decodes them. The first argument is the working directory, and the others are the command.
 * The script adds a dot and removes it again, because `$(…)` would drop a line break at the end of a name.
 */
const DECODE_AND_RUN_SCRIPT = `for each; do text=$(printf "$each."); set -- "$@" "\${text%.}"; shift; done; cd "$1" && shift && exec "$@"`;

const toOctalEscapes = (text: string): string =>
  Array.from(Buffer.from(toBytes(text)), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');

function startOnLinux(command: string[], folder: string): ChildProcess {
  // A child would inherit Chromium's open sockets. To prevent that, every descriptor is redirected to /dev/null.
  const devNull = fs.openSync('/dev/null', 'r+');
  const stdio = Array(Math.max(...fs.readdirSync('/proc/self/fd').map(Number)) + 1).fill(devNull);
  try {
    return spawn('/bin/sh', ['-c', DECODE_AND_RUN_SCRIPT, 'sh', ...[folder, ...command].map(toOctalEscapes)], {
      detached: true,
      stdio,
    });
  } finally {
    fs.closeSync(devNull);
  }
}

/**
 * Starts a command in `folder`. Resolves to false if it cannot start or quickly exits with an error. On Windows, the
 * arguments are passed without adding quotes.
 */
export function launch([program, ...args]: string[], folder: string): Promise<boolean> {
  const child =
    process.platform === 'linux'
      ? startOnLinux([program, ...args], folder)
      : spawn(program, args, { cwd: folder, detached: true, stdio: 'ignore', windowsVerbatimArguments: true });
  child.unref();
  const succeeded = new Promise<boolean>((resolve) =>
    child
      .on('error', (error) => {
        logError(`Starting ${program}`, error);
        resolve(false);
      })
      .on('exit', (code) => resolve(!code)),
  );
  return Promise.race([succeeded, delay(LAUNCH_FAILURE_TIMEOUT_MS, true)]);
}

/**
 * Returns the full path of a program, or undefined if it is not installed. Relative folders in PATH are ignored, so a
 * file in the folder that the user is browsing is never run by mistake.
 */
export function findProgram(program: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(isAbsolute);
  const candidates = isAbsolute(program) ? [program] : folders.map((folder) => join(folder, program));
  return candidates.find(fs.existsSync);
}

/** Keeps the commands whose program is installed, and replaces each program's name with its full path. */
export function installedCommands(commands: string[][]): string[][] {
  return commands.flatMap(([name, ...args]) => {
    const program = findProgram(name);
    return program ? [[program, ...args]] : [];
  });
}
