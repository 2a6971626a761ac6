import { type BrowserWindow, clipboard, nativeImage, shell } from 'electron';
import icon from '../../../resources/icon.png?asset';
import { findDrives, freeSpaceAt } from '../../disk/drives/drives.ts';
import { PLATFORM } from '../../disk/fs/fs.ts';
import { folderKey } from '../../disk/fs/letter-case.ts';
import { trashLocation } from '../../disk/trash/trashed.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { logEntry } from '../../engine/log.ts';
import { message } from '../../messages/message.ts';
import type { Views } from '../../views/views.ts';
import type { FileClipboard } from '../clipboard/file-clipboard.ts';
import { eject } from '../desktop/eject.ts';
import { findStandardLocations } from '../desktop/locations.ts';
import { openFile, openWith, startOpenWith } from '../desktop/open-file.ts';
import { openSystemTrash, openTerminal } from '../desktop/open-program.ts';
import { showLog } from '../log/log.ts';
import type { LogFile } from '../log/log-file.ts';
import type { SettingsStore } from '../settings/settings.ts';
import { activeFolder, tabsIn } from '../settings/tabs.ts';
import { runRole, setMenuState } from '../window/menu.ts';
import { chooseExportTarget, chooseFolderToOpen, saveSpecAs } from './file-dialogs.ts';
import type { Handlers } from './gateway.ts';
import type { JobService } from './job-service.ts';
import type { ViewService } from './view-service.ts';

interface Services {
  settings: SettingsStore;
  views: ViewService;
  jobs: JobService;
  fileClipboard: FileClipboard;
  log: LogFile;
}

/** These IPC calls are passed unchanged to the views thread, which reads and sorts folders. */
const FORWARDED_METHODS = [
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

type ForwardedHandlers = {
  [M in (typeof FORWARDED_METHODS)[number]]: (request: Parameters<Views[M]>[0]) => ReturnType<Views[M]>;
};

export function createHandlers(
  window: BrowserWindow,
  { settings, views, jobs, fileClipboard, log }: Services,
): Omit<Handlers, 'inputsFinished'> {
  const { thread } = views;
  const { queue } = jobs;
  const forwarded = FORWARDED_METHODS.map((method) => [method, (request: never) => thread.run(method, request)]);
  let wasFullScreen = false;
  return {
    ...(Object.fromEntries(forwarded) as ForwardedHandlers),
    start: async () => ({
      locations: await findStandardLocations(),
      trashPath: PLATFORM.hasFreedesktopTrash ? trashLocation() : undefined,
      tabs: tabsIn(settings),
      preferences: settings.current.preferences,
      jobs: queue.statuses,
    }),
    show: (request) => views.show(request),
    rows: (request) => views.rows(request),
    closeView: ({ view }) => views.close(view),
    startJob: (request) => jobs.start(request),
    undo: (request) => jobs.reverse(request),
    cancelJob: ({ job }) => queue.cancel(job),
    answerJob: ({ job, ...answer }) => queue.answer(job, answer),
    retryJob: ({ job }) => jobs.undoOrRetry(job, 'retry'),
    undoJob: ({ job }) => jobs.undoOrRetry(job, 'undo'),
    clearJobs: () => queue.clear(),
    reveal: ({ path }) => shell.showItemInFolder(path),
    runRole: ({ id }) => runRole(id, window),
    drives: findDrives,
    freeSpace: ({ path }) => freeSpaceAt(path),
    async eject({ path }) {
      const job = queue.findJobWorkingIn(path);
      if (job) throw new OrderDirError('conflict', message('desktop.ejectDuringJob', { action: job.label }));
      // Close this app's folder watchers on the drive, because they would keep it busy. `releaseWatches` needs the path
      // without a final separator, so `E:\` becomes `E:`.
      await thread.run('releaseWatches', { job: path, paths: [path.replace(/\\$/, '')] });
      return eject(path).finally(() => thread.tell('releaseWatches', { job: path }));
    },
    applications: ({ paths }) => startOpenWith(paths, window),
    openWith,
    openTerminal: ({ path }) => openTerminal(path),
    openSystemTrash,
    writeLog: (entry) => logEntry(entry),
    showLog: () => showLog(log),
    setMenuState,
    putOnClipboard: ({ copy, ...request }) =>
      fileClipboard.put(thread.run('pickItems', { type: 'selection', ...request }), copy),
    dragOut: ({ paths }) =>
      window.webContents.startDrag({
        file: paths[0],
        files: paths,
        icon: nativeImage.createFromPath(icon).resize({ width: 32 }),
      }),
    setLayout: ({ path, layout }) => settings.update({ layouts: { [folderKey(path)]: layout } }),
    setTabs: (tabs) => settings.update({ tabs }),
    setSpec: ({ view, spec }) => views.setSpec(view, spec),
    pick: (request) =>
      thread
        .run('pickItems', { type: 'selection', ...request })
        .then(({ items, isArranged }) => ({ type: 'refs', refs: items, isArranged })),
    locate(request) {
      thread.abandonIfStuck();
      return thread.run('locate', request, { isOpeningFolder: true });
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
    exportSpec: (request) => saveSpecAs(window, request),
    lastExport: ({ path }) => settings.current.exports?.[folderKey(path)],
    previewExport: (request) => views.previewExport(request),
    chooseTarget: (request) => chooseExportTarget(window, request),
    playQueue: (request) => views.playQueue(request),
    setFullScreen({ isFullScreen }) {
      if (isFullScreen) wasFullScreen = window.isFullScreen();
      // If the window was in full screen before the renderer asked for it, as for a slideshow, it stays so afterwards.
      window.setFullScreen(isFullScreen || wasFullScreen);
    },
    chooseFolder: () => chooseFolderToOpen(window, activeFolder(settings)),
    openFile,
  };
}
