// The saved order: where new items go, and how earlier orders are protected and restored.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { folderHash, folderKey } from '../../src/disk/fs/letter-case.ts';
import { fill, pagesText } from '../../src/testing/folders.ts';
import { test } from '../app.ts';

const expectDescription = (app, name, text) => expect(app.row(name)).toHaveAttribute('aria-description', text);

test('new items are marked, and appear where the marker for new items is', async ({ app }) => {
  await app.open([...'aceg']);

  await test.step('by default, new items go last', async () => {
    await app.drag('c', 'below', 'g');
    await app.expectRows(...'aegc');
    fill(app.folder, ['b', 'd']);
    await app.expectRows(...'aegcbd');
    await expectDescription(app, 'c', 'Position 4');
    await expectDescription(app, 'b', 'Position 5, Not placed yet');
  });

  await test.step('new items go above an item that is pinned to the bottom', async () => {
    await app.contextMenu('a', 'Pin to bottom');
    await app.expectRows(...'egcbda');
    fill(app.folder, ['z']);
    await app.expectRows(...'egcbdza');
    await expect(app.row('a')).toContainText('New items go here');
  });

  await test.step('move the marker', async () => {
    await app.contextMenu('e', 'New items go here');
    await expectDescription(app, 'e', 'Position 1, New items go above this');
    fill(app.folder, ['y']);
    await app.expectRows(...'yegcbdza');
  });

  await test.step('pin an item to the top', async () => {
    await app.contextMenu('z', 'Pin to top');
    await app.expectRows(...'zyegcbda');
  });

  await test.step('sort the rest automatically', async () => {
    await app.contextMenu('g', 'Sort automatically from this item down');
    await app.expectRows(...'zyeabcdg');
    await expectDescription(app, 'a', 'Position 4, Automatic');
    expect(pagesText(app.folder)).toBe('order:\n  - z\n  - "y"\n  - e\ndefaultOrder: NATURAL\n');
  });
});

test('every action that would replace a saved order asks first', async ({ app }) => {
  const text = 'order: [c, 02_b, 01_a]\n';
  await app.open({ '01_a': '', '02_b': '', c: '', 'pages.yaml': text });
  const sortByName = async () => {
    await app.page.getByRole('columnheader', { name: 'Name' }).click();
    await app.expectRows('01_a', '02_b', 'c');
    await expect(app.button('Show saved order')).toBeVisible();
  };
  const answer = async (name) => {
    await expect(app.dialog).toHaveAccessibleName('Replace the saved order?');
    await app.button(name).click();
  };

  await test.step('a drag', async () => {
    await sortByName();
    await app.drag('c', 'above', '02_b');
    await answer('Cancel');
  });

  await test.step('a move with the keyboard', async () => {
    await app.press('Control+Shift+Home');
    await answer('Show the saved order');
    await app.expectRows('c', '02_b', '01_a');
  });

  await test.step('removing numbers', async () => {
    await sortByName();
    await app.press('Home', 'Shift+ArrowDown');
    await app.menu('stripNumbers');
    await app.button('Rename').click();
    await answer('Cancel');
  });

  await test.step('Reset order', async () => {
    await app.menu('resetOrder');
    await expect(app.dialog).toHaveAccessibleName('Reset the order of this folder?');
    await app.press('Enter');
    await expect(app.grid).toBeFocused();
  });

  expect(pagesText(app.folder)).toBe(text);
  expect(fs.readdirSync(app.folder)).toEqual(['01_a', '02_b', 'c', 'pages.yaml']);

  await test.step('the context menu of a row has no Reset order', async () => {
    await app.row('c').click({ button: 'right' });
    await expect(app.page.getByRole('menuitem', { name: 'Rename' })).toBeVisible();
    await expect(app.page.getByRole('menuitem', { name: 'Reset order' })).toBeHidden();
    await app.press('Escape');
    await expect(app.page.getByRole('menu')).toBeHidden();
  });

  await test.step('the order is replaced when the user agrees', async () => {
    await app.drag('c', 'above', '02_b');
    await answer('Replace the saved order');
    await app.expectRows('01_a', 'c', '02_b');
  });
});

