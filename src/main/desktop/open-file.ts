import { basename, dirname } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { type BrowserWindow, dialog, shell } from 'electron';
import { attempting } from '../../disk/fs/errors.ts';
import { fs, toBytes } from '../../disk/fs/fs.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { kindOf } from '../../engine/kinds.ts';
import { type Message, message, sentences, untranslated } from '../../messages/message.ts';
import { t } from '../../messages/translate.ts';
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
  const { mode } = await attempting(message('disk.cannotOpen', { path }), () => fs.promises.stat(toBytes(path)));
  return (mode & 0o111) !== 0 && ['file', 'code'].includes(kindOf(basename(path), false));
}

/** On Linux, Electron's own opener blocks the app until `xdg-open` ends. */
async function failureOfOpening(path: string): Promise<Message | undefined> {
  if (process.platform === 'linux')
    return (await launch(['xdg-open', path], '/')) ? undefined : message('desktop.noApplication');
  const systemError = await Promise.race([shell.openPath(path), delay(FAILURE_MS)]);
  return systemError ? untranslated(systemError) : undefined;
}

export async function openFile({ path, mayRun }: Request<'openFile'>): Promise<Reply<'openFile'>> {
  if (!mayRun && (await isProgram(path))) return 'is-program';
  const failure = await failureOfOpening(path);
  if (failure) throw new OrderDirError('failed', sentences(message('disk.cannotOpen', { path }), failure));
  return 'opened';
}

/** Windows and macOS have dialogs of their own for the choice. */
export async function applications(paths: string[], window: BrowserWindow): Promise<Reply<'applications'>> {
  if (PROGRAMS.chooser) return void (await launch(PROGRAMS.chooser(paths[0]), dirname(process.execPath)));
  if (process.platform !== 'darwin') return applicationsFor(paths[0]);
  const filters = [{ name: t('fileDialog.applications'), extensions: ['app'] }];
  const [chosen] = (await dialog.showOpenDialog(window, { defaultPath: '/Applications', filters })).filePaths;
  if (chosen && !(await launch(['/usr/bin/open', '-a', chosen, ...paths], '/')))
    throw new OrderDirError(
      'failed',
      message('desktop.applicationFailed', { application: basename(chosen, '.app'), count: paths.length }),
    );
  return undefined;
}

export async function openWith({ paths, application }: Request<'openWith'>): Promise<undefined> {
  const entry = (await readEntries()).get(application);
  if (!entry) throw new OrderDirError('missing', message('desktop.applicationMissing'));
  const commands = commandsOf(entry, paths);
  if (commands.length > MAX_STARTS)
    throw new OrderDirError(
      'too-large',
      message('desktop.tooManyFiles', { application: entry.name, limit: MAX_STARTS }),
    );
  if ((await Promise.all(commands.map((command) => launch(command, '/')))).includes(false))
    throw new OrderDirError(
      'failed',
      message('desktop.applicationFailed', { application: entry.name, count: paths.length }),
    );
}
