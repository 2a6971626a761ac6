import { basename, dirname, join, relative } from 'node:path';
import { type BrowserWindow, clipboard, dialog, nativeImage, shell } from 'electron';
import icon from '../../resources/icon.png?asset';
import { writeAtomically } from '../disk/atomic-write.ts';
import { findDrives } from '../disk/drives.ts';
import { toBytes } from '../disk/fs.ts';
import { folderKey } from '../disk/letter-case.ts';
import { OrderDirError } from '../engine/errors.ts';
import { playlistOf } from '../engine/playlists.ts';
import type { FileClipboard } from './file-clipboard.ts';
import type { Handlers } from './gateway.ts';
import type { JobService } from './job-service.ts';
import { runRole } from './menu.ts';
import { openFile } from './open-file.ts';
import { findPlaces } from './places.ts';
import type { SettingsStore } from './settings.ts';
import { activeFolder, tabsIn } from './tabs.ts';
import type { ViewService } from './view-service.ts';

interface Parts {
  settings: SettingsStore;
  views: ViewService;
  jobs: JobService;
  fileClipboard: FileClipboard;
}

export function createHandlers(window: BrowserWindow, { settings, views, jobs, fileClipboard }: Parts): Handlers {
  const { thread } = views;
  const { queue } = jobs;
  const chooseFile = async (title: string, defaultPath: string): Promise<string | undefined> => {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      title,
      defaultPath,
      properties: ['showOverwriteConfirmation'],
    });
    return canceled ? undefined : filePath;
  };
  return {
    start: async () => ({
      places: await findPlaces(),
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
    retryJob: ({ job }) => queue.retry(job).status.id,
    clearJobs: () => void queue.clear(),
    reveal: ({ path }) => void shell.showItemInFolder(path),
    runRole: ({ id }) => runRole(id, window),
    drives: findDrives,
    stopSearch: (request) => thread.run('stopSearch', request),
    facts: (request) => thread.run('facts', request),
    extent: (request) => thread.run('extent', request),
    async putOnClipboard({ copy, ...request }) {
      const picked = await thread.run('pickItems', request);
      await fileClipboard.put(picked, copy);
      return picked.items.length;
    },
    dragOut: ({ paths }) =>
      void window.webContents.startDrag({
        file: paths[0],
        files: paths,
        icon: nativeImage.createFromPath(icon).resize({ width: 32 }),
      }),
    setLayout: ({ path, layout }) => void settings.update({ layouts: { [folderKey(path)]: layout } }),
    setTabs: (tabs) => void settings.update({ tabs }),
    setSpec: ({ view, spec }) => views.setSpec(view, spec),
    findByPrefix: (request) => thread.run('findByPrefix', request),
    paths: (request) => thread.run('paths', request),
    pick: async (request) => (await thread.run('pickItems', request)).items,
    numbering: (request) => thread.run('numbering', request),
    step: (request) => thread.run('step', request),
    whereSelected: (request) => thread.run('whereSelected', request),
    allMatches: (request) => thread.run('allMatches', request),
    foldersBelow: (request) => thread.run('foldersBelow', request),
    namesIn: (request) => thread.run('namesIn', request),
    prose: (request) => thread.run('prose', request),
    earlierOrders: (request) => thread.run('earlierOrders', request),
    previewOrder: (request) => thread.run('previewOrder', request),
    explain: (request) => thread.run('explain', request),
    languages: (request) => thread.run('languages', request),
    completePath: (request) => thread.run('completePath', request),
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
      const file = await chooseFile('Export the view', `${name}.json`);
      if (file) writeAtomically(file, `${JSON.stringify(spec, null, 2)}\n`);
      return file;
    },
    async exportPlaylist({ path, names }) {
      if (playlistOf(names).count === 0) throw new OrderDirError('invalid', 'There is no audio or video here to list.');
      const file = await chooseFile('Export as playlist', join(path, `${basename(path)}.m3u`));
      if (!file) return undefined;
      const { text, count } = playlistOf(names.map((name) => relative(dirname(file), join(path, name))));
      writeAtomically(file, toBytes(text));
      return count;
    },
    async chooseFolder() {
      const { filePaths } = await dialog.showOpenDialog(window, {
        title: 'Open Folder',
        defaultPath: activeFolder(settings),
        properties: ['openDirectory'],
      });
      return filePaths[0];
    },
    openFile,
  };
}
