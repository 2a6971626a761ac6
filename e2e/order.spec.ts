import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { folderHash, folderKey } from '../src/disk/fs/letter-case.ts';
import { fill, mediaSamples, pagesText } from '../src/testing/folders.ts';
import { numbered, test } from './app.ts';

const describes = (app, name, text) => expect(app.row(name)).toHaveAttribute('aria-description', text);

test('newcomers arrive in one place and are marked, and the marker says where', async ({ app }) => {
  await app.open([...'aceg']);
  await app.drag('c', 'below', 'g');
  await app.shows(...'aegc');
  fill(app.folder, ['b', 'd']);
  await app.shows(...'aegcbd');
  await describes(app, 'c', 'Position 4');
  await describes(app, 'b', 'Position 5, Not placed yet');

  await app.choose('a', 'Pin to bottom');
  await app.shows(...'egcbda');
  fill(app.folder, ['z']);
  await app.shows(...'egcbdza');
  await expect(app.row('a')).toContainText('New items go here');
  await app.choose('e', 'New items go here');
  await describes(app, 'e', 'Position 1, New items go above');
  fill(app.folder, ['y']);
  await app.shows(...'yegcbdza');
  await app.choose('z', 'Pin to top');
  await app.shows(...'zyegcbda');
  await app.choose('g', 'Let the rest follow automatically');
  await app.shows(...'zyeabcdg');
  await describes(app, 'a', 'Position 4, Automatic');
  expect(pagesText(app.folder)).toBe('order:\n  - z\n  - "y"\n  - e\ndefaultOrder: NATURAL\n');
});

test('no route replaces a saved order unasked', async ({ app }) => {
  const text = 'order: [c, 02_b, 01_a]\n';
  await app.open({ '01_a': '', '02_b': '', c: '', 'pages.yaml': text });
  const sortByName = async () => {
    await app.page.getByRole('columnheader', { name: 'Name' }).click();
    await app.shows('01_a', '02_b', 'c');
    await expect(app.button('Show saved order')).toBeVisible();
  };
  const answer = async (name) => {
    await expect(app.dialog).toHaveAccessibleName('Replace the saved order?');
    await app.button(name).click();
  };
  await sortByName();
  await app.drag('c', 'above', '02_b');
  await answer('Cancel');
  await app.press('Control+Shift+Home');
  await answer('Show the saved order');
  await app.shows('c', '02_b', '01_a');
  await sortByName();
  await app.press('Home', 'Shift+ArrowDown');
  await app.menu('stripNumbers');
  await app.button('Rename').click();
  await answer('Cancel');
  await app.menu('resetOrder');
  await expect(app.dialog).toHaveAccessibleName('Reset the order of this folder?');
  await app.press('Enter');
  await expect(app.grid).toBeFocused();
  expect([pagesText(app.folder), fs.readdirSync(app.folder)]).toEqual([text, ['01_a', '02_b', 'c', 'pages.yaml']]);

  await app.row('c').click({ button: 'right' });
  await expect(app.page.getByRole('menuitem', { name: 'Rename' })).toBeVisible();
  await expect(app.page.getByRole('menuitem', { name: 'Reset order' })).toBeHidden();
  await app.press('Escape');
  await expect(app.page.getByRole('menu')).toBeHidden();
  await app.drag('c', 'above', '02_b');
  await answer('Replace the saved order');
  await app.shows('01_a', 'c', '02_b');
});

test('earlier orders, outside edits and conflict copies are previewed and restored, after a restart too', async ({
  app,
}) => {
  await app.open({ a: '', b: '', c: '', 'pages.yaml': 'order: [c, b, a] # mine\n' });
  await app.drag('a', 'above', 'c');
  await app.shows(...'acb');
  fill(app.folder, { 'pages.yaml': 'order: [b, a, c]\n' });
  await app.shows(...'bac');
  await app.restart();
  await app.menu('earlierOrders');
  await expect(app.page.getByRole('option')).toHaveText([/Today .* current/, /saved here/, /from outside/]);
  await app.page.getByRole('option').last().click();
  await expect(app.page.getByRole('listitem')).toHaveText(['1cnow 3', '2bnow 1', '3anow 2']);
  await app.button('Restore').click();
  await app.shows(...'cba');
  expect(pagesText(app.folder)).toBe('order: [c, b, a] # mine\n');

  fill(app.folder, { 'pages.sync-conflict-20260101-101500-ABCDEFG.yaml': 'order: [a, b, c]\n' });
  await app.button('Compare…').click();
  await expect(app.page.getByRole('listitem')).toHaveText(['1anow 3', '2b', '3cnow 1']);
  await app.button('Restore').click();
  await app.shows(...'abc');
  await expect(app.button('Compare…')).toBeHidden();
});

