import { basename, dirname } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { type BrowserWindow, dialog, shell } from 'electron';
import { withFailureMessage } from '../../disk/fs/errors.ts';
import { fs, toBytes } from '../../disk/fs/fs.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { kindOf } from '../../engine/kinds.ts';
import { type Message, message, sentences, untranslated } from '../../messages/message.ts';
import { t } from '../../messages/translate.ts';
import type { Reply, Request } from '../../shared/contract.ts';
import { applicationsFor, commandsOf, readDesktopEntries } from './applications.ts';
import { LAUNCH_FAILURE_TIMEOUT_MS, launch } from './launch.ts';
import { PROGRAMS } from './programs.ts';

/** Some applications must be launched once for each file. This limits the launches for one "Open With". */
const MAX_LAUNCHES = 20;

const PROGRAM_EXTENSIONS =
  /\.(exe|com|scr|pif|cpl|msc|bat|cmd|ps1|vb[se]|wsf|hta|msi|reg|scf|chm|lnk|url|appref-ms|jar|desktop|appimage|command|terminal|(file|inet)loc|app|pkg)$/i;

/**
 * Whether opening the file could run it as a program. FAT and some other drives mark every file as executable, so the
 * executable bit counts only for source code and for files of unknown type.
 */
async function isProgram(path: string): Promise<boolean> {
  if (PROGRAM_EXTENSIONS.test(path) || (process.platform === 'win32' && /\.(jse?|pyw?)$/i.test(path))) return true;
  const { mode } = await withFailureMessage(message('disk.cannotOpen', { path }), () =>
    fs.promises.stat(toBytes(path)),
  );
  return (mode & 0o111) !== 0 && ['file', 'code'].includes(kindOf(basename(path), false));
}

/**
 * Returns the reason if the file could not be opened. On Linux it runs `xdg-open` itself, because Electron's
 * `shell.openPath` blocks the app until that program exits.
 */
async function openInDefaultApplication(path: string): Promise<Message | undefined> {
  if (process.platform === 'linux')
    return (await launch(['xdg-open', path], '/')) ? undefined : message('desktop.noApplication');
  const systemError = await Promise.race([shell.openPath(path), delay(LAUNCH_FAILURE_TIMEOUT_MS)]);
  return systemError ? untranslated(systemError) : undefined;
}

export async function openFile({ path, mayRun }: Request<'openFile'>): Promise<Reply<'openFile'>> {
  if (!mayRun && (await isProgram(path))) return 'is-program';
  const failure = await openInDefaultApplication(path);
  if (failure) throw new OrderDirError('failed', sentences(message('disk.cannotOpen', { path }), failure));
  return 'opened';
}

const applicationFailed = (application: string, paths: string[]): OrderDirError =>
  new OrderDirError('failed', message('desktop.applicationFailed', { application, count: paths.length }));

async function chooseApplicationOnMac(paths: string[], window: BrowserWindow): Promise<void> {
  const filters = [{ name: t('fileDialog.applications'), extensions: ['app'] }];
  const [chosen] = (await dialog.showOpenDialog(window, { defaultPath: '/Applications', filters })).filePaths;
  if (!chosen) return;
  const hasStarted = await launch(['/usr/bin/open', '-a', chosen, ...paths], '/');
  if (!hasStarted) throw applicationFailed(basename(chosen, '.app'), paths);
}

/**
 * Starts "Open With". On Linux, it returns the applications for the window to list. On Windows and macOS, it shows the
 * system's dialog, opens the files with the chosen application, and returns undefined.
 */
export async function startOpenWith(paths: string[], window: BrowserWindow): Promise<Reply<'applications'>> {
  if (PROGRAMS.openWithDialog) await launch(PROGRAMS.openWithDialog(paths[0]), dirname(process.execPath));
  else if (process.platform === 'darwin') await chooseApplicationOnMac(paths, window);
  else return applicationsFor(paths[0]);
  return undefined;
}

export async function openWith({ paths, application }: Request<'openWith'>): Promise<void> {
  const entry = (await readDesktopEntries()).get(application);
  if (!entry) throw new OrderDirError('missing', message('desktop.applicationMissing'));
  const commands = commandsOf(entry, paths);
  if (commands.length > MAX_LAUNCHES)
    throw new OrderDirError(
      'too-large',
      message('desktop.tooManyFiles', { application: entry.name, limit: MAX_LAUNCHES }),
    );
  const haveStarted = await Promise.all(commands.map((command) => launch(command, '/')));
  if (haveStarted.includes(false)) throw applicationFailed(entry.name, paths);
}
