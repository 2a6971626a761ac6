// Adding numbers to names, and removing them.
import fs from 'node:fs';
import { expect } from '@playwright/test';
import { mediaSamples, pagesText } from '../../src/testing/folders.ts';
import { numberedNames, test } from '../app.ts';

/** Opens a folder of films. One title starts with a number, and has a subtitle file. */
async function openFilms(app) {
  const names = ['12 Angry Men.mp4', '12 Angry Men.en.srt', 'Dr. Finch/', 'Up.mp4', 'Thumbs.db', 'Part 02.mp4/'];
  await app.open({ ...Object.fromEntries(names.map((name) => [name, ''])), 'all.m3u': 'Up.mp4\n' });
}

test('numbers that only a few names have are removed only on request', async ({ app }) => {
  await openFilms(app);
  await app.menu('stripNumbers');
  await expect(app.dialog).toContainText('Only some names start with a number');
  await expect(app.button('Rename')).toBeDisabled();
  await app.page.getByRole('checkbox', { name: 'Remove old numbers' }).check();
  await expect(app.page.getByRole('listitem')).toHaveText([/→ Angry Men\.mp4/, /→ Angry Men\.en\.srt/]);
});

test('numbering a selection includes related files, and refuses a name that is in use', async ({ app }) => {
  await openFilms(app);
  await app.row('Dr. Finch').click();
  await app.row('12 Angry Men.mp4').click({ modifiers: ['ControlOrMeta'] });
  await app.menu('numberFiles');
  await expect(app.dialog).toContainText('3 items in the selection will be renamed. This includes 1 related file');
  await app.page.getByLabel('Pattern').fill('Part {n}');
  await expect(app.page.getByRole('listitem')).toHaveText([
    'Dr. Finch → Part 01',
    /Part 02\.mp4 – An item with that name already exists/,
    /Part 02\.en\.srt$/,
  ]);
  await expect(app.button('Rename')).toBeDisabled();
});

test('with one item selected, the whole folder is numbered and its playlist is updated', async ({ app }) => {
  await openFilms(app);
  await app.row('Up.mp4').click();
  await app.menu('numberFiles');
  await expect(app.dialog).toContainText('5 items in this folder will be renamed');
  await app.press('Enter');
  await app.expectRows(
    '01_Dr. Finch',
    '02_Part 02.mp4',
    '03_12 Angry Men.mp4',
    '03_12 Angry Men.en.srt',
    '04_Up.mp4',
    'all.m3u',
  );
  expect(app.read('all.m3u')).toBe('04_Up.mp4\n');
});

test('photos are numbered by date, even if the dates are still being read', async ({ app }) => {
  const { 'blue.jpg': later, 'red.jpg': earlier } = mediaSamples();
  await app.open({
    ...Object.fromEntries(numberedNames(1500).map((name) => [`${name}.jpg`, later])),
    'z.jpg': earlier,
  });
  await app.menu('sortPhotos');
  await app.menu('numberFiles');
  await expect(app.page.getByRole('listitem').first()).toHaveText('z.jpg → 0001_z.jpg', { timeout: 50_000 });
});

test('numbers in names become a manual order and back, and Undo reverses each action', async ({ app }) => {
  await app.open(['01_tea.md', '02_art.md', '10_map.md']);

  await test.step('remove the numbers', async () => {
    await app.menu('stripNumbers');
    await expect(app.page.getByRole('listitem').first()).toHaveText('01_tea.md → tea.md');
    await app.button('Rename').click();
    await app.expectRows('tea.md', 'art.md', 'map.md');
    expect(pagesText(app.folder)).toBe('order:\n  - tea\n  - art\n  - map\n');
  });

  await test.step('reorder, and add numbers', async () => {
    await app.drag('map.md', 'above', 'art.md');
    await app.menu('numberFiles');
    await app.page.getByLabel('Pattern').fill('{n} {name}');
    await expect(app.button('Rename')).toBeEnabled();
    await app.press('Enter');
    await app.expectRows('01 tea.md', '02 map.md', '03 art.md');
  });

  await test.step('undo the three actions', async () => {
    await app.press('Control+z');
    await app.expectRows('tea.md', 'map.md', 'art.md');
    await app.press('Control+z', 'Control+z');
    await app.expectRows('01_tea.md', '02_art.md', '10_map.md');
    expect(fs.readdirSync(app.folder)).toHaveLength(3);
  });
});

test('F2 on several items opens the numbering dialog', async ({ app }) => {
  await app.open(['empty/', 'x']);
  await app.press('Control+a', 'F2');
  await expect(app.dialog).toContainText('01_empty');
});

test('numbering with subfolders is refused while a subfolder’s pages.yaml is broken', async ({ app }) => {
  await app.open({ 'sub/x.md': 'x', 'sub/y.md': 'y', 'sub/pages.yaml': '<<<<<<< HEAD\norder: [y, x]\n' });
  await app.menu('numberFiles');
  await app.page.getByRole('checkbox', { name: /each subfolder/ }).check();
  await expect(app.dialog).toContainText('Fix or remove that folder’s pages.yaml file');
  await expect(app.button('Rename')).toBeDisabled();
});
