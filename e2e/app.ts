// The fixture of the end-to-end tests. Each test gets a real app with a new, empty home folder.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join, resolve } from 'node:path';
import {
  _electron,
  test as base,
  type ElectronApplication,
  expect,
  type Locator,
  type Page,
  type TestInfo,
} from '@playwright/test';
import { withFolderLock } from '../src/disk/order/folder-lock.ts';
import { fill, newFolder, removeFolder } from '../src/testing/folders.ts';

export const isRoot = process.getuid?.() === 0;
export const isLinux = process.platform === 'linux';
export const isMac = process.platform === 'darwin';
export const isWindows = process.platform === 'win32';

/** The tests name the keys of Linux. On macOS, Cmd replaces Ctrl, except in these shortcuts. */
const ON_MAC = {
  'Alt+ArrowLeft': 'Meta+[',
  'Alt+ArrowRight': 'Meta+]',
  'Control+h': 'Meta+Shift+.',
  'Control+Tab': 'Control+Tab',
  'Control+]': 'Control+]',
};

/**
 * Starts and controls one instance of OrderDir. Relative paths start at `folder`, which is `book` in the home folder.
 */
export class App {
  electron!: ElectronApplication;
  page!: Page;
  executable = process.env.ELECTRON_EXEC_PATH;
  readonly home: string;
  readonly folder: string;

  constructor(home = newFolder()) {
    this.home = home;
    this.folder = join(home, 'book');
    if (!isWindows) return;
    // Windows expects these folders inside the folder that USERPROFILE names.
    fill(home, ['AppData/Local/', 'AppData/Roaming/']);
    execFileSync('attrib', ['+h', join(home, 'AppData')]);
  }

  /** Creates the items in `folder`, and starts the app there. */
  async open(items: Parameters<typeof fill>[1], ...flags: string[]) {
    fill(this.home, ['book/']);
    await this.launch(fill(this.folder, items), ...flags);
  }

  /** Where the app stores its settings, journal and log. */
  get dataFolder() {
    return join(this.home, '.config/OrderDir');
  }

  get args() {
    return [
      resolve('.'),
      `--user-data-dir=${this.dataFolder}`,
      ...(isRoot ? ['--no-sandbox'] : []),
      ...(process.env.WAYLAND_DISPLAY ? ['--ozone-platform=wayland'] : []),
    ];
  }

  get env() {
    return {
      ...process.env,
      HOME: this.home,
      USERPROFILE: this.home,
      XDG_CONFIG_HOME: join(this.home, '.config'),
      XDG_DATA_HOME: join(this.home, '.local/share'),
      LANG: 'en_US.UTF-8',
      ...(isLinux && { PATH: `${this.home}/.bin:${process.env.PATH}` }),
    };
  }

  async launch(...args: string[]) {
    this.electron = await _electron.launch({
      executablePath: this.executable,
      args: [...this.args, ...args],
      env: this.env,
    });
    await this.electron.context().tracing.start({ snapshots: true, sources: true });
    this.page = await this.electron.firstWindow();
    await expect(this.grid.first()).toHaveAttribute('aria-busy', 'false');
  }

  /** Waits until no list is busy. While a list is busy, its rows can move, so a click could hit the wrong row. */
  waitUntilIdle = () => expect(this.grid.and(this.page.locator('[aria-busy=true]'))).toHaveCount(0);

  /**
   * Puts a shell script on the app's PATH, and returns the script's path. Skips the test on systems other than Linux.
   */
  installScript(name: string, body: string) {
    base.skip(!isLinux, 'the test replaces a Linux program with a script');
    const path = join(fill(this.home, { [`.bin/${name}`]: `#!/bin/sh\n${body}\n` }), '.bin', name);
    fs.chmodSync(path, 0o755);
    return path;
  }

  /** Creates a huge sparse file, which uses no disk space. A copy of this file runs for longer than any test. */
  makeHuge(name: string, bytes = 500e9) {
    const path = join(fill(this.folder, ['./']), name);
    fs.appendFileSync(path, '');
    if (isWindows) execFileSync('fsutil', ['sparse', 'setflag', path]);
    fs.truncateSync(path, bytes);
  }

  /** Saves Playwright's trace of the app's last launch. Open it with `npx playwright show-trace`. */
  async saveTrace(testInfo: TestInfo) {
    if (!this.page || this.page.isClosed()) return;
    const path = testInfo.outputPath('trace.zip');
    await this.electron.context().tracing.stop({ path });
    await testInfo.attach('trace', { path, contentType: 'application/zip' });
  }

