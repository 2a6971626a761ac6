import { basename, dirname, join, relative } from 'node:path';
import { type BrowserWindow, clipboard, dialog, nativeImage, shell } from 'electron';
import icon from '../../resources/icon.png?asset';
import { writeAtomically } from '../disk/atomic-write.ts';
import { findDrives } from '../disk/drives.ts';
import { toBytes } from '../disk/fs.ts';
import { folderKey } from '../disk/letter-case.ts';
import { OrderDirError } from '../engine/errors.ts';
import { playlistOf } from '../engine/playlists.ts';
import { putOnClipboard, takeFromClipboard } from './file-clipboard.ts';
import type { FolderService } from './folder-service.ts';
import type { Handlers } from './gateway.ts';
import { runRole } from './menu.ts';
import { openFile } from './open-file.ts';
import { findPlaces } from './places.ts';
import type { SettingsStore } from './settings.ts';
import { activeFolder, tabsIn } from './tabs.ts';

export function createHandlers(window: BrowserWindow, settings: SettingsStore, folders: FolderService): Handlers {
  const { worker } = folders;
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
    }),
    show: (request) => folders.show(request),
    editOrder: (request) => folders.editOrder(request),
    travel: (request) => folders.travel(request),
    operate: (request) => folders.operate(request),
    operationStatus: (request) => worker.run('operationStatus', request),
    reveal: ({ path }) => void shell.showItemInFolder(path),
    runRole: ({ id }) => runRole(id, window),
    drives: findDrives,
    stopSearch: (request) => worker.run('stopSearch', request),
    facts: (request) => worker.run('facts', request),
    extent: (request) => worker.run('extent', request),
    putOnClipboard,
    takeFromClipboard,
    dragOut: ({ paths }) =>
      void window.webContents.startDrag({
        file: paths[0],
        files: paths,
        icon: nativeImage.createFromPath(icon).resize({ width: 32 }),
      }),
    setLayout: ({ path, layout }) => void settings.update({ layouts: { [folderKey(path)]: layout } }),
    setTabs: (tabs) => void settings.update({ tabs }),
    setSpec: ({ path, spec }) => folders.remember(path, spec),
    rows: (request) => worker.run('rows', request),
    findByPrefix: (request) => worker.run('findByPrefix', request),
    names: (request) => worker.run('names', request),
    explain: (request) => worker.run('explain', request),
    languages: (request) => worker.run('languages', request),
    completePath: (request) => worker.run('completePath', request),
    locate(request) {
      worker.abandonIfStuck();
      return worker.run('locate', request);
    },
    async copyText(request) {
      const lines = await worker.run('linesOf', request);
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
