// Terminals, ejecting, and the system's own trash.

import { execFile } from 'node:child_process';
import { homedir } from 'node:os';
import { promisify } from 'node:util';
import { findDrives } from '../../disk/drives/drives.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { logError } from '../../engine/log.ts';
import { type Message, message } from '../../messages/message.ts';
import { installed, launch } from './launch.ts';
import { programsOn } from './programs.ts';

export const PROGRAMS = programsOn(process.platform, process.env);

const atHand = (commands: string[][]): string[][] =>
  commands.flatMap(([name, ...args]) => {
    const program = installed(name);
    return program ? [[program, ...args]] : [];
  });

export async function openTerminal(folder: string): Promise<undefined> {
  const [terminal] = atHand(PROGRAMS.terminals);
  if (!terminal) throw new OrderDirError('missing', message('desktop.noTerminal'));
  if (!(await launch(terminal, folder)))
    throw new OrderDirError('failed', message('desktop.terminalFailed', { program: terminal[0] }));
}

/** Explorer reports a failure whatever happens, so none is passed on. */
export async function openSystemTrash(): Promise<undefined> {
  if (PROGRAMS.trash) await launch(PROGRAMS.trash, homedir());
}

export async function eject(path: string): Promise<undefined> {
  const find = async (): Promise<Message | undefined> =>
    (await findDrives()).find((each) => each.path === path && each.canEject)?.name;
  const name = await find();
  if (name === undefined) throw new OrderDirError('missing', message('desktop.ejectMissing'));
  let complaints = '';
  for (const [program, ...args] of atHand(PROGRAMS.ejecting(path))) {
    await promisify(execFile)(program, args, { env: { ...process.env, LC_ALL: 'C' }, windowsHide: true }).catch(
      (error) => {
        complaints += error.stderr;
      },
    );
    if ((await find()) === undefined) return;
  }
  const isBusy = /busy|in use|dissent/i.test(complaints);
  logError(`Ejecting ${path}`, complaints);
  throw new OrderDirError('failed', message(isBusy ? 'desktop.ejectBusy' : 'desktop.ejectRefused', { name }));
}
