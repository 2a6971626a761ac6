import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { hasModes } from '../src/testing/abilities.ts';
import { pagesText } from '../src/testing/folders.ts';
import { test } from './app.ts';

test('renamed and restored items keep their places, and every step is undone', async ({ app }) => {
  const text = 'order:\n  - c\n  - a\n  - b\n';
  await app.open({ 'a.md': 'A', 'b.md': '', 'c.md': '', 'pages.yaml': text });
  const rename = async (name) => {
    await expect(app.page.getByRole('textbox', { name: 'New name' })).toBeFocused();
    await app.page.keyboard.type(`${name}\n`);
  };
  await app.choose('c.md', 'Rename');
  await rename('z');
  await app.shows('z.md', 'a.md', 'b.md');
  await app.selects('z.md');
  await app.press('ArrowDown', 'Delete');
  await app.shows('z.md', 'b.md');
  await app.press('Control+Shift+n');
  await rename('art');
  await app.shows('z.md', 'b.md', 'art');
  await app.press(...Array(3).fill('Control+z'));
  await app.shows('z.md', 'a.md', 'b.md');
  await app.press('Control+z');
  await app.shows('c.md', 'a.md', 'b.md');
  expect([pagesText(app.folder), fs.readFileSync(join(app.folder, 'a.md'), 'utf8')]).toEqual([text, 'A']);
});

test('items are pasted and dropped into folders, and a taken name is asked about', async ({ app }) => {
  await app.open({ 'in/a': 'old', a: 'new', b: '', c: '' });
  await app.row('a').click();
  await app.press('Control+x', 'Home', 'Enter', 'Control+v');
  await app.page.getByRole('dialog').getByRole('button', { name: 'Keep both' }).click();
  await app.shows('a', 'a (2)');
  await app.selects('a (2)');
  await app.press('Control+d');
  await app.shows('a', 'a (2)', 'a (2) (2)');
  await app.press('Backspace');
  await app.shows('in', 'b', 'c');
  await app.dragOnto('b', app.row('in'));
  await app.shows('in', 'c');
  await app.row('c').getByText('c', { exact: true }).hover();
  await app.page.mouse.down();
  await app.button('Home').hover();
  await app.page.keyboard.down('ControlOrMeta');
  await app.page.mouse.up();
  await app.page.keyboard.up('ControlOrMeta');
  await expect(app.status).toContainText('1 item copied');
  expect(['book/in/b', 'book/c', 'c', 'book/pages.yaml'].map((path) => fs.existsSync(join(app.home, path)))).toEqual([
    true,
    true,
    true,
    false,
  ]);
});

test('numbers become a manual order and back, each undone in one step', async ({ app }) => {
  await app.open(['01_tea.md', '02_art.md', '10_map.md']);
  await app.menu('stripNumbers');
  await expect(app.page.getByRole('listitem').first()).toHaveText('01_tea.md → tea.md');
  await app.button('Rename').click();
  await app.shows('tea.md', 'art.md', 'map.md');
  expect(pagesText(app.folder)).toBe('order:\n  - tea\n  - art\n  - map\n');
  await app.drag('map.md', 'above', 'art.md');
  await app.menu('numberFiles');
  await app.page.getByLabel('Pattern').fill('{n} {name}');
  await expect(app.button('Rename')).toBeEnabled();
  await app.press('Enter');
  await app.shows('01 tea.md', '02 map.md', '03 art.md');
  await app.press('Control+z');
  await app.shows('tea.md', 'map.md', 'art.md');
  await app.press('Control+z', 'Control+z');
  await app.shows('01_tea.md', '02_art.md', '10_map.md');
  expect(fs.readdirSync(app.folder)).toHaveLength(3);
});

test('a duplicate lands after its original, and a trashed item leaves no notice', async ({ app }) => {
  await app.open({ a: '', b: '', c: '', 'pages.yaml': 'order:\n  - c\n  - b\n' });
  await app.press('ArrowDown', 'Control+d');
  await app.shows('c', 'c (2)', 'b', 'a');
  await app.press('Delete');
  await app.shows('c', 'b', 'a');
  await expect(app.page.getByText('deserve a look')).toBeHidden();
  await app.press('Control+z', 'Control+z');
  await expect.poll(() => pagesText(app.folder)).toBe('order:\n  - c\n  - b\n');
});

test('properties count what a folder holds', async ({ app }) => {
  await app.open({ 'in/a': 'x'.repeat(1500), 'in/deep/b': 'xx' });
  fs.chmodSync(join(app.folder, 'in'), 0o750);
  await app.choose('in', 'Properties');
  const dialog = app.page.getByRole('dialog', { name: 'in' });
  await expect(dialog).toContainText(/1\.5 kB \(1,502 bytes\).*2 files, 1 folder/);
  if (hasModes) await expect(dialog).toContainText('rwxr-x--- (750)');
});

