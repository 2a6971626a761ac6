import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { type Drive, findDrives } from '../../disk/drives/drives.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { logError } from '../../engine/log.ts';
import { message } from '../../messages/message.ts';
import { installedCommands } from './launch.ts';
import { PROGRAMS } from './programs.ts';

/** Matches the errors that mean a program is using the drive. macOS says that a process "dissented". */
const BUSY_ERROR = /busy|in use|dissent/i;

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

export async function eject(path: string): Promise<void> {
  const drive = await findEjectableDrive(path);
  if (!drive) throw new OrderDirError('missing', message('desktop.ejectMissing'));
  const result = await tryEject(path);
  if (result.isEjected) return;
  logError(`Ejecting ${path}`, result.errorOutput);
  const code = BUSY_ERROR.test(result.errorOutput) ? 'desktop.ejectBusy' : 'desktop.ejectRefused';
  throw new OrderDirError('failed', message(code, { name: drive.name }));
}
