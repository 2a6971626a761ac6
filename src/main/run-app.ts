import { join } from 'node:path';
import { app, type BrowserWindow } from 'electron';
import { type AppEvent, EVENT_CHANNEL } from '../shared/contract.ts';
import { pathsSchema } from '../shared/requests.ts';
import { FolderService } from './folder-service.ts';
import { setUpGateway } from './gateway.ts';
import { createHandlers } from './handlers.ts';
import { setUpMenu } from './menu.ts';
import { registerScheme, setUpProtocol } from './protocol.ts';
import { lockDown, lockDownSession } from './security.ts';
import { SettingsStore } from './settings.ts';
import { activeFolder, addTab } from './tabs.ts';
import { createWindow } from './window.ts';
import { WorkerClient } from './worker-client.ts';

export function runApp(firstPaths: string[]): void {
  const data = app.getPath('userData');
  const settings = new SettingsStore(join(data, 'settings.json'));
  const worker = new WorkerClient({ identityStore: join(data, 'identities'), mediaStore: join(data, 'media') });
  const folders = new FolderService(settings, worker);
  let window: BrowserWindow | undefined;
  let isListening = false;

  const send = (event: AppEvent): void => {
    if (window && !window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, event);
  };
  const open = (paths: string[]): void => {
    for (const path of paths) isListening ? send({ type: 'open', path }) : addTab(settings, path);
    if (!window || window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  };

  lockDown();
  registerScheme();
  open(firstPaths);
  app.on('second-instance', (_event, _argv, _cwd, message) => open(pathsSchema.safeParse(message).data?.paths ?? []));
  // On macOS, what is dropped on the icon comes as an event.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    open([path]);
  });

  void app.whenReady().then(() => {
    // The folder is read while the window starts. The window asks again, and shows any failure.
    folders.show({ path: activeFolder(settings), filter: '' }).catch(() => undefined);
    lockDownSession();
    setUpProtocol(folders);
    setUpMenu((id) => send({ type: 'command', id }));
    window = createWindow(settings);
    // The window stays to show a long copy's progress, and to offer to cancel it.
    window.on('close', (event) => {
      if (folders.unfinished === 0) return;
      event.preventDefault();
      send({ type: 'closing' });
      void folders.writes.then(() => app.quit());
    });
    worker.onChange = () => send({ type: 'changed' });
    const handlers = createHandlers(window, settings, folders);
    setUpGateway(window, {
      ...handlers,
      async start(request) {
        const reply = await handlers.start(request);
        isListening = true;
        return reply;
      },
    });
  });

  app.on('window-all-closed', () => app.quit());
  // Quitting right after a drag still saves it.
  app.once('will-quit', (event) => {
    event.preventDefault();
    void folders.writes.then(async () => {
      settings.flush();
      if (await worker.close()) app.exit();
      else process.kill(process.pid, 'SIGKILL');
    });
  });
}