test('the order travels with pasted and duplicated rows, also into an empty folder', async ({ app }) => {
  const order = 'order:\n  - tea # hot\n  - map\n  - art\n';
  await app.open({ art: '', map: '', tea: '', z: '', 'in/': '', 'pages.yaml': `${order}  - z\n  - in\n` });
  await app.press('Home', 'Shift+ArrowDown', 'Shift+ArrowDown', 'Control+c');
  await app.row('z').click();
  await app.press('Control+v');
  await app.shows('tea', 'map', 'art', 'z', 'tea (2)', 'map (2)', 'art (2)', 'in');
  await app.choose('in', 'Paste into folder');
  await app.holds('in', 'art', 'map', 'pages.yaml', 'tea');
  expect(app.read('in/pages.yaml')).toBe(order);
});

test('the numbering dialog says what it will do, and why it will not', async ({ app }) => {
  const names = ['12 Angry Men.mp4', '12 Angry Men.en.srt', 'Dr. Finch/', 'Up.mp4', 'Thumbs.db', 'Part 02.mp4/'];
  await app.open({ ...Object.fromEntries(names.map((name) => [name, ''])), 'all.m3u': 'Up.mp4\n' });
  const preview = app.page.getByRole('listitem');
  await app.menu('stripNumbers');
  await expect(app.dialog).toContainText('Nothing would change: most names do not start with a number');
  await expect(app.button('Rename')).toBeDisabled();
  await app.page.getByRole('checkbox', { name: 'Remove old numbers' }).check();
  await expect(preview).toHaveText([/→ Angry Men\.mp4/, /→ Angry Men\.en\.srt/]);
  await app.press('Escape');

  await app.row('Dr. Finch').click();
  await app.row('12 Angry Men.mp4').click({ modifiers: ['ControlOrMeta'] });
  await app.menu('numberFiles');
  await expect(app.dialog).toContainText('Renames 3 items, from the selection and 1 companion');
  await app.page.getByLabel('Pattern').fill('Part {n}');
  await expect(preview).toHaveText(['Dr. Finch → Part 01', /Part 02\.mp4 – that name is taken/, /Part 02\.en\.srt$/]);
  await expect(app.button('Rename')).toBeDisabled();
  await app.press('Escape');

  await app.row('Up.mp4').click();
  await app.menu('numberFiles');
  await expect(app.dialog).toContainText('Renames 5 items, from the whole folder');
  await app.press('Enter');
  await app.shows(
    '01_Dr. Finch',
    '02_Part 02.mp4',
    '03_12 Angry Men.mp4',
    '03_12 Angry Men.en.srt',
    '04_Up.mp4',
    'all.m3u',
  );
  expect(app.read('all.m3u')).toBe('04_Up.mp4\n');
});

test('photos are numbered by their dates, even when those are still loading', async ({ app }) => {
  const { 'blue.jpg': later, 'red.jpg': earlier } = mediaSamples();
  await app.open({ ...Object.fromEntries(numbered(1500).map((name) => [`${name}.jpg`, later])), 'z.jpg': earlier });
  await app.menu('sortPhotos');
  await app.menu('numberFiles');
  await expect(app.page.getByRole('listitem').first()).toHaveText('z.jpg → 0001_z.jpg', { timeout: 50_000 });
});

test('what the last release stored opens whole', async ({ app }) => {
  fill(app.folder, ['v1.2.zip', 'v1.10.zip', 'notes.md', 'sorted/small', 'sorted/x']);
  // A path before a colon is a key.
  const here = (_, below, colon = '') => JSON.stringify((colon ? folderKey : String)(join(app.folder, below))) + colon;
  const stored = (name) =>
    fs.readFileSync(join('fixtures/releases/1.0.0', name), 'utf8').replace(/"\/FOLDER([^"]*)"(:)?/g, here);
  fill(app.folder, { 'pages.yaml': stored('pages.yaml'), 'sorted/large': 'large' });
  fill(app.data, { 'settings.json': stored('settings.json') });
  // The records of renamed items are filed under a hash of their folder's path.
  fill(app.data, { [`identities/${folderHash(app.folder)}.json`]: stored('identities.json') });
  fs.renameSync(join(app.folder, 'notes.md'), join(app.folder, 'words.md'));
  await app.launch();
  await app.shows('v1.10.zip', 'words.md', 'v1.2.zip', 'sorted');
  await app.page
    .getByRole('navigation', { name: 'Places' })
    .getByRole('button', { name: 'sorted', exact: true })
    .click();
  await app.shows('x', 'small', 'large');
  await expect(app.button('Thumbnails')).toHaveAttribute('aria-pressed', 'true');
});
