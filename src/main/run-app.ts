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

/**
 * The id of a temporary view that reads the first folder while the window is still loading. The window numbers its own
 * views from 1.
 */
const PRELOAD_VIEW_ID = 0;
/** How long after reading the first folder the first job thread is started. The delay keeps startup fast. */
const WARM_UP_DELAY_MS = 700;

/**
 * Wraps a job runner so that the watchers on the paths that a job changes are closed while the job runs. Windows needs
 * this, because a watcher there prevents renaming or trashing the folders above it.
 */
function withWatchesReleased(viewsThread: ViewsThread, run: Runner): Runner {
  return async (work, link, signal, claims) => {
    const job = work.header.id;
    const paths = claims.filter(({ mode }) => mode === 'change').map(({ path }) => path);
    if (paths.length === 0) return run(work, link, signal, claims);
    await viewsThread.run('releaseWatches', { job, paths }).catch(fallBackTo(undefined, 'Releasing folder watches'));
    return run(work, link, signal, claims).finally(() => viewsThread.tell('releaseWatches', { job }));
  };
}

/** Creates the app's services and its window. `initialPaths` are the paths from the command line. */
export function runApp(initialPaths: string[]): void {
  const dataFolder = app.getPath('userData');
  const log = setUpLog(dataFolder);
  const settings = new SettingsStore(join(dataFolder, 'settings.json'));
  const stores = storesIn(dataFolder);
  const jobThreads = new JobThreads(stores);
  const viewsThread = new ViewsThread(stores);
  const runner = PLATFORM.watchingLocksFolders ? withWatchesReleased(viewsThread, jobThreads.run) : jobThreads.run;
  const queue = new JobQueue(stores, runner);
  const fileClipboard = new FileClipboard();
  const views = new ViewService(viewsThread, settings, queue, fileClipboard);
  const jobs = new JobService(queue, views, settings, fileClipboard);
  let window: BrowserWindow | undefined;
  let hasWindowStarted = false;

  const send = (event: AppEvent): void => {
    if (window && !window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, event);
  };
  const open = (paths: string[]): void => {
    for (const path of paths) {
      if (hasWindowStarted) send({ type: 'open', path });
      else addTab(settings, path);
    }
    if (!window || window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  };

  lockDown();
  registerScheme();
  open(initialPaths);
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
      .show({ view: PRELOAD_VIEW_ID, path: activeFolder(settings), filter: '' })
      .catch(fallBackTo(undefined, 'Reading the first folder'))
      .then(() => setTimeout(() => jobThreads.warmUp(), WARM_UP_DELAY_MS));
    lockDownSession();
    setUpProtocol(views);
    setUpMenu((id, mayBeShortcut) => send({ type: 'command', id, mayBeShortcut }));
    window = createWindow(settings);
    window.on('focus', () => void fileClipboard.forgetIfOverwritten());
    jobs.send = send;
    viewsThread.onChange = (view) => send({ type: 'changed', view });
    fileClipboard.onChange = () => send({ type: 'changed' });
    queue.start();
    const handlers = createHandlers(window, { settings, views, jobs, fileClipboard, log });
    setUpGateway(window, {
      ...handlers,
      inputsFinished: setUpClosing(window, jobs, send),
      async start(request) {
        views.closeAllBut(PRELOAD_VIEW_ID);
        const reply = await handlers.start(request);
        hasWindowStarted = true;
        return reply;
      },
      show: (request) => views.show(request).finally(() => views.close(PRELOAD_VIEW_ID)),
    });
  });

  app.on('window-all-closed', () => app.quit());
  // Wait for all jobs before exiting, so that an order that the user changed just before quitting is still saved.
  app.once('will-quit', (event) => {
    event.preventDefault();
    queue.close();
    void jobs.settled().then(async () => {
      settings.flush();
      await jobThreads.close();
      // A thread that is stuck in a system call, for example on a dead network share, would block a normal exit.
      if (await viewsThread.close()) app.exit();
      else process.kill(process.pid, 'SIGKILL');
    });
  });
}