test('an earlier order can be previewed and restored after a restart', async ({ app }) => {
  await app.open({ a: '', b: '', c: '', 'pages.yaml': 'order: [c, b, a] # mine\n' });
  await app.drag('a', 'above', 'c');
  await app.expectRows(...'acb');
  fill(app.folder, { 'pages.yaml': 'order: [b, a, c]\n' });
  await app.expectRows(...'bac');
  await app.restart();
  await app.menu('earlierOrders');
  await expect(app.page.getByRole('option')).toHaveText([
    /Today .* current/,
    /saved in OrderDir/,
    /saved by another program/,
  ]);
  await app.page.getByRole('option').last().click();
  await expect(app.page.getByRole('listitem')).toHaveText(['1cnow 3', '2bnow 1', '3anow 2']);
  await app.button('Restore').click();
  await app.expectRows(...'cba');
  expect(pagesText(app.folder)).toBe('order: [c, b, a] # mine\n');
});

test('the order in a sync program’s conflict copy can be compared and restored', async ({ app }) => {
  await app.open({ a: '', b: '', c: '', 'pages.yaml': 'order: [c, b, a] # mine\n' });
  fill(app.folder, { 'pages.sync-conflict-20260101-101500-ABCDEFG.yaml': 'order: [a, b, c]\n' });
  await app.button('Compare…').click();
  await expect(app.page.getByRole('listitem')).toHaveText(['1anow 3', '2b', '3cnow 1']);
  await app.button('Restore').click();
  await app.expectRows(...'abc');
  await expect(app.button('Compare…')).toBeHidden();
});

test('pasted items keep their order, also in an empty folder', async ({ app }) => {
  const order = 'order:\n  - tea # hot\n  - map\n  - art\n';
  await app.open({ art: '', map: '', tea: '', z: '', 'in/': '', 'pages.yaml': `${order}  - z\n  - in\n` });
  await app.press('Home', 'Shift+ArrowDown', 'Shift+ArrowDown', 'Control+c');
  await app.row('z').click();
  await app.press('Control+v');
  await app.expectRows('tea', 'map', 'art', 'z', 'tea (2)', 'map (2)', 'art (2)', 'in');
  await app.contextMenu('in', 'Paste into folder');
  await app.expectOnDisk('in', 'art', 'map', 'pages.yaml', 'tea');
  expect(app.read('in/pages.yaml')).toBe(order);
});

test('the order, the settings and the identities that version 1.0.0 stored still work', async ({ app }) => {
  fill(app.folder, ['v1.2.zip', 'v1.10.zip', 'notes.md', 'sorted/small', 'sorted/x']);
  // The fixtures have "/FOLDER" instead of the real path. A path followed by a colon is a JSON key, which is a
  // `folderKey`.
  const withRealPath = (_, subpath, colon) => {
    const path = join(app.folder, subpath);
    return colon ? `${JSON.stringify(folderKey(path))}:` : JSON.stringify(path);
  };
  const stored = (name) =>
    fs.readFileSync(join('fixtures/releases/1.0.0', name), 'utf8').replace(/"\/FOLDER([^"]*)"(:)?/g, withRealPath);
  fill(app.folder, { 'pages.yaml': stored('pages.yaml'), 'sorted/large': 'large' });
  fill(app.dataFolder, { 'settings.json': stored('settings.json') });
  // The app recognises renamed items by their identities. That file is named after a hash of the folder's path.
  fill(app.dataFolder, { [`identities/${folderHash(app.folder)}.json`]: stored('identities.json') });
  fs.renameSync(join(app.folder, 'notes.md'), join(app.folder, 'words.md'));
  await app.launch();
  await app.expectRows('v1.10.zip', 'words.md', 'v1.2.zip', 'sorted');
  await app.page
    .getByRole('navigation', { name: 'Places' })
    .getByRole('button', { name: 'sorted', exact: true })
    .click();
  await app.expectRows('x', 'small', 'large');
  await expect(app.button('Thumbnails')).toHaveAttribute('aria-pressed', 'true');
});