  async restart() {
    await this.electron.close();
    await this.launch();
  }

  get grid() {
    return this.page.getByRole('grid', { name: 'Files' }).or(this.page.getByRole('treegrid', { name: 'Files' }));
  }

  /** The text in the status bar. */
  get status() {
    return this.page.getByRole('status').first();
  }

  row(name: string) {
    return this.page.getByRole('row').filter({ has: this.page.getByRole('rowheader', { name, exact: true }) });
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** Waits until the window shows exactly these rows, in this order. */
  expectRows = (...names: string[]) => expect(this.page.getByRole('rowheader')).toHaveText(names);

  /** Waits until exactly these rows are selected. */
  expectSelected = (...names: string[]) =>
    expect(this.page.getByRole('row', { selected: true }).getByRole('rowheader')).toHaveText(names);

  async press(...keys: string[]) {
    for (const key of keys)
      await this.page.keyboard.press(isMac ? (ON_MAC[key] ?? key.replace('Control', 'Meta')) : key);
  }

  /** Sends all keys in one go, without waiting for the window, so that no job can finish between two keys. */
  async pressAtOnce(...keys: string[]) {
    await this.electron.evaluate(
      ({ BrowserWindow }, shortcuts) => {
        const { webContents } = BrowserWindow.getAllWindows()[0];
        for (const shortcut of shortcuts) {
          const modifiers = shortcut.split('+');
          const keyCode = modifiers.pop();
          for (const type of ['keyDown', 'keyUp']) webContents.sendInputEvent({ type, keyCode, modifiers });
        }
      },
      keys.map((key) => key.replace('Control', isMac ? 'meta' : 'control')),
    );
  }

  /** Drags a row to the top or bottom edge of another, and keeps the mouse button pressed. */
  async startDrag(name: string, edge: 'above' | 'below', target: string) {
    await this.waitUntilIdle();
    const from = await this.row(name).boundingBox();
    const to = await this.row(target).boundingBox();
    await this.page.mouse.move(from.x + 90, from.y + from.height / 2);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x + 100, to.y + (edge === 'above' ? 3 : to.height - 3), { steps: 5 });
  }

  async drag(name: string, edge: 'above' | 'below', target: string) {
    await this.startDrag(name, edge, target);
    await this.page.mouse.up();
  }

  /** Drags a row onto `target`. The drag starts on the row's name, because a drag from blank space selects rows. */
  async dragOnto(name: string, target: Locator) {
    await this.waitUntilIdle();
    await this.row(name).getByText(name, { exact: true }).dragTo(target);
  }

  /** Sets the size of the window's content, and its distance `x` from the left edge of the screen. */
  async resize(width: number, height: number, x = 0) {
    await this.electron.evaluate(
      ({ BrowserWindow }, bounds) => BrowserWindow.getAllWindows()[0].setContentBounds(bounds),
      {
        x,
        y: 60,
        width,
        height,
      },
    );
    await expect.poll(() => this.page.evaluate(() => innerWidth)).toBe(width);
  }

  read = (path: string) => fs.readFileSync(join(this.folder, path), 'utf8');

  /** Waits until the folder at `path` contains exactly these names on the disk, in any order. */
  expectOnDisk = (path: string, ...names: string[]) =>
    expect(() => expect(fs.readdirSync(join(this.folder, path)).sort()).toEqual(names.sort())).toPass();

  get alert() {
    return this.page.getByRole('alert');
  }

  get dialog() {
    return this.page.getByRole('dialog');
  }

  /** The text of the app's log file. */
  get log() {
    const path = join(this.dataFolder, 'orderdir.log');
    return fs.existsSync(path) ? fs.readFileSync(path, 'utf8') : '';
  }

  /** Runs code in the first thread whose script has this name. Waits for such a thread to start. */
  async runInThread(script: string, code: string) {
    await this.electron.evaluate(
      (_, [name, expression]) => {
        const session = new (process.getBuiltinModule('inspector').Session)();
        const message = JSON.stringify({ id: 1, method: 'Runtime.evaluate', params: { expression } });
        session.connect();
        return new Promise((done) => {
          let isFound = false;
          session.on('NodeWorker.attachedToWorker', ({ params: { sessionId, workerInfo } }) => {
            if (isFound || !workerInfo.url.includes(name)) return;
            isFound = true;
            setImmediate(() => session.post('NodeWorker.sendMessageToWorker', { sessionId, message }));
          });
          for (const event of ['NodeWorker.receivedMessageFromWorker', 'NodeWorker.detachedFromWorker'])
            session.once(event, () => setImmediate(() => done(session.disconnect())));
          session.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
        });
      },
      [script, code],
    );
  }