test('a long copy shows progress, leaves other work free, and is cancelled without a trace', async ({ app }) => {
  await app.open(['huge', 'small']);
  app.makeHuge('huge');
  await app.press('End', 'Control+Shift+Home', 'End', 'Control+d');
  await expect(app.page.getByText(/of 500 GB copied/)).toBeVisible();
  await app.settles();
  await app.press('Home', 'Control+z');
  await expect(app.page.getByRole('alert')).toContainText('The copy of “huge” is still under way');
  await expect(app.row('huge (2)')).toHaveAttribute('aria-description', /Copying/);
  await app.press('F2');
  await app.page.keyboard.type('tiny\n');
  await app.shows('tiny', 'huge', 'huge (2)');
  await app.button('Undo renaming of “small”').click();
  await app.shows('small', 'huge', 'huge (2)');
  await app.button('Activity').click();
  await expect(app.page.getByRole('complementary', { name: 'Activity' }).getByRole('listitem').first()).toHaveText(
    /Copy of “huge”CancelToday .*huge.* of 500 GB copied · .*B\/s · .* left/,
  );
  await app.button('Cancel').click();
  await expect(app.status).toContainText('Cancelled');
  await app.shows('small', 'huge');
  await app.selects('small');

  await app.press('End', 'Control+d');
  await expect(app.button('Cancel')).toBeVisible();
  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await expect(app.status).toContainText('will close when this is done');
  await Promise.all([
    app.electron.waitForEvent('close'),
    app
      .button('Cancel')
      .dispatchEvent('click')
      .catch(() => undefined),
  ]);
  expect(fs.readdirSync(app.folder)).toEqual(['huge', 'pages.yaml', 'small']);
});

test('a duplicate leaves the rest of a manual order alone, even when folders are shown first', async ({ app }) => {
  await app.open({ z: '', 'part/': '', a: '', 'old/': '', 'pages.yaml': 'order: [z, part, a]' });
  await app.page.getByRole('checkbox', { name: 'Folders first' }).check();
  await app.shows('part', 'old', 'z', 'a');
  await app.choose('z', 'Duplicate');
  await app.shows('part', 'old', 'z', 'z (2)', 'a');
  expect(pagesText(app.folder).trim()).toBe('order: [z, z (2), part, a, old]');
});

test('an open dialog keeps its folder, and a cancelled paste keeps what was cut', async ({ app }) => {
  await app.open({ 'in/a': 'old', 'other/': '', a: 'new' });
  await app.press('End', 'Control+x', 'Home', 'Enter', 'Control+v');
  await expect(app.page.getByRole('dialog')).toBeVisible();
  await app.menu('back');
  await expect(app.page.getByRole('listitem')).toHaveText(/^aIn “.+”: 3 B, Today.*From “.+”: 3 B/);
  await expect(app.button('Keep both')).toBeFocused();
  await app.button('Cancel').click();
  await app.shows('a');
  await app.press('Backspace');
  await app.row('other').dblclick();
  await expect(app.page.getByText('This folder is empty')).toBeVisible();
  await app.press('Control+v');
  await app.shows('a');
  await app.press('Control+v');
  await expect(app.status).toContainText('Nothing to paste');
  expect([app.read('other/a'), app.read('in/a')]).toEqual(['new', 'old']);
});

test('a move is undone from the folder it left too, and undo says what it did', async ({ app }) => {
  await app.open(['in/', 'a', 'b']);
  await app.press('Control+z');
  await expect(app.status).toContainText('Nothing to undo in this folder');
  await app.row('a').click();
  await app.press('Control+x', 'Home', 'Enter', 'Control+v');
  await app.shows('a');
  await app.press('Backspace', 'Control+z');
  await expect(app.status).toContainText('Undone: move of “a”');
  await app.selects('a');
  await app.press('Delete');
  await app.selects('b');
});

test('a new file lands after the selection, and a refused name can be corrected', async ({ app }) => {
  await app.open({ 'a.txt': '', 'b.txt': '', 'pages.yaml': 'order: [b, a]' });
  await app.press('ArrowDown');
  await app.menu('newFile');
  const field = app.page.getByRole('textbox', { name: 'New name' });
  await expect(field).toBeFocused();
  await app.page.keyboard.type('a\n');
  await expect(app.page.getByRole('alert')).toContainText('“a.txt” already exists');
  await expect(field).toHaveValue('a.txt');
  await app.page.keyboard.type('z\n');
  await app.shows('b.txt', 'z.txt', 'a.txt');
});
