// Filtering a folder, and searching its subfolders.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { hasLinks } from '../../src/testing/abilities.ts';
import { fill } from '../../src/testing/folders.ts';
import { test } from '../app.ts';

test('the filter ignores accents and letter case', async ({ app }) => {
  await app.open(['İpek', 'crème', 'other']);
  await app.press('Control+f');
  await app.page.keyboard.type('ipek');
  await app.expectRows('İpek');
  await app.page.getByRole('searchbox', { name: 'Filter' }).fill('creme');
  await app.expectRows('crème');
  await app.page.keyboard.type('zz');
  await app.button('Clear the filter').click();
  await expect(app.status).toHaveText('3 items');
});

test('a search finds items in subfolders, and file actions work on the results', async ({ app }) => {
  fill(app.folder, { 'jan/sum.csv': 'jan', 'feb/sum.csv': 'feb', 'feb/deep/Résumé.md': '', '.git/sum': '', other: '' });
  if (hasLinks) fs.symlinkSync('..', join(app.folder, 'jan/loop'), 'dir');
  await app.open([]);

  await test.step('search', async () => {
    await app.page.getByRole('searchbox').fill('sum');
    await app.button('Search subfolders').click();
    await app.expectRows('Résumé.md', 'sum.csv', 'sum.csv');
    await expect(app.status).toHaveText('3 results');
    await expect(app.row('Résumé.md')).toContainText(join('feb', 'deep'));
  });

  await test.step('reordering is refused', async () => {
    await app.press('ArrowDown', 'Control+Shift+ArrowDown');
    await expect(app.page.getByRole('alert')).toContainText('Search results cannot be put in a manual order');
  });

  await test.step('rename a result', async () => {
    await app.press('F2');
    await app.page.getByRole('textbox', { name: 'New name' }).fill('summary.md');
    await app.press('Enter');
    await app.expectRows('sum.csv', 'sum.csv', 'summary.md');
    await app.expectSelected('summary.md');
  });

  await test.step('move a result to the trash, and undo that', async () => {
    await app.press('Delete');
    await app.expectRows('sum.csv', 'sum.csv');
    await app.press('Control+z');
  });

  await test.step('go to a result’s folder and back', async () => {
    await app.contextMenu('summary.md', 'Go to the item’s folder');
    await app.expectRows('summary.md');
    await app.press('Alt+ArrowLeft');
    await app.expectRows('sum.csv', 'sum.csv', 'summary.md');
  });

  await test.step('cut two results with the same name, and paste them', async () => {
    await app.press('Home', 'Shift+ArrowDown', 'Control+x', 'Escape');
    await app.expectRows('feb', 'jan', 'other');
    await app.press('Control+v');
    await app.button('Keep both').click();
    await app.expectSelected('sum.csv', 'sum (2).csv');
    expect([app.read('sum.csv'), app.read('sum (2).csv')].sort()).toEqual(['feb', 'jan']);
  });
});
