import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { hasModes } from '../src/testing/abilities.ts';
import { fill, pagesText } from '../src/testing/folders.ts';
import { App, isRoot, test } from './app.ts';

test('items renamed outside keep their places, with the app open or closed', async ({ app }) => {
  const text = 'order:\n  - c # three\n  - a\n  - b\n';
  const rename = (from, to) => fs.renameSync(join(app.folder, from), join(app.folder, to));
  await app.open({ 'a.md': '1', 'b.md': '22', 'c.md': '333', 'd.md': '', 'pages.yaml': text });
  await app.row('c.md').click();
  rename('c.md', 'z.md');
  await app.shows('z.md', 'a.md', 'b.md', 'd.md');
  await app.selects('z.md');
  await app.electron.close();
  rename('a.md', 'y.md');
  await app.launch();
  await app.shows('z.md', 'y.md', 'b.md', 'd.md');
  expect(pagesText(app.folder)).toBe(text);
  await app.button('Update pages.yaml').click();
  await expect(app.button('Update pages.yaml')).toBeHidden();
  expect(pagesText(app.folder)).toBe('order:\n  - z # three\n  - "y"\n  - b\n');

  rename('b.md', 'd.txt');
  await app.shows('z.md', 'y.md', 'd.txt', 'd.md');
  await app.drag('y.md', 'above', 'z.md');
  await app.shows('y.md', 'z.md', 'd.txt', 'd.md');
  expect(execFileSync(process.execPath, ['out/library/cli.mjs', 'ls', app.folder], { encoding: 'utf8' })).toBe(
    'y.md\nz.md\nd.txt\nd.md\n',
  );
});

test('two windows and the command line lose no move, and arrivals do not alter a drop', async ({ app }) => {
  await app.open({ a: '', b: '', c: '', d: '', 'pages.yaml': 'order: []\n' });
  const other = new App(join(app.home, 'other'));
  await other.launch(app.folder);
  await other.drag('d', 'above', 'a');
  await other.shows(...'dabc');
  await other.electron.close();
  await app.shows(...'dabc');
  await app.hold('c', 'above', 'a');
  fill(app.folder, ['0']);
  execFileSync(process.execPath, ['out/library/cli.mjs', 'move', app.folder, 'b', '--first']);
  await app.page.mouse.up();
  await app.shows(...'bdca0');
});

test('a busy log ends at its true size', async ({ app }) => {
  await app.open(['busy.log']);
  for (let line = 0; line < 500; line++) await fs.promises.appendFile(join(app.folder, 'busy.log'), 'x'.repeat(100));
  await expect(app.row('busy.log')).toContainText('50 kB');
});

test('what a killed save left is removed, and the user is told', async ({ app }) => {
  await app.open({ a: '', 'pages.yaml': 'order: [a]\n', '.pages.yaml.0123456789ab.tmp': 'ord' });
  await expect(app.page.getByText('was interrupted')).toBeVisible();
  expect(fs.readdirSync(app.folder)).toEqual(['a', 'pages.yaml']);
});

test('locked and read-only folders get plain messages', async ({ app }) => {
  test.skip(!hasModes, 'it needs modes');
  // Without these two capabilities, permissions bind root as they do anyone.
  if (isRoot)
    app.executable = app.script(
      'bound',
      `exec setpriv --bounding-set=-dac_override,-dac_read_search "${app.executable}" "$@"`,
    );
  fill(app.folder, ['a', 'locked/']);
  fs.symlinkSync('nowhere', join(app.folder, 'link'));
  fs.chmodSync(join(app.folder, 'locked'), 0);
  fs.chmodSync(app.folder, 0o555);
  try {
    await app.open([]);
    await expect(app.row('link')).toContainText('Broken link');
    await app.drag('a', 'above', 'locked');
    await expect(app.page.getByRole('alert')).toHaveText('The order was not saved: permission denied');
    await app.shows('locked', 'a', 'link');
    await app.row('locked').dblclick();
    await expect(app.page.getByRole('alert')).toContainText('You do not have permission');
  } finally {
    for (const path of [app.folder, join(app.folder, 'locked')]) fs.chmodSync(path, 0o755);
  }
});

test('a crashed worker or renderer recovers by itself, and undo outlasts it', async ({ app }) => {
  await app.open(['a', 'z']);
  await app.drag('z', 'above', 'a');
  await app.shows('z', 'a');
  await app.crashThread('views-thread');
  fill(app.folder, ['b']);
  await app.shows('z', 'a', 'b');
  await app.press('Control+z');
  await app.shows('a', 'b', 'z');

  const shown = () =>
    app.electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.executeJavaScript(
        'document.querySelector("[role=status]")?.textContent',
      ),
    );
  await app.electron.evaluate(({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    return new Promise((loaded) => webContents.once('did-finish-load', () => loaded(undefined)));
  });
  await expect.poll(shown).toBe('3 items');
});
