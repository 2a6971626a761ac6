import { basename, dirname } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { type BrowserWindow, dialog, shell } from 'electron';
import { attempting } from '../../disk/fs/errors.ts';
import { fs, toBytes } from '../../disk/fs/fs.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { kindOf } from '../../engine/kinds.ts';
import type { Reply, Request } from '../../shared/contract.ts';
import { applicationsFor, commandsOf, readEntries } from './applications.ts';
import { PROGRAMS } from './helpers.ts';
import { FAILURE_MS, launch } from './launch.ts';

/** Each file is a start of its own for some applications. */
const MAX_STARTS = 20;

const RUNNABLE =
  /\.(exe|com|scr|pif|cpl|msc|bat|cmd|ps1|vb[se]|wsf|hta|msi|reg|scf|chm|lnk|url|appref-ms|jar|desktop|appimage|command|terminal|(file|inet)loc|app|pkg)$/i;

/** Some disks mark every file executable, so a picture, a track or a document never counts. */
async function isProgram(path: string): Promise<boolean> {
  if (RUNNABLE.test(path) || (process.platform === 'win32' && /\.(jse?|pyw?)$/i.test(path))) return true;
  const { mode } = await attempting(`Cannot open ${path}`, () => fs.promises.stat(toBytes(path)));
  return (mode & 0o111) !== 0 && ['file', 'code'].includes(kindOf(basename(path), false));
}

/** On Linux, Electron's own opener blocks the app until `xdg-open` ends. */
async function failureOfOpening(path: string): Promise<string> {
  if (process.platform !== 'linux') return Promise.race([shell.openPath(path), delay(FAILURE_MS, '')]);
  return (await launch(['xdg-open', path], '/')) ? '' : 'no application took it';
}

export async function openFile({ path, mayRun }: Request<'openFile'>): Promise<Reply<'openFile'>> {
  if (!mayRun && (await isProgram(path))) return 'is-program';
  const failure = await failureOfOpening(path);
  if (failure) throw new OrderDirError('failed', `Cannot open ${path}: ${failure}`);
  return 'opened';
}

/** Windows and macOS have dialogs of their own for the choice. */
export async function applications(paths: string[], window: BrowserWindow): Promise<Reply<'applications'>> {
  if (PROGRAMS.chooser) return void (await launch(PROGRAMS.chooser(paths[0]), dirname(process.execPath)));
  if (process.platform !== 'darwin') return applicationsFor(paths[0]);
  const filters = [{ name: 'Applications', extensions: ['app'] }];
  const [chosen] = (await dialog.showOpenDialog(window, { defaultPath: '/Applications', filters })).filePaths;
  if (chosen && !(await launch(['/usr/bin/open', '-a', chosen, ...paths], '/')))
    throw new OrderDirError('failed', `${basename(chosen, '.app')} did not open it.`);
  return undefined;
}

export async function openWith({ paths, application }: Request<'openWith'>): Promise<undefined> {
  const entry = (await readEntries()).get(application);
  if (!entry) throw new OrderDirError('missing', 'That application is no longer installed.');
  const commands = commandsOf(entry, paths);
  if (commands.length > MAX_STARTS)
    throw new OrderDirError('too-large', `${entry.name} takes one file at a time. Select at most ${MAX_STARTS}.`);
  if ((await Promise.all(commands.map((command) => launch(command, '/')))).includes(false))
    throw new OrderDirError('failed', `${entry.name} did not open it.`);
}