  /**
   * Waits until the app has started its spare job thread. A job that starts earlier gets a thread of its own. There are
   * then two job threads, and `runInThread` could pick the spare one.
   */
  waitForJobThread = () => this.runInThread('job-thread', 'undefined');

  /** Ends the first thread whose script has this name, as a crash would. */
  crashThread = (script: string) => this.runInThread(script, 'process.exit(1)');

  /**
   * Stops new threads whose script has this name from running, to imitate a busy machine. Returns a function that lets
   * them run.
   */
  async blockThread(script: string) {
    const debugSession = await this.electron.evaluateHandle((_, name) => {
      const session = new (process.getBuiltinModule('inspector').Session)();
      const message = JSON.stringify({ id: 1, method: 'Runtime.runIfWaitingForDebugger' });
      session.connect();
      session.on('NodeWorker.attachedToWorker', ({ params: { sessionId, workerInfo } }) => {
        if (!workerInfo.url.includes(name)) session.post('NodeWorker.sendMessageToWorker', { sessionId, message });
      });
      session.post('NodeWorker.enable', { waitForDebuggerOnStart: true });
      return session;
    }, script);
    return () => debugSession.evaluate((session) => session.disconnect());
  }

  /**
   * Takes the lock on the order of `folder` or a subfolder, so that a job that saves that order has to wait. Returns a
   * function that releases the lock.
   */
  lockOrder(subfolder = '') {
    return new Promise<() => void>((onLocked) => {
      withFolderLock(join(this.folder, subfolder), () => new Promise<void>((release) => onLocked(release)));
    });
  }

  /** Stops the window's timers, so that buffered keys do not time out until the test advances `page.clock`. */
  async stopClock() {
    await this.page.clock.install({ time: 0 });
    await this.page.clock.pauseAt(3_600_000);
  }

  /** Ends the app with SIGKILL, so that it cannot clean up. */
  async kill() {
    const closed = this.electron.waitForEvent('close');
    process.kill(await this.electron.evaluate(() => process.pid), 'SIGKILL');
    await closed;
  }

  /** Kills the process that draws the window, and waits until the app has loaded the page again. */
  async killRenderer() {
    await this.electron.evaluate(({ BrowserWindow }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      process.kill(webContents.getOSProcessId(), 'SIGKILL');
      return new Promise((loaded) => webContents.once('did-finish-load', () => loaded(undefined)));
    });
  }

  /** Asks the window to close, like its close button does. */
  async closeWindow() {
    await this.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  }

  /** Clicks the item with this command id in the application menu. */
  async menu(id: string) {
    await this.electron.evaluate(({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(), id);
  }

  /** Opens the context menu of the row `name`, and clicks `item` in it. */
  async contextMenu(name: string, item: string) {
    await this.waitUntilIdle();
    await this.row(name).click({ button: 'right' });
    await this.page.getByRole('menuitem', { name: item, exact: true }).click();
  }
}

export const test = base.extend<{ app: App }, { display: undefined }>({
  // With OWN_DISPLAYS, each worker starts its own X server, so that workers do not share the focus and the clipboard.
  display: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright finds a fixture's dependencies in this pattern.
    async ({}, use) => {
      const args = ['-displayfd', '1', '-screen', '0', '1440x900x24', '-nolisten', 'tcp', '-noreset'];
      const server = process.env.OWN_DISPLAYS
        ? spawn('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'] })
        : undefined;
      if (server) process.env.DISPLAY = `:${String(await once(server.stdout, 'data')).trim()}`;
      await use(undefined);
      server?.kill();
    },
    { scope: 'worker', auto: true },
  ],
  // biome-ignore lint/correctness/noEmptyPattern: Playwright finds a fixture's dependencies in this pattern.
  app: async ({}, use, testInfo) => {
    const app = new App();
    await use(app);
    if (testInfo.status !== testInfo.expectedStatus) await app.saveTrace(testInfo);
    await app.electron?.close();
    removeFolder(app.home);
  },
});

/** Returns the names `row000`, `row001` and so on. */
export const numberedNames = (count: number) =>
  Array.from({ length: count }, (_, index) => `row${String(index).padStart(3, '0')}`);
