// Changing the manual order with the mouse and the keyboard.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { pagesText } from '../../src/testing/folders.ts';
import { numberedNames, test } from '../app.ts';

test('a drag is saved even if the app quits right after it', async ({ app }) => {
  await app.open(['a.md', 'b.md', 'c.md', 'z/']);
  await app.drag('c.md', 'above', 'a.md');
  await app.restart();
  await app.expectRows('z', 'c.md', 'a.md', 'b.md');
  expect(pagesText(app.folder)).toBe('order:\n  - z\n  - c\n  - a\n  - b\n');
  await expect(app.button(/Sorted by/)).toHaveText('Sorted by: Manual');
});

test('several rows are moved together from any sort, and the moves can be undone, redone and reset', async ({
  app,
}) => {
  await app.open([...'abcde']);
  await app.page.getByRole('columnheader', { name: 'Name' }).click();
  await app.expectRows(...'edcba');

  await test.step('drag two rows', async () => {
    await app.row('e').click();
    await app.row('c').click({ modifiers: ['ControlOrMeta'] });
    await app.drag('e', 'below', 'b');
    await app.expectRows(...'dbeca');
    await app.expectSelected('e', 'c');
    await expect(app.status).toContainText('Order saved to pages.yaml');
  });

  await test.step('move them with the keyboard', async () => {
    await app.press('Control+Shift+ArrowUp', 'Control+Shift+ArrowUp', 'Control+Shift+ArrowDown');
    await app.expectRows(...'decba');
    await app.press('Control+Shift+End');
    await app.expectRows(...'dbaec');
  });

  await test.step('undo all moves', async () => {
    await app.press(...Array(5).fill('Control+z'));
    await app.expectRows(...'edcba');
    expect(fs.readdirSync(app.folder)).toEqual([...'abcde']);
  });

  await test.step('redo the first move', async () => {
    await app.press('Control+Shift+z');
    await app.expectRows(...'dbeca');
  });

  await test.step('reset the order', async () => {
    await app.menu('resetOrder');
    await app.button('Reset order').click();
    await app.expectRows(...'abcde');
    expect(fs.readdirSync(app.folder)).toEqual([...'abcde']);
  });
});

test('a drag scrolls at the edge of the list, and a drag that Escape cancelled changes nothing', async ({ app }) => {
  await app.open(numberedNames(80));
  await app.startDrag('row001', 'below', 'row005');
  await app.press('Escape');
  await app.page.mouse.up();
  await app.startDrag('row000', 'below', 'row005');
  const box = await app.grid.boundingBox();
  await app.page.mouse.move(box.x + 100, box.y + box.height + 5);
  await expect(app.row('row079')).toBeInViewport({ ratio: 1 });
  await app.page.mouse.up();
  await expect(app.row('row000')).toHaveAttribute('aria-rowindex', '81');
  expect(pagesText(app.folder)).toMatch(/^order:\n {2}- row001\n {2}- row002\n/);
});

test('a move in a filtered list keeps the order of the hidden rows', async ({ app }) => {
  await app.open(['a', 'bx', 'c', 'dx', 'e']);
  await app.page.getByRole('searchbox', { name: 'Filter' }).fill('x');
  await app.expectRows('bx', 'dx');
  await app.drag('dx', 'above', 'bx');
  await app.expectRows('dx', 'bx');
  await app.press('Escape');
  await app.expectRows('a', 'dx', 'bx', 'c', 'e');
});

test('a move that cannot be saved is not shown', async ({ app }) => {
  await app.open({ a: '', b: '', 'pages.yaml': 'name: Deploy\n' });
  await app.drag('b', 'above', 'a');
  await expect(app.page.getByRole('alert')).toContainText('The order was not saved. Cannot read pages.yaml. Line 1');
  await app.expectRows('a', 'b', 'pages.yaml');
  await expect(app.status).not.toContainText('saved');
  expect(fs.readFileSync(join(app.folder, 'pages.yaml'), 'utf8')).toBe('name: Deploy\n');
});

test('entries that match nothing are reported, and removed on request', async ({ app }) => {
  await app.open({ a: '', b: '', 'pages.yaml': 'order:\n  - gone\n  - b\n' });
  await app.page.getByText('pages.yaml has 1 warning').click();
  await expect(app.page.getByText('Line 2: No item in this folder matches “gone”.')).toBeVisible();
  await app.button('Remove missing items from pages.yaml').click();
  await expect.poll(() => pagesText(app.folder)).toBe('order:\n  - b\n');
});

test('a sort that is chosen during a drag is applied, and the move is saved too', async ({ app }) => {
  await app.open([...'abcdefgh']);
  await app.startDrag('a', 'below', 'b');
  await app.page.getByRole('columnheader', { name: 'Name' }).getByRole('button').dispatchEvent('click');
  await app.page.mouse.up();
  await expect
    .poll(() => fs.existsSync(join(app.folder, 'pages.yaml')) && pagesText(app.folder))
    .toMatch(/^order:\n {2}- b\n {2}- a\n {2}- c\n/);
  await app.expectRows(...'hgfedcba');
});

test('in a long list, a move is shown before it is saved, and is reverted if the save fails', async ({ app }) => {
  await app.open(numberedNames(2100));
  const lastTwoNames = async () => (await app.page.getByRole('rowheader').allTextContents()).slice(-2);
  const release = await app.lockOrder();

  await test.step('the move is shown while the save waits', async () => {
    await app.press('ArrowDown', 'Control+Shift+End');
    await expect.poll(lastTwoNames).toEqual(['row2099', 'row000']);
    await expect(app.status).toContainText('Saving');
  });

  await test.step('the save fails', async () => {
    fs.writeFileSync(join(app.folder, 'pages.yaml'), 'name: Deploy\n');
    release();
    await expect(app.page.getByRole('alert')).toContainText('The order was not saved');
    await expect(app.row('row000')).toHaveAttribute('aria-rowindex', '3');
  });

  await test.step('the same move works once the cause is gone', async () => {
    fs.rmSync(join(app.folder, 'pages.yaml'));
    await expect(app.row('row000')).toHaveAttribute('aria-rowindex', '2');
    await app.press('Control+Shift+End');
    await expect(app.status).toContainText('Moved to position 2,100');
    await expect.poll(lastTwoNames).toEqual(['row2099', 'row000']);
  });
});

test('a second Undo waits for a slow first Undo', async ({ app }) => {
  await app.open([...'abc']);
  await app.press('End', 'Control+Shift+ArrowUp', 'Control+Shift+ArrowUp');
  await app.expectRows(...'cab');
  await app.stopClock();
  const release = await app.lockOrder();
  await app.press('Control+z', 'Control+z');
  release();
  await app.expectRows(...'abc');
});
