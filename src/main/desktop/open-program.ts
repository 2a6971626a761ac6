// Opens a terminal, or the system's own window for the trash.
import { homedir } from 'node:os';
import { OrderDirError } from '../../engine/errors.ts';
import { message } from '../../messages/message.ts';
import { installedCommands, launch } from './launch.ts';
import { PROGRAMS } from './programs.ts';

export async function openTerminal(folder: string): Promise<void> {
  const [terminal] = installedCommands(PROGRAMS.terminals);
  if (!terminal) throw new OrderDirError('missing', message('desktop.noTerminal'));
  const hasStarted = await launch(terminal, folder);
  if (!hasStarted) throw new OrderDirError('failed', message('desktop.terminalFailed', { program: terminal[0] }));
}

export async function openSystemTrash(): Promise<void> {
  // The result is ignored, because Windows Explorer exits with an error code even when it succeeds.
  if (PROGRAMS.showTrash) await launch(PROGRAMS.showTrash, homedir());
}
