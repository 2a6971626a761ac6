import { join } from 'node:path';
import { app, type BrowserWindow } from 'electron';
import { storesIn } from '../disk/app-data/stores.ts';
import { PLATFORM } from '../disk/fs/fs.ts';
import { fallBackTo } from '../engine/log.ts';
import type { Runner } from '../jobs/queue/job.ts';
import { JobQueue } from '../jobs/queue/queue.ts';
import { setLanguage } from '../messages/translate.ts';
import { type AppEvent, EVENT_CHANNEL } from '../shared/contract.ts';
import { pathsSchema } from '../shared/requests.ts';
import { FileClipboard } from './clipboard/file-clipboard.ts';
import { setUpGateway } from './ipc/gateway.ts';
import { createHandlers } from './ipc/handlers.ts';
import { JobService } from './ipc/job-service.ts';
import { ViewService } from './ipc/view-service.ts';
import { setUpLog } from './log/log.ts';
import { SettingsStore } from './settings/settings.ts';
import { activeFolder, addTab } from './settings/tabs.ts';
import { JobThreads } from './threads/job-threads.ts';
import { ViewsThread } from './threads/views-thread.ts';
import { setUpClosing } from './window/closing.ts';
import { setUpMenu } from './window/menu.ts';
import { registerScheme, setUpProtocol } from './window/protocol.ts';
import { lockDown, lockDownSession } from './window/security.ts';
import { createWindow } from './window/window.ts';

/** The id of the view that reads the first folder while the window starts. The window's own view ids start at 1. */
const HEAD_START = 0;
const WARM_UP_AFTER_MS = 700;

const releasingWatches =
  (views: ViewsThread, run: Runner): Runner =>
  async (work, link, signal, claims) => {
    const [job, paths] = [work.header.id, claims.flatMap(({ path, mode }) => (mode === 'change' ? path : []))];
    if (paths.length === 0) return run(work, link, signal, claims);
    await views.run('releaseWatches', { job, paths }).catch(fallBackTo(undefined, 'Releasing folder watches'));
    return run(work, link, signal, claims).finally(() => views.tell('releaseWatches', { job }));
  };

export function runApp(firstPaths: string[]): void {
  const data = app.getPath('userData');
  const log = setUpLog(data);
  const settings = new SettingsStore(join(data, 'settings.json'));
  const stores = storesIn(data);
  const threads = new JobThreads(stores);
  const thread = new ViewsThread(stores);
  const queue = new JobQueue(
    stores,
    PLATFORM.watchingLocksFolders ? releasingWatches(thread, threads.run) : threads.run,
  );
  const fileClipboard = new FileClipboard();
  const views = new ViewService(thread, settings, queue, fileClipboard);
  const jobs = new JobService(queue, views, settings, fileClipboard);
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
  // On macOS, files that are dropped on the app's icon arrive as this event, and not as command-line arguments.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    open([path]);
  });

  void app.whenReady().then(() => {
    // `getLocale` knows only Chromium's own languages, so it would turn `--lang=en-XA` into `en-GB`.
    setLanguage(app.commandLine.getSwitchValue('lang') || app.getLocale());
    // Start reading the first folder before the window exists. A failure is not shown here, because the window asks for
    // the same folder and shows any error then.
    void views
      .show({ view: HEAD_START, path: activeFolder(settings), filter: '' })
      .catch(fallBackTo(undefined, 'Reading the first folder'))
      .then(() => setTimeout(() => threads.warmUp(), WARM_UP_AFTER_MS));
    lockDownSession();
    setUpProtocol(views);
    setUpMenu((id, mayBeShortcut) => send({ type: 'command', id, mayBeShortcut }));
    window = createWindow(settings);
    window.on('focus', () => void fileClipboard.check());
    jobs.send = send;
    views.thread.onChange = (view) => send({ type: 'changed', view });
    fileClipboard.onChange = () => send({ type: 'changed' });
    queue.start();
    const handlers = createHandlers(window, { settings, views, jobs, fileClipboard, log });
    setUpGateway(window, {
      ...handlers,
      inputsFinished: setUpClosing(window, jobs, send),
      async start(request) {
        views.closeAllBut(HEAD_START);
        const reply = await handlers.start(request);
        isListening = true;
        return reply;
      },
      show: (request) => views.show(request).finally(() => views.close(HEAD_START)),
    });
  });

  app.on('window-all-closed', () => app.quit());
  // Wait for all jobs before exiting, so that an order that the user changed just before quitting is still saved.
  app.once('will-quit', (event) => {
    event.preventDefault();
    queue.close();
    void jobs.settled().then(async () => {
      settings.flush();
      await threads.close();
      if (await views.thread.close()) app.exit();
      else process.kill(process.pid, 'SIGKILL');
    });
  });
}
