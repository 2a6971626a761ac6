// Installs each package outside the checkout and uses it: the .deb, the tarball, `npm pack`, and a git address.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join, resolve } from 'node:path';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { test as base, expect } from '@playwright/test';
import { fill, newFolder, pagesText, removeFolder } from '../../src/testing/folders.ts';
import { isRoot } from '../app.ts';
import { hasTools, xdotool } from '../x11.ts';

/** The id of the unprivileged user and group "nobody". */
const NOBODY = 65534;
/** Electron's fuses are switches in its executable. This byte means that a switch is off. */
const FUSE_OFF = '0'.charCodeAt(0);

const test = base.extend<{ home: string }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright finds a fixture's dependencies in this pattern.
  home: async ({}, use) => {
    const home = fill(newFolder(), { 'book/a': '', 'book/b': '', 'book/c': '', 'out/': '' });
    await use(home);
    removeFolder(home);
  },
});
test.skip(!hasTools('xdotool'), 'these tests need xdotool');

const run = (command, args, options = {}) => execFileSync(command, args, { encoding: 'utf8', ...options });
const packageEndingIn = (ending) =>
  resolve(
    'dist',
    fs.readdirSync('dist').find((name) => name.endsWith(ending)),
  );
const windowIds = () =>
  String(spawnSync('xdotool', ['search', '--onlyvisible', '--name', '^book .* OrderDir$']).stdout).trim();

/** Starts the app, drags the third row to the top with the real pointer, calls `inspect`, and ends the app. */
async function dragInWindow(home, [command, ...args], options, inspect = (_pid) => undefined) {
  spawn(command, args, { stdio: 'ignore', ...options });
  await expect.poll(windowIds, { timeout: 120_000 }).not.toBe('');
  const id = windowIds();
  const pid = Number(xdotool('getwindowpid', id));
  try {
    await expect(() => {
      xdotool('mousemove', '--window', id, 320, 238, 'mousedown', 1, 'sleep', 0.2);
      xdotool('mousemove', '--window', id, 320, 200, 'sleep', 0.2);
      xdotool('mousemove', '--window', id, 320, 170, 'sleep', 0.2);
      xdotool('mouseup', 1, 'sleep', 1);
      expect(pagesText(join(home, 'book'))).toBe('order:\n  - c\n  - a\n  - b\n');
    }).toPass({ timeout: 20_000 });
    expect(fs.readFileSync(`/proc/${pid}/maps`, 'utf8')).toContain('koffi.node');
    inspect(pid);
  } finally {
    process.kill(pid);
    await expect.poll(() => fs.existsSync(`/proc/${pid}/exe`)).toBe(false);
  }
}

function descendantsOf(pid) {
  const children = String(spawnSync('pgrep', ['-P', pid]).stdout)
    .split('\n')
    .filter(Boolean);
  return children.flatMap((child) => [child, ...descendantsOf(child)]);
}

