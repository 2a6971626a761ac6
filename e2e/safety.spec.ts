import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { join, sep } from 'node:path';
import { expect } from '@playwright/test';
import { previewAddress } from '../src/shared/previews.ts';
import { fill, mediaSamples } from '../src/testing/folders.ts';
import { test } from './app.ts';

test('the renderer has no Node, opens no window, and malformed calls are refused', async ({ app }) => {
  await app.open(['a']);
  expect(await app.page.evaluate(() => [typeof require, typeof process, window.open('about:blank')])).toEqual([
    'undefined',
    'undefined',
    null,
  ]);
  expect(await app.page.evaluate(() => window.orderdir.rows({ view: 1, revision: 1, start: -1, count: 1 }))).toEqual({
    failure: {
      code: 'invalid',
      message: { code: 'untranslated', values: { text: expect.stringMatching(/^start: /) } },
    },
  });
  for (const [method, request] of [
    ['openFile', { path: 'relative' }],
    ['startJob', { view: 1, revision: 1, kind: 'reorder', spot: { folder: app.folder, at: { before: '..' } } }],
    ['startJob', { view: 1, revision: 1, kind: 'toString' }],
    ['startJob', { view: 1, revision: 1, kind: 'create', options: { isFolder: 'yes' } }],
    ['setPreferences', { columns: 'all' }],
    ['facts', null],
  ])
    expect(await app.page.evaluate(([name, value]) => window.orderdir[name](value), [method, request])).toMatchObject({
      failure: { code: 'invalid' },
    });
  expect(await app.page.evaluate(() => Notification.requestPermission())).toBe('denied');
  const ranInlineScript = await app.page.evaluate(() => {
    document.head.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }));
    return 'ran' in window;
  });
  expect(ranInlineScript).toBe(false);
});

test('corrupt settings are set aside, and the app starts at home', async ({ app }) => {
  fill(app.home, { '.config/OrderDir/settings.json': '{"version": 1, "vie', 'note.txt': '' });
  await app.launch();
  await app.shows('note.txt');
  expect(fs.readdirSync(app.data)).toContainEqual(expect.stringMatching(/^settings\.json\.unreadable/));
});

test('the menu runs commands', async ({ app }) => {
  await app.open(['.a', 'b']);
  await app.menu('toggleHidden');
  await app.shows('.a', 'b');
});

test('a file as the argument is selected, and a program opens only when the user says so', async ({ app }) => {
  app.script('xdg-open', 'echo "$1" >> "$HOME/opened"');
  const program = app.script('tool', 'true');
  await app.launch(program);
  await app.selects('tool');
  await app.press('Enter');
  await expect(app.button('Cancel')).toBeFocused();
  await app.press('Enter');
  await expect(app.grid).toBeFocused();
  await app.press('Enter');
  await app.button('Open anyway').click();
  await expect(() => expect(fs.readFileSync(join(app.home, 'opened'), 'utf8')).toBe(`${program}\n`)).toPass();
});

test('the protocol serves only the app, and the pictures and recordings that are shown', async ({ app }) => {
  const picture = mediaSamples()['red.jpg'];
  await app.open({ 'a.jpg': picture, 'a.txt': 'secret', 'page.html': '', 'in/b.jpg': picture, '../c.jpg': picture });
  const statusOf = (address) => app.electron.evaluate(async ({ net }, url) => (await net.fetch(url)).status, address);
  const preview = (path) => statusOf(previewAddress([app.folder, ...path.split('/')].join(sep), ''));
  expect(app.page.url()).toBe('orderdir://app/index.html');
  expect(await preview('a.jpg')).toBe(200);
  for (const path of ['a.txt', 'page.html', 'in/b.jpg', '../c.jpg']) expect(await preview(path)).toBe(403);
  for (const path of ['..%2f..%2fpackage.json', 'assets/..%2f..%2fmain/index.cjs'])
    expect(await statusOf(`orderdir://app/${path}`)).toBe(403);
});

test('nothing reaches the network, and nothing in a file runs', async ({ app }) => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests))).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = `http://127.0.0.1:${server.address().port}/`;
  const payload = `<script>fetch('${address}'); top.ran = true</script><image href="${address}" width="9" height="9"/>`;
  const log = join(app.home, 'net.json');
  await app.open(
    { 'a.svg': `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">${payload}</svg>`, 'b.html': payload },
    `--log-net-log=${log}`,
  );
  await app.press('Space');
  await expect(app.page.getByRole('img', { name: 'a.svg' })).toHaveJSProperty('naturalWidth', 9);
  await app.row('b.html').click();
  await expect(app.page.getByRole('textbox', { name: 'Text of the file' })).toHaveValue(payload);
  await app.page.getByRole('searchbox').fill('mispelt');
  expect(await app.page.evaluate((url) => fetch(url).catch(() => 'refused'), address)).toBe('refused');
  expect(await app.electron.evaluate(({ net }, url) => net.fetch(url).catch(() => 'refused'), address)).toBe('refused');
  expect(await app.page.evaluate(() => 'ran' in window)).toBe(false);
  await app.electron.close();
  server.close();
  expect([requests, fs.readFileSync(log, 'utf8').match(/"url":"(http|ws)[^"]*/g)]).toEqual([0, null]);
});
