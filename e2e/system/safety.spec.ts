// The limits that protect the user: the sandbox, checked requests, and no network.
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { join, sep } from 'node:path';
import { expect } from '@playwright/test';
import { previewUrl } from '../../src/shared/previews.ts';
import { fill, mediaSamples } from '../../src/testing/folders.ts';
import { test } from '../app.ts';

test('the page has no access to Node, new windows, notifications or inline scripts', async ({ app }) => {
  await app.open(['a']);
  expect(await app.page.evaluate(() => typeof require)).toBe('undefined');
  expect(await app.page.evaluate(() => typeof process)).toBe('undefined');
  expect(await app.page.evaluate(() => window.open('about:blank'))).toBeNull();
  expect(await app.page.evaluate(() => Notification.requestPermission())).toBe('denied');
  const ranInlineScript = await app.page.evaluate(() => {
    document.head.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }));
    return 'ran' in window;
  });
  expect(ranInlineScript).toBe(false);
});

test('the main process refuses malformed requests', async ({ app }) => {
  await app.open(['a']);
  expect(await app.page.evaluate(() => window.orderdir.rows({ view: 1, revision: 1, start: -1, count: 1 }))).toEqual({
    ok: false,
    failure: {
      code: 'invalid',
      message: { code: 'spec.invalidValue', values: { details: expect.stringMatching(/^start: /) } },
    },
  });
  for (const [method, request] of [
    ['openFile', { path: 'relative' }],
    [
      'startJob',
      {
        view: 1,
        revision: 1,
        kind: 'reorder',
        insertPosition: { type: 'folder', folder: app.folder, destination: { before: '..' } },
      },
    ],
    ['startJob', { view: 1, revision: 1, kind: 'toString' }],
    ['startJob', { view: 1, revision: 1, kind: 'create', options: { isFolder: 'yes' } }],
    ['startJob', { view: 1, revision: 1, kind: 'create', options: { isFolder: true, name: 'a/b' } }],
    ['setPreferences', { columns: 'all' }],
    ['facts', null],
  ])
    expect(await app.page.evaluate(([name, value]) => window.orderdir[name](value), [method, request])).toMatchObject({
      ok: false,
      failure: { code: 'invalid' },
    });
});

test('a corrupt settings file is renamed, and the app starts in the home folder', async ({ app }) => {
  fill(app.home, { '.config/OrderDir/settings.json': '{"version": 1, "vie', 'note.txt': '' });
  await app.launch();
  await app.expectRows('note.txt');
  expect(fs.readdirSync(app.dataFolder)).toContainEqual(expect.stringMatching(/^settings\.json\.unreadable/));
});

test('a program file is opened only after the user confirms', async ({ app }) => {
  app.installScript('xdg-open', 'echo "$1" >> "$HOME/opened"');
  const program = app.installScript('tool', 'true');
  // When the argument is a file, the app shows its folder and selects the file.
  await app.launch(program);
  await app.expectSelected('tool');
  await app.press('Enter');
  await expect(app.button('Cancel')).toBeFocused();
  await app.press('Enter');
  await expect(app.grid).toBeFocused();
  await app.press('Enter');
  await app.button('Open anyway').click();
  await expect(() => expect(fs.readFileSync(join(app.home, 'opened'), 'utf8')).toBe(`${program}\n`)).toPass();
});

test('the orderdir: protocol serves only the app’s files and the media in the open folder', async ({ app }) => {
  const picture = mediaSamples()['red.jpg'];
  await app.open({ 'a.jpg': picture, 'a.txt': 'secret', 'page.html': '', 'in/b.jpg': picture, '../c.jpg': picture });
  const statusOf = (url) => app.electron.evaluate(async ({ net }, target) => (await net.fetch(target)).status, url);
  const previewStatusOf = (path) => statusOf(previewUrl([app.folder, ...path.split('/')].join(sep), ''));
  expect(app.page.url()).toBe('orderdir://app/index.html');
  expect(await previewStatusOf('a.jpg')).toBe(200);
  for (const path of ['a.txt', 'page.html', 'in/b.jpg', '../c.jpg']) expect(await previewStatusOf(path)).toBe(403);
  for (const path of ['..%2f..%2fpackage.json', 'assets/..%2f..%2fmain/index.cjs'])
    expect(await statusOf(`orderdir://app/${path}`)).toBe(403);
});

test('the app makes no network request, and does not run scripts in previewed files', async ({ app }) => {
  let requests = 0;
  const server = createServer((_, response) => {
    requests++;
    response.end();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  const payload = `<script>fetch('${url}'); top.ran = true</script><image href="${url}" width="9" height="9"/>`;
  const log = join(app.home, 'net.json');
  await app.open(
    { 'a.svg': `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">${payload}</svg>`, 'b.html': payload },
    `--log-net-log=${log}`,
  );
  await app.press('Space');
  await expect(app.page.getByRole('img', { name: 'a.svg' })).toHaveJSProperty('naturalWidth', 9);
  await app.row('b.html').click();
  await expect(app.page.getByRole('textbox', { name: 'Text of the file' })).toHaveValue(payload);
  // A spelling checker would download a dictionary for this word.
  await app.page.getByRole('searchbox').fill('mispelt');
  expect(await app.page.evaluate((target) => fetch(target).catch(() => 'refused'), url)).toBe('refused');
  expect(await app.electron.evaluate(({ net }, target) => net.fetch(target).catch(() => 'refused'), url)).toBe(
    'refused',
  );
  expect(await app.page.evaluate(() => 'ran' in window)).toBe(false);
  await app.electron.close();
  server.close();
  expect(requests).toBe(0);
  expect(fs.readFileSync(log, 'utf8').match(/"url":"(http|ws)[^"]*/g)).toBeNull();
});
