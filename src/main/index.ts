import { join, resolve } from 'node:path';
import { app } from 'electron';
import { type AppEvent, EVENT_CHANNEL } from '../shared/contract.ts';
import { FolderService } from './folder-service.ts';
import { setUpGateway } from './gateway.ts';
import { createHandlers } from './handlers.ts';
import { setUpMenu } from './menu.ts';
import { SettingsStore } from './settings.ts';
import { createWindow } from './window.ts';
import { WorkerClient } from './worker-client.ts';

const settings = new SettingsStore(join(app.getPath('userData'), 'settings.json'));
const folders = new FolderService(
  settings,
  new WorkerClient({ identityStore: join(app.getPath('userData'), 'identities') }),
);

// Run from a checkout, the first argument is the app itself.
const argument = process.argv.slice(1).filter((each) => !each.startsWith('-'))[process.defaultApp ? 1 : 0];
const firstFolder = argument === undefined ? (settings.current.lastFolder ?? app.getPath('home')) : resolve(argument);
settings.update({ lastFolder: firstFolder });

void app.whenReady().then(() => {
  // The folder is read while the window starts. The window asks again, and shows any failure.
  folders.show({ path: firstFolder, filter: '' }).catch(() => undefined);
  const send = (event: AppEvent): void => {
    if (!window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, event);
  };
  setUpMenu((id) => send({ type: 'command', id }));
  const window = createWindow(settings);
  folders.worker.onChange = () => send({ type: 'changed' });
  setUpGateway(window, createHandlers(window, settings, folders));
});

app.on('window-all-closed', () => app.quit());

// Quitting right after a drag still saves it.
app.once('will-quit', (event) => {
  event.preventDefault();
  void folders.writes.then(async () => {
    settings.flush();
    if (await folders.worker.close()) app.exit();
    else process.kill(process.pid, 'SIGKILL');
  });
});
