// The manual order while other programs change the folder.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { fill, pagesText } from '../../src/testing/folders.ts';
import { App, test } from '../app.ts';

test('items that another program renames keep their positions', async ({ app }) => {
  const text = 'order:\n  - c # three\n  - a\n  - b\n';
  const rename = (from, to) => fs.renameSync(join(app.folder, from), join(app.folder, to));
  await app.open({ 'a.md': '1', 'b.md': '22', 'c.md': '333', 'd.md': '', 'pages.yaml': text });

  await test.step('a rename while the app is open', async () => {
    await app.row('c.md').click();
    rename('c.md', 'z.md');
    await app.expectRows('z.md', 'a.md', 'b.md', 'd.md');
    await app.expectSelected('z.md');
  });

  await test.step('a rename while the app is closed', async () => {
    await app.electron.close();
    rename('a.md', 'y.md');
    await app.launch();
    await app.expectRows('z.md', 'y.md', 'b.md', 'd.md');
    expect(pagesText(app.folder)).toBe(text);
  });

  await test.step('Update pages.yaml writes the new names', async () => {
    await app.button('Update pages.yaml').click();
    await expect(app.button('Update pages.yaml')).toBeHidden();
    expect(pagesText(app.folder)).toBe('order:\n  - z # three\n  - "y"\n  - b\n');
  });

  await test.step('a drag also saves a new name', async () => {
    rename('b.md', 'd.txt');
    await app.expectRows('z.md', 'y.md', 'd.txt', 'd.md');
    await app.drag('y.md', 'above', 'z.md');
    await app.expectRows('y.md', 'z.md', 'd.txt', 'd.md');
    const listing = execFileSync(process.execPath, ['out/library/cli.mjs', 'ls', app.folder], { encoding: 'utf8' });
    expect(listing).toBe('y.md\nz.md\nd.txt\nd.md\n');
  });
});

test('a move in a second app appears in the first', async ({ app }) => {
  await app.open({ a: '', b: '', c: '', d: '', 'pages.yaml': 'order: []\n' });
  const other = new App(join(app.home, 'other'));
  await other.launch(app.folder);
  await other.drag('d', 'above', 'a');
  await other.expectRows(...'dabc');
  await other.electron.close();
  await app.expectRows(...'dabc');
});

test('a drop keeps a new file and a move by the command line that happened during the drag', async ({ app }) => {
  await app.open({ a: '', b: '', c: '', d: '', 'pages.yaml': 'order: [d, a, b, c]\n' });
  await app.startDrag('c', 'above', 'a');
  fill(app.folder, ['0']);
  execFileSync(process.execPath, ['out/library/cli.mjs', 'move', app.folder, 'b', '--first']);
  await app.page.mouse.up();
  await app.expectRows(...'bdca0');
});

test('a move applies to the order that another program wrote during the drag', async ({ app }) => {
  await app.open({ a: '', b: '', c: '', 'pages.yaml': 'order: [a, b, c]\n' });
  await app.startDrag('b', 'above', 'a');
  fill(app.folder, { 'pages.yaml': 'order: [c, a, b]\n' });
  await app.page.mouse.up();
  await app.expectRows(...'bca');
});

test('Undo does not overwrite an order that another program wrote later', async ({ app }) => {
  await app.open({ a: '', b: '', c: '', 'pages.yaml': 'order: [c, a, b]\n' });
  await app.drag('b', 'above', 'a');
  await app.expectRows(...'cba');
  fill(app.folder, { 'pages.yaml': 'order: [a, c, b]\n' });
  await app.expectRows(...'acb');
  await app.press('Control+z');
  await expect(app.page.getByRole('alert')).toContainText('Another program or a later action has changed the order');
  expect(pagesText(app.folder)).toBe('order: [a, c, b]\n');
});

test('Activity lists an Undo that keeps failing only once', async ({ app }) => {
  await app.open({ a: '', b: '', c: '', 'pages.yaml': 'order: [a, b, c]' });
  await app.row('c').click();
  await app.press('Control+Shift+Home');
  await expect(app.button('Undo: Reorder “c”')).toBeVisible();
  fill(app.folder, { 'pages.yaml': 'order: [b, c, a]' });
  await app.expectRows('b', 'c', 'a');
  for (let attempt = 0; attempt < 2; attempt++) {
    await app.row('c').click();
    await app.press('Control+z');
    await expect(app.alert).toContainText('Earlier orders');
    await app.button('Dismiss').click();
  }
  await app.menu('activity');
  await expect(app.page.getByRole('complementary', { name: 'Activity' }).getByText('Undo: Reorder')).toHaveCount(1);
});
