import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from '@playwright/test';
import { hasLinks } from '../src/testing/abilities.ts';
import { fill } from '../src/testing/folders.ts';
import { isLinux, isMac, test } from './app.ts';

const tabs = (app) => app.page.getByRole('tab');

test('tabs keep their selection and history, and are there at the next start', async ({ app }) => {
  await app.open(['one/a', 'two/b', 'x', 'y']);
  await app.press('End', 'Shift+ArrowUp');
  await app.selects('x', 'y');
  await app.press('Control+t');
  await app.row('one').dblclick();
  await app.shows('a');
  await app.press('Control+Tab');
  await app.selects('x', 'y');
  await expect(app.button('Back')).toBeDisabled();
  await app.row('two').click({ button: 'middle' });
  await expect(tabs(app)).toHaveText(['book', 'one', 'two']);
  await app.dragOnto('x', tabs(app).nth(2));
  await app.shows('one', 'two');
  await tabs(app).nth(2).click();
  await app.shows('b', 'x', 'y');
  await app.restart();
  await expect(tabs(app)).toHaveText(['book', 'one', 'two']);
  await app.shows('b', 'x', 'y');
  await app.press('Control+w');
  await app.shows('a');
  await tabs(app).first().locator('svg').click();
  await expect(tabs(app)).toHaveText(['one']);
});

test('a second launch opens a tab in the first, with a file selected', async ({ app }) => {
  await app.open(['in it/a', 'in it/b']);
  const launch = (argument) =>
    spawnSync(app.executable, [...app.args, argument], { env: app.env, cwd: app.folder, stdio: 'ignore' }).status;
  expect(launch('in it/b')).toBe(0);
  await app.selects('b');
  expect(launch(pathToFileURL(join(app.folder, 'in it')).href)).toBe(0);
  await expect(tabs(app)).toHaveText(['book', 'in it', 'in it']);
});

test('bookmarks are added, kept and removed', async ({ app }) => {
  await app.open(['a']);
  const bookmark = () =>
    app.page.getByRole('navigation', { name: 'Places' }).getByRole('button', { name: 'book', exact: true });
  await app.press('Control+b', 'Backspace');
  await app.shows('book');
  await app.restart();
  await bookmark().click();
  await app.shows('a');
  // The button shows under the pointer, and a drive that is mounted meanwhile moves the bookmark away from there.
  await expect(async () => {
    await bookmark().hover();
    await app.button('Remove the bookmark book').click({ timeout: 2000, noWaitAfter: true });
  }).toPass();
  await expect(bookmark()).toBeHidden();
});

test('a search goes through subfolders, and its results can be worked on', async ({ app }) => {
  fill(app.folder, { 'jan/sum.csv': 'jan', 'feb/sum.csv': 'feb', 'feb/deep/Résumé.md': '', '.git/sum': '', other: '' });
  if (hasLinks) fs.symlinkSync('..', join(app.folder, 'jan/loop'), 'dir');
  await app.open([]);
  await app.page.getByRole('searchbox').fill('sum');
  await app.button('Search subfolders').click();
  await app.shows('Résumé.md', 'sum.csv', 'sum.csv');
  await expect(app.status).toHaveText('3 results');
  await expect(app.row('Résumé.md')).toContainText(join('feb', 'deep'));
  await app.press('ArrowDown', 'Control+Shift+ArrowDown');
  await expect(app.page.getByRole('alert')).toContainText('Search results have no manual order');
  await app.press('F2');
  await app.page.getByRole('textbox', { name: 'New name' }).fill('summary.md');
  await app.press('Enter');
  await app.shows('sum.csv', 'sum.csv', 'summary.md');
  await app.selects('summary.md');
  await app.press('Delete');
  await app.shows('sum.csv', 'sum.csv');
  await app.press('Control+z');
  await app.choose('summary.md', 'Go to the item’s folder');
  await app.shows('summary.md');
  await app.press('Alt+ArrowLeft');
  await app.shows('sum.csv', 'sum.csv', 'summary.md');

  await app.press('Home', 'Shift+ArrowDown', 'Control+x', 'Escape');
  await app.shows('feb', 'jan', 'other');
  await app.press('Control+v');
  await app.button('Keep both').click();
  await app.selects('sum.csv', 'sum (2).csv');
  expect([app.read('sum.csv'), app.read('sum (2).csv')].sort()).toEqual(['feb', 'jan']);
});

test('the palette finds commands and shows their keys', async ({ app }) => {
  await app.open(['.a', 'b']);
  await app.press('Control+Shift+p');
  await app.page.keyboard.type('hidd sh');
  await expect(app.page.getByRole('option')).toHaveText([
    `Show or hide hidden files${isMac ? 'Cmd+Shift+.' : 'Ctrl+H'}`,
  ]);
  await app.press('Enter');
  await app.shows('.a', 'b');
  await expect(app.grid).toBeFocused();
  await app.press('Control+Shift+p');
  await app.page.keyboard.type('zoom in\n');
  await expect.poll(() => app.page.evaluate(() => devicePixelRatio)).toBeGreaterThan(1);
  await app.press('Control+j');
  await expect(app.page.getByRole('complementary', { name: 'Sort options' })).toBeFocused();
  await app.press('Escape');
  await expect(app.grid).toBeFocused();
});

test('Enter in the palette chooses the exact match', async ({ app }) => {
  test.skip(!isLinux, 'elsewhere the system shows the trash');
  await app.open(['a']);
  await app.press('Home', 'Control+Shift+p');
  await app.page.keyboard.type('trash\n');
  await expect(app.page.getByText('The trash is empty')).toBeVisible();
  await app.holds('', 'a');
});
