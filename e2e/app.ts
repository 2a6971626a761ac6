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
import { asOnlyWriter } from '../src/disk/order/folder-lock.ts';
import { fill, newFolder, removeFolder } from '../src/testing/folders.ts';

export const isRoot = process.getuid?.() === 0;
export const [isLinux, isMac, isWindows] = ['linux', 'darwin', 'win32'].map((name) => process.platform === name);

/** The keys of macOS that are not just Cmd for Ctrl. */
const ON_MAC = {
  'Alt+ArrowLeft': 'Meta+[',
  'Alt+ArrowRight': 'Meta+]',
  'Control+h': 'Meta+Shift+.',
  'Control+Tab': 'Control+Tab',
  'Control+]': 'Control+]',
};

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
    // Windows looks for these in whatever is called the profile.
    fill(home, ['AppData/Local/', 'AppData/Roaming/']);
    execFileSync('attrib', ['+h', join(home, 'AppData')]);
  }

  /** Fills the folder and opens it. */
  async open(items: Parameters<typeof fill>[1], ...flags: string[]) {
    fill(this.home, ['book/']);
    await this.launch(fill(this.folder, items), ...flags);
  }

  get data() {
    return join(this.home, '.config/OrderDir');
  }

  get args() {
    return [
      resolve('.'),
      `--user-data-dir=${this.data}`,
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

  /** Until then, rows can shift between the aiming and the press. */
  settles = () => expect(this.grid.and(this.page.locator('[aria-busy=true]'))).toHaveCount(0);

  /** Puts a shell script on the app's PATH. */
  script(name: string, body: string) {
    base.skip(!isLinux, 'it stands in for a Linux program');
    const path = join(fill(this.home, { [`.bin/${name}`]: `#!/bin/sh\n${body}\n` }), '.bin', name);
    fs.chmodSync(path, 0o755);
    return path;
  }

  /** Gives a file a size that takes no room on the disk. Copying it takes longer than any test. */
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

  get status() {
    return this.page.getByRole('status').first();
  }

  row(name: string) {
    return this.page.getByRole('row').filter({ has: this.page.getByRole('rowheader', { name, exact: true }) });
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  shows = (...names: string[]) => expect(this.page.getByRole('rowheader')).toHaveText(names);

  selects = (...names: string[]) =>
    expect(this.page.getByRole('row', { selected: true }).getByRole('rowheader')).toHaveText(names);

  async press(...keys: string[]) {
    for (const key of keys)
      await this.page.keyboard.press(isMac ? (ON_MAC[key] ?? key.replace('Control', 'Meta')) : key);
  }

  /** Sends keys without waiting for the window to take each, so that no job can end between them. */
  async pressAtOnce(...keys: string[]) {
    await this.electron.evaluate(
      ({ BrowserWindow }, all) => {
        const { webContents } = BrowserWindow.getAllWindows()[0];
        for (const [keyCode, ...modifiers] of all.map((key) => key.split('+').reverse()))
          for (const type of ['keyDown', 'keyUp']) webContents.sendInputEvent({ type, keyCode, modifiers });
      },
      keys.map((key) => key.replace('Control', isMac ? 'meta' : 'control')),
    );
  }

  /** Drags a row to the top or bottom edge of another, and keeps the button down. */
  async hold(name: string, edge: 'above' | 'below', target: string) {
    await this.settles();
    const [from, to] = [await this.row(name).boundingBox(), await this.row(target).boundingBox()];
    await this.page.mouse.move(from.x + 90, from.y + from.height / 2);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x + 100, to.y + (edge === 'above' ? 3 : to.height - 3), { steps: 5 });
  }

  async drag(name: string, edge: 'above' | 'below', target: string) {
    await this.hold(name, edge, target);
    await this.page.mouse.up();
  }

  /** By its name, as the rest of a row starts a rubber band. */
  async dragOnto(name: string, target: Locator) {
    await this.settles();
    await this.row(name).getByText(name, { exact: true }).dragTo(target);
  }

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

  /** Waits for the names in a folder on the disk. */
  holds = (path: string, ...names: string[]) =>
    expect(() => expect(fs.readdirSync(join(this.folder, path)).sort()).toEqual(names.sort())).toPass();

  get alert() {
    return this.page.getByRole('alert');
  }

  get dialog() {
    return this.page.getByRole('dialog');
  }

  get log() {
    const path = join(this.data, 'orderdir.log');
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

  /** Ends the first thread whose script has this name, as a crash would. */
  crashThread = (script: string) => this.runInThread(script, 'process.exit(1)');

  /** Keeps a thread whose script has this name from starting, as a busy machine would. Gives the function that lets it. */
  async holdThread(script: string) {
    const hold = await this.electron.evaluateHandle((_, name) => {
      const session = new (process.getBuiltinModule('inspector').Session)();
      const message = JSON.stringify({ id: 1, method: 'Runtime.runIfWaitingForDebugger' });
      session.connect();
      session.on('NodeWorker.attachedToWorker', ({ params: { sessionId, workerInfo } }) => {
        if (!workerInfo.url.includes(name)) session.post('NodeWorker.sendMessageToWorker', { sessionId, message });
      });
      session.post('NodeWorker.enable', { waitForDebuggerOnStart: true });
      return session;
    }, script);
    return () => hold.evaluate((session) => session.disconnect());
  }

  /** Takes the lock that writers share, which keeps a save waiting. Gives the function that lets go of it. */
  holdOrder = (below = '') =>
    new Promise<() => void>((locked) => void asOnlyWriter(join(this.folder, below), () => new Promise<void>(locked)));

  /** Stops the window's timers, so that keys wait for a job until the test advances `page.clock`. */
  async stopClock() {
    await this.page.clock.install({ time: 0 });
    await this.page.clock.pauseAt(3_600_000);
  }

  async kill() {
    const closed = this.electron.waitForEvent('close');
    process.kill(await this.electron.evaluate(() => process.pid), 'SIGKILL');
    await closed;
  }

  async menu(id: string) {
    await this.electron.evaluate(({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(), id);
  }

  async choose(name: string, item: string) {
    await this.settles();
    await this.row(name).click({ button: 'right' });
    await this.page.getByRole('menuitem', { name: item, exact: true }).click();
  }
}

export const test = base.extend<{ app: App }, { display: undefined }>({
  display: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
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
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  app: async ({}, use, testInfo) => {
    const app = new App();
    await use(app);
    if (testInfo.status !== testInfo.expectedStatus) await app.saveTrace(testInfo);
    await app.electron?.close();
    removeFolder(app.home);
  },
});

export const numbered = (count: number) => Array.from({ length: count }, (_, n) => `row${String(n).padStart(3, '0')}`);