test('the .deb can be installed, started in the sandbox by an ordinary user, and removed', async ({ home }) => {
  test.skip(!isRoot || !hasTools('dpkg', 'gio'), 'installing needs root, dpkg and gio');
  test.skip(fs.existsSync('/opt/orderdir'), 'OrderDir is installed here already');
  fs.copyFileSync(process.env.XAUTHORITY, join(home, '.Xauthority'));
  run('chown', ['-R', String(NOBODY), home]);
  // This PATH has only the tools that the launcher needs, which proves that the package works without Node.
  const bin = join(fill(home, ['bin/']), 'bin');
  for (const tool of ['dirname', 'readlink', 'id', 'orderdir', 'gio'])
    fs.symlinkSync(`/usr/bin/${tool}`, join(bin, tool));
  const user = { uid: NOBODY, gid: NOBODY, cwd: home, env: { HOME: home, DISPLAY: process.env.DISPLAY, PATH: bin } };
  const entry = '/usr/share/applications/orderdir.desktop';
  run('dpkg', ['-i', packageEndingIn('.deb')]);
  try {
    expect(fs.readFileSync(entry, 'utf8')).toContain('MimeType=inode/directory;');
    const fuses = await getCurrentFuseWire('/opt/orderdir/orderdir-app');
    for (const fuse of ['RunAsNode', 'EnableNodeOptionsEnvironmentVariable', 'EnableNodeCliInspectArguments'])
      expect(fuses[FuseV1Options[fuse]], fuse).toBe(FUSE_OFF);
    await dragInWindow(home, ['gio', 'launch', entry, join(home, 'book')], user, (pid) => {
      const renderer = descendantsOf(pid).find((child) =>
        fs.readFileSync(`/proc/${child}/cmdline`, 'utf8').includes('--type=renderer'),
      );
      expect(fs.readFileSync(`/proc/${renderer}/status`, 'utf8')).toMatch(
        new RegExp(`Uid:\\t${NOBODY}.*Seccomp:\\t2`, 's'),
      );
      expect(fs.readlinkSync(`/proc/${renderer}/ns/net`)).not.toBe(fs.readlinkSync(`/proc/${pid}/ns/net`));
    });
    expect(run('orderdir', ['ls', 'book'], { ...user, env: { HOME: home, PATH: bin } })).toBe('c\na\nb\n');
  } finally {
    run('dpkg', ['-r', 'orderdir']);
  }
  expect([entry, '/opt/orderdir', '/usr/bin/orderdir'].filter((path) => fs.existsSync(path))).toEqual([]);
});

test('the tarball runs where it is unpacked', async ({ home }) => {
  run('tar', ['xzf', packageEndingIn('.tar.gz'), '--strip-components=1', '-C', join(home, 'out')]);
  const orderdir = join(home, 'out/orderdir');
  await dragInWindow(home, [orderdir, 'book'], { cwd: home, env: { ...process.env, XDG_CONFIG_HOME: home } });
  // `head` closes the pipe while the command is still writing. That must not cause an error.
  fill(
    home,
    Array.from({ length: 5000 }, (_, n) => `many/a name long enough to fill a pipe ${n}`),
  );
  const { stdout, stderr, status } = spawnSync('bash', ['-o', 'pipefail', '-c', `"${orderdir}" ls many | head -1`], {
    cwd: home,
    encoding: 'utf8',
  });
  expect(stdout).toBe('a name long enough to fill a pipe 0\n');
  expect(stderr).toBe('');
  expect(status).toBe(0);
  expect(spawnSync(orderdir, ['ls', '--no-such-flag']).status).toBe(2);
});

const packInto = (home) => join(home, run('npm', ['pack', '--silent', '--pack-destination', home]).trim());
const gitAddress = () => `git+file://${resolve('.')}`;

for (const [source, getAddress] of Object.entries({ 'npm pack': packInto, 'a git address': gitAddress })) {
  test(`installed from ${source}, the window opens, ls works and the library imports`, async ({ home }) => {
    const cwd = fill(join(home, 'out'), { 'package.json': '{}' });
    run('npm', ['install', '--loglevel=error', getAddress(home)], { cwd });
    const orderdir = join(cwd, 'node_modules/.bin/orderdir');
    await dragInWindow(home, [orderdir, '../book'], { cwd, env: { ...process.env, XDG_CONFIG_HOME: home } });
    expect(run(orderdir, ['ls', '../book'], { cwd })).toBe('c\na\nb\n');
    const script = "import { orderDir } from 'orderdir'; console.log((await orderDir('../book')).entries[0].name)";
    expect(run(process.execPath, ['--input-type=module', '-e', script], { cwd })).toBe('c\n');
  });
}

test('a global install from a git address provides the orderdir command', async ({ home }) => {
  run('npm', ['install', '--global', '--loglevel=error', '--prefix', join(home, 'out'), gitAddress()]);
  expect(run(join(home, 'out/bin/orderdir'), ['ls', join(home, 'book')])).toBe('a\nb\nc\n');
});
