import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { fill, pagesText } from '../src/testing/folders.ts';
import { numbered, test } from './app.ts';

test('a drag is saved even on quitting at once, and is there at the next start', async ({ app }) => {
  await app.open(['a.md', 'b.md', 'c.md', 'z/']);
  await app.drag('c.md', 'above', 'a.md');
  await app.restart();
  await app.shows('z', 'c.md', 'a.md', 'b.md');
  expect(pagesText(app.folder)).toBe('order:\n  - z\n  - c\n  - a\n  - b\n');
  await expect(app.button(/Sorted by/)).toHaveText('Sorted by: Manual');
});

test('moves several rows from any sort, with keys, undo, redo and reset', async ({ app }) => {
  await app.open([...'abcde']);
  await app.page.getByRole('columnheader', { name: 'Name' }).click();
  await app.shows(...'edcba');
  await app.row('e').click();
  await app.row('c').click({ modifiers: ['ControlOrMeta'] });
  await app.drag('e', 'below', 'b');
  await app.shows(...'dbeca');
  await app.selects('e', 'c');
  await expect(app.status).toContainText('Order saved to pages.yaml');
  await app.press('Control+Shift+ArrowUp', 'Control+Shift+ArrowUp', 'Control+Shift+ArrowDown');
  await app.shows(...'decba');
  await app.press('Control+Shift+End');
  await app.shows(...'dbaec');
  await app.press(...Array(5).fill('Control+z'));
  await app.shows(...'edcba');
  expect(fs.readdirSync(app.folder)).toEqual([...'abcde']);
  await app.press('Control+Shift+z');
  await app.shows(...'dbeca');
  await app.menu('resetOrder');
  await app.button('Reset order').click();
  await app.shows(...'abcde');
  expect(fs.readdirSync(app.folder)).toEqual([...'abcde']);
});

test('a drag scrolls at the edge, and Escape cancels it', async ({ app }) => {
  await app.open(numbered(80));
  await app.hold('row001', 'below', 'row005');
  await app.press('Escape');
  await app.page.mouse.up();
  await app.hold('row000', 'below', 'row005');
  const box = await app.grid.boundingBox();
  await app.page.mouse.move(box.x + 100, box.y + box.height + 5);
  await expect(app.row('row079')).toBeInViewport({ ratio: 1 });
  await app.page.mouse.up();
  await expect(app.row('row000')).toHaveAttribute('aria-rowindex', '81');
  expect(pagesText(app.folder)).toMatch(/^order:\n {2}- row001\n {2}- row002\n/);
});

test('a move applies to what another program wrote meanwhile, and undo spares a later edit', async ({ app }) => {
  await app.open({ a: '', b: '', c: '', 'pages.yaml': 'order: [a, b, c]\n' });
  await app.hold('b', 'above', 'a');
  fill(app.folder, { 'pages.yaml': 'order: [c, a, b]\n' });
  await app.page.mouse.up();
  await app.shows(...'bca');
  fill(app.folder, { 'pages.yaml': 'order: [a, c, b]\n' });
  await app.shows(...'acb');
  await app.press('Control+z');
  await expect(app.page.getByRole('alert')).toContainText('changed by another program');
  expect(pagesText(app.folder)).toBe('order: [a, c, b]\n');
});

test('a move under a filter leaves the other rows in place', async ({ app }) => {
  await app.open(['a', 'bx', 'c', 'dx', 'e']);
  await app.page.getByRole('searchbox', { name: 'Filter' }).fill('x');
  await app.shows('bx', 'dx');
  await app.drag('dx', 'above', 'bx');
  await app.shows('dx', 'bx');
  await app.press('Escape');
  await app.shows('a', 'dx', 'bx', 'c', 'e');
});

test('an order that cannot be saved is not shown', async ({ app }) => {
  await app.open({ a: '', b: '', 'pages.yaml': 'name: Deploy\n' });
  await app.drag('b', 'above', 'a');
  await expect(app.page.getByRole('alert')).toContainText('The order was not saved: pages.yaml: line 1');
  await app.shows('a', 'b', 'pages.yaml');
  await expect(app.status).not.toContainText('saved');
  expect(fs.readFileSync(join(app.folder, 'pages.yaml'), 'utf8')).toBe('name: Deploy\n');
});

test('entries that match nothing are reported, and removed on request', async ({ app }) => {
  await app.open({ a: '', b: '', 'pages.yaml': 'order:\n  - gone\n  - b\n' });
  await app.page.getByText('Some entries in pages.yaml').click();
  await expect(app.page.getByText('line 2: "gone" matches nothing')).toBeVisible();
  await app.button('Remove entries that match nothing').click();
  await expect.poll(() => pagesText(app.folder)).toBe('order:\n  - b\n');
});

test('a sort asked for while a move is still being saved is not lost', async ({ app }) => {
  await app.open([...'abcdefgh']);
  await app.hold('a', 'below', 'b');
  await app.page.getByRole('columnheader', { name: 'Name' }).getByRole('button').dispatchEvent('click');
  await app.page.mouse.up();
  await expect
    .poll(() => fs.existsSync(join(app.folder, 'pages.yaml')) && pagesText(app.folder))
    .toMatch(/^order:\n {2}- b\n {2}- a\n {2}- c\n/);
  await app.shows(...'hgfedcba');
});

test('in a long list a move shows ahead of its save, and goes back if the save fails', async ({ app }) => {
  await app.open(numbered(2100));
  const lastNames = () => expect.poll(async () => (await app.page.getByRole('rowheader').allTextContents()).slice(-2));
  const release = await app.holdOrder();
  await app.press('ArrowDown', 'Control+Shift+End');
  await lastNames().toEqual(['row2099', 'row000']);
  await expect(app.status).toContainText('Saving');
  fs.writeFileSync(join(app.folder, 'pages.yaml'), 'name: Deploy\n');
  release();
  await expect(app.page.getByRole('alert')).toContainText('The order was not saved');
  await expect(app.row('row000')).toHaveAttribute('aria-rowindex', '3');
  fs.rmSync(join(app.folder, 'pages.yaml'));
  await expect(app.row('row000')).toHaveAttribute('aria-rowindex', '2');
  await app.press('Control+Shift+End');
  await expect(app.status).toContainText('Moved to position 2,100');
  await lastNames().toEqual(['row2099', 'row000']);
});

test('a second Undo waits for a first one that is slow', async ({ app }) => {
  await app.open([...'abc']);
  await app.press('End', 'Control+Shift+ArrowUp', 'Control+Shift+ArrowUp');
  await app.shows(...'cab');
  await app.stopClock();
  const release = await app.holdOrder();
  await app.press('Control+z', 'Control+z');
  release();
  await app.shows(...'abc');
});
