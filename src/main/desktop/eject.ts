import { execFile } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import { type Drive, findDrives } from '../../disk/drives/drives.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { logError } from '../../engine/log.ts';
import { message } from '../../messages/message.ts';
import { installedCommands } from './launch.ts';
import { PROGRAMS } from './programs.ts';

/** Matches the errors that mean a program is using the drive. macOS says that a process "dissented". */
const BUSY_ERROR = /busy|in use|dissent/i;
const MAX_RETRIES = 3;
const RETRY_DELAY_MS = 300;

async function findEjectableDrive(path: string): Promise<Drive | undefined> {
  return (await findDrives()).find((drive) => drive.path === path && drive.canEject);
}

/** Runs the system's eject commands one by one until the drive is gone, and collects what the failed ones print. */
async function tryEject(path: string): Promise<{ isEjected: boolean; errorOutput: string }> {
  // With LC_ALL=C the commands print English, which `BUSY_ERROR` needs.
  const options = { env: { ...process.env, LC_ALL: 'C' }, windowsHide: true };
  let errorOutput = '';
  for (const [program, ...args] of installedCommands(PROGRAMS.ejectCommands(path))) {
    await promisify(execFile)(program, args, options).catch((error) => {
      errorOutput += error.stderr;
    });
    if (!(await findEjectableDrive(path))) return { isEjected: true, errorOutput };
  }
  return { isEjected: false, errorOutput };
}

/**
 * Ejects a drive. If the drive is busy, it retries a few times before it throws, because the system can need a moment
 * to release the drive after this app has closed its own folder watchers.
 */
export async function eject(path: string): Promise<void> {
  const drive = await findEjectableDrive(path);
  if (!drive) throw new OrderDirError('missing', message('desktop.ejectMissing'));
  let result = await tryEject(path);
  for (let retry = 0; retry < MAX_RETRIES && !result.isEjected && BUSY_ERROR.test(result.errorOutput); retry++) {
    await delay(RETRY_DELAY_MS);
    result = await tryEject(path);
  }
  if (result.isEjected) return;
  logError(`Ejecting ${path}`, result.errorOutput);
  const code = BUSY_ERROR.test(result.errorOutput) ? 'desktop.ejectBusy' : 'desktop.ejectRefused';
  throw new OrderDirError('failed', message(code, { name: drive.name }));
}
