import { app, type BrowserWindow, clipboard, dialog, shell } from 'electron';
import { writeAtomically } from '../disk/atomic-write.ts';
import type { FolderService } from './folder-service.ts';
import type { Handlers } from './gateway.ts';
import { openFile } from './open-file.ts';
import { findPlaces } from './places.ts';
import type { SettingsStore } from './settings.ts';

export function createHandlers(window: BrowserWindow, settings: SettingsStore, folders: FolderService): Handlers {
  const { worker } = folders;
  return {
    start: async () => ({
      path: settings.current.lastFolder ?? app.getPath('home'),
      places: await findPlaces(),
      preferences: settings.current.preferences,
    }),
    show: (request) => folders.show(request),
    editOrder: (request) => folders.editOrder(request),
    operate: (request) => folders.operate(request),
    operationStatus: (request) => worker.run('operationStatus', request),
    reveal: ({ path }) => void shell.showItemInFolder(path),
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
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath: `${name}.json`,
        properties: ['showOverwriteConfirmation'],
      });
      if (canceled) return undefined;
      writeAtomically(filePath, `${JSON.stringify(spec, null, 2)}\n`);
      return filePath;
    },
    async chooseFolder() {
      const { filePaths } = await dialog.showOpenDialog(window, {
        defaultPath: settings.current.lastFolder,
        properties: ['openDirectory'],
      });
      return filePaths[0];
    },
    openFile: ({ path }) => openFile(path),
  };
}
