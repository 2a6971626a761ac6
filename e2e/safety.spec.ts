import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import axe from 'axe-core';
import { fill } from '../src/testing/folders.ts';
import { test } from './app.ts';

test('the renderer has no Node, opens no window, and malformed calls are refused', async ({ app }) => {
  await app.open(['a']);
  expect(await app.page.evaluate(() => [typeof require, typeof process, window.open('about:blank')])).toEqual([
    'undefined',
    'undefined',
    null,
  ]);
  expect(await app.page.evaluate(() => window.orderdir.rows({ revision: 1, start: -1, count: 1 }))).toEqual({
    failure: { code: 'invalid', message: expect.stringMatching(/^start: /) },
  });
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
  expect(fs.readdirSync(join(app.home, '.config/OrderDir'))).toContainEqual(
    expect.stringMatching(/^settings\.json\.unreadable/),
  );
});

test('the menu runs commands', async ({ app }) => {
  await app.open(['.a', 'b']);
  await app.menu('toggleHidden');
  await app.shows('.a', 'b');
});

test('axe finds nothing, in light or dark', async ({ app }) => {
  await app.open({ 'a.md': '', 'b/': '', 'pages.yaml': 'order: [a, gone]' });
  await app.press('ArrowDown', 'Control+j');
  await app.page.getByText('How names compare').click();
  await app.page.evaluate(axe.source);
  for (const colorScheme of ['light', 'dark']) {
    await app.page.emulateMedia({ colorScheme });
    const { violations } = await app.page.evaluate(() => window.axe.run());
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  }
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
