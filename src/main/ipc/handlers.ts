import { basename, dirname, join } from 'node:path';
import { type BrowserWindow, clipboard, dialog, nativeImage, shell } from 'electron';
import icon from '../../../resources/icon.png?asset';
import { findDrives, freeSpaceAt } from '../../disk/drives/drives.ts';
import { fs, PLATFORM, readNames } from '../../disk/fs/fs.ts';
import { folderKey } from '../../disk/fs/letter-case.ts';
import { trashPlace } from '../../disk/trash/trashed.ts';
import { writeAtomically } from '../../disk/write/atomic-write.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { logEntry } from '../../engine/log.ts';
import { isSystemFile } from '../../engine/numbering/companions.ts';
import { message } from '../../messages/message.ts';
import { t } from '../../messages/translate.ts';
import type { Views } from '../../views/views.ts';
import type { FileClipboard } from '../clipboard/file-clipboard.ts';
import { eject, openSystemTrash, openTerminal } from '../desktop/helpers.ts';
import { findStandardLocations } from '../desktop/locations.ts';
import { applications, openFile, openWith } from '../desktop/open-file.ts';
import { showLog } from '../log/log.ts';
import type { LogFile } from '../log/log-file.ts';
import type { SettingsStore } from '../settings/settings.ts';
import { activeFolder, tabsIn } from '../settings/tabs.ts';
import { runRole, setMenuState } from '../window/menu.ts';
import type { Handlers } from './gateway.ts';
import type { JobService } from './job-service.ts';
import type { ViewService } from './view-service.ts';

interface Parts {
  settings: SettingsStore;
  views: ViewService;
  jobs: JobService;
  fileClipboard: FileClipboard;
  log: LogFile;
}

/** The views' thread answers these by itself. */
const RELAYED = [
  'stopSearch',
  'facts',
  'extent',
  'findByPrefix',
  'paths',
  'numbering',
  'step',
  'whereSelected',
  'allMatches',
  'foldersBelow',
  'namesIn',
  'prose',
  'earlierOrders',
  'previewOrder',
  'explain',
  'languages',
  'completePath',
  'exportSources',
  'slideRows',
  'itemCounts',
] as const;

type Relayed = { [M in (typeof RELAYED)[number]]: (request: Parameters<Views[M]>[0]) => ReturnType<Views[M]> };

export function createHandlers(
  window: BrowserWindow,
  { settings, views, jobs, fileClipboard, log }: Parts,
): Omit<Handlers, 'inputsFinished'> {
  const { thread } = views;
  const { queue } = jobs;
  const relayed = RELAYED.map((method) => [method, (request: never) => thread.run(method, request)]);
  let wasFullScreen = false;
  return {
    ...(Object.fromEntries(relayed) as Relayed),
    start: async () => ({
      places: await findStandardLocations(),
      trash: PLATFORM.hasOpenTrash ? trashPlace() : undefined,
      tabs: tabsIn(settings),
      preferences: settings.current.preferences,
      jobs: queue.statuses,
    }),
    show: (request) => views.show(request),
    rows: (request) => views.rows(request),
    closeView: ({ view }) => views.close(view),
    startJob: (request) => jobs.start(request),
    undo: (request) => jobs.reverse(request),
    cancelJob: ({ job }) => void queue.cancel(job),
    answerJob: ({ job, ...answer }) => void queue.answer(job, answer),
    retryJob: ({ job }) => jobs.actOn(job, 'retry'),
    undoJob: ({ job }) => jobs.actOn(job, 'undo'),
    clearJobs: () => void queue.clear(),
    reveal: ({ path }) => void shell.showItemInFolder(path),
    runRole: ({ id }) => runRole(id, window),
    drives: findDrives,
    freeSpace: ({ path }) => freeSpaceAt(path),
    async eject({ path }) {
      const job = queue.workingIn(path);
      if (job) throw new OrderDirError('conflict', message('desktop.ejectDuringJob', { action: job.label }));
      // On Windows a drive's path has its closing separator, which the paths below it do not lead back to.
      await thread.run('releaseWatches', { job: path, paths: [path.replace(/\\$/, '')] });
      return eject(path).finally(() => thread.tell('releaseWatches', { job: path }));
    },
    applications: ({ paths }) => applications(paths, window),
    openWith,
    openTerminal: ({ path }) => openTerminal(path),
    openSystemTrash,
    writeLog: (entry) => void logEntry(entry),
    showLog: () => showLog(log),
    setMenuState,
    putOnClipboard: ({ copy, ...request }) => fileClipboard.put(thread.run('pickItems', request), copy),
    dragOut: ({ paths }) =>
      void window.webContents.startDrag({
        file: paths[0],
        files: paths,
        icon: nativeImage.createFromPath(icon).resize({ width: 32 }),
      }),
    setLayout: ({ path, layout }) => void settings.update({ layouts: { [folderKey(path)]: layout } }),
    setTabs: (tabs) => void settings.update({ tabs }),
    setSpec: ({ view, spec }) => views.setSpec(view, spec),
    pick: (request) => thread.run('pickItems', request).then(({ items, isArranged }) => ({ refs: items, isArranged })),
    locate(request) {
      thread.abandonIfStuck();
      return thread.run('locate', request, true);
    },
    async copyText(request) {
      const lines = await thread.run('linesOf', request);
      await clipboard.writeText(lines.join('\n') + (request.as === 'paths' ? '' : '\n'));
      return lines.length;
    },
    setPreferences(change) {
      settings.update({ preferences: change });
      return settings.current.preferences;
    },
    async exportSpec({ name, spec }) {
      const { filePath: file } = await dialog.showSaveDialog(window, {
        title: t('fileDialog.exportSort'),
        defaultPath: `${name}.json`,
        properties: ['showOverwriteConfirmation'],
      });
      if (file) writeAtomically(file, `${JSON.stringify(spec, null, 2)}\n`);
      return file || undefined;
    },
    lastExport: ({ path }) => settings.current.exports?.[folderKey(path)],
    previewExport: (request) => views.previewExport(request),
    async chooseTarget({ path: defaultPath, isFolder }) {
      const options = { title: t('fileDialog.exportTo'), defaultPath };
      if (!isFolder) return (await dialog.showSaveDialog(window, options)).filePath || undefined;
      const start = fs.existsSync(defaultPath) ? defaultPath : dirname(defaultPath);
      const { filePaths } = await dialog.showOpenDialog(window, {
        ...options,
        defaultPath: start,
        properties: ['openDirectory', 'createDirectory'],
      });
      // Copies go straight into an empty folder or stick, and into a folder of their own in any other.
      const [chosen] = filePaths;
      return (
        chosen &&
        (chosen === defaultPath || readNames(chosen).every(isSystemFile) ? chosen : join(chosen, basename(defaultPath)))
      );
    },
    playQueue: (request) => views.playQueue(request),
    setFullScreen({ isFull }) {
      if (isFull) wasFullScreen = window.isFullScreen();
      window.setFullScreen(isFull || wasFullScreen);
      return undefined;
    },
    async chooseFolder() {
      const { filePaths } = await dialog.showOpenDialog(window, {
        title: t('fileDialog.openFolder'),
        defaultPath: activeFolder(settings),
        properties: ['openDirectory'],
      });
      return filePaths[0];
    },
    openFile,
  };
}
