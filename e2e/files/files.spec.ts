// Creating, renaming, copying and moving items, and undoing that.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { hasModes } from '../../src/testing/abilities.ts';
import { pagesText } from '../../src/testing/folders.ts';
import { test } from '../app.ts';

test('Undo reverses a rename, a move to the trash and a new folder, and restores each position', async ({ app }) => {
  const text = 'order:\n  - c\n  - a\n  - b\n';
  await app.open({ 'a.md': 'A', 'b.md': '', 'c.md': '', 'pages.yaml': text });
  const typeName = async (name) => {
    await expect(app.page.getByRole('textbox', { name: 'New name' })).toBeFocused();
    await app.page.keyboard.type(`${name}\n`);
  };

  await test.step('rename a file', async () => {
    await app.contextMenu('c.md', 'Rename');
    await typeName('z');
    await app.expectRows('z.md', 'a.md', 'b.md');
    await app.expectSelected('z.md');
  });

  await test.step('move a file to the trash', async () => {
    await app.press('ArrowDown', 'Delete');
    await app.expectRows('z.md', 'b.md');
  });

  await test.step('create a folder', async () => {
    await app.press('Control+Shift+n');
    await typeName('art');
    await app.expectRows('z.md', 'b.md', 'art');
  });

  await test.step('undo everything', async () => {
    await app.press(...Array(3).fill('Control+z'));
    await app.expectRows('z.md', 'a.md', 'b.md');
    await app.press('Control+z');
    await app.expectRows('c.md', 'a.md', 'b.md');
    expect(pagesText(app.folder)).toBe(text);
    expect(app.read('a.md')).toBe('A');
  });
});

test('Keep both and Duplicate add a number to a name that is in use', async ({ app }) => {
  await app.open({ 'in/a': 'old', a: 'new', b: '', c: '' });
  await app.row('a').click();
  await app.press('Control+x', 'Home', 'Enter', 'Control+v');
  await app.page.getByRole('dialog').getByRole('button', { name: 'Keep both' }).click();
  await app.expectRows('a', 'a (2)');
  await app.expectSelected('a (2)');
  await app.press('Control+d');
  await app.expectRows('a', 'a (2)', 'a (2) (2)');
  await app.press('Backspace');
  await app.expectRows('in', 'b', 'c');
});

test('a drop on a folder moves the item into it, and saves no order', async ({ app }) => {
  await app.open(['in/a', 'b', 'c']);
  await app.dragOnto('b', app.row('in'));
  await app.expectRows('in', 'c');
  await app.expectOnDisk('in', 'a', 'b');
  await app.expectOnDisk('', 'c', 'in');
});

test('a drop with Ctrl on a sidebar location copies the item', async ({ app }) => {
  await app.open(['in/', 'c']);
  await app.row('c').getByText('c', { exact: true }).hover();
  await app.page.mouse.down();
  await app.button('Home').hover();
  await app.page.keyboard.down('ControlOrMeta');
  await app.page.mouse.up();
  await app.page.keyboard.up('ControlOrMeta');
  await expect(app.status).toContainText('Copied 1 item');
  expect(fs.existsSync(join(app.home, 'c'))).toBe(true);
  await app.expectOnDisk('', 'c', 'in');
});

test('a duplicate is inserted after its original, and trashing it causes no warning', async ({ app }) => {
  await app.open({ a: '', b: '', c: '', 'pages.yaml': 'order:\n  - c\n  - b\n' });
  await app.press('ArrowDown', 'Control+d');
  await app.expectRows('c', 'c (2)', 'b', 'a');
  await app.press('Delete');
  await app.expectRows('c', 'b', 'a');
  await expect(app.page.getByText(/pages\.yaml has \d+ warning/)).toBeHidden();
  await app.press('Control+z', 'Control+z');
  await expect.poll(() => pagesText(app.folder)).toBe('order:\n  - c\n  - b\n');
});

test('Properties shows the size and the contents of a folder', async ({ app }) => {
  await app.open({ 'in/a': 'x'.repeat(1500), 'in/deep/b': 'xx' });
  fs.chmodSync(join(app.folder, 'in'), 0o750);
  await app.contextMenu('in', 'Properties');
  const dialog = app.page.getByRole('dialog', { name: 'in' });
  await expect(dialog).toContainText(/1\.5 kB \(1,502 bytes\).*2 files, 1 folder/);
  if (hasModes) await expect(dialog).toContainText('rwxr-x--- (750)');
});

test('other actions work during a long copy, and Cancel removes the partial copy', async ({ app }) => {
  await app.open(['huge', 'small']);
  app.makeHuge('huge');

  await test.step('the copy shows its progress', async () => {
    await app.press('End', 'Control+Shift+Home', 'End', 'Control+d');
    await expect(app.page.getByText(/of 500 GB copied/)).toBeVisible();
    await app.waitUntilIdle();
  });

  await test.step('Undo refuses the running copy', async () => {
    await app.press('Home', 'Control+z');
    await expect(app.page.getByRole('alert')).toContainText('This action is still running: Copy “huge”');
    await expect(app.row('huge (2)')).toHaveAttribute('aria-description', /Copying/);
  });

  await test.step('another item is renamed, and that is undone', async () => {
    await app.press('F2');
    await app.page.keyboard.type('tiny\n');
    await app.expectRows('tiny', 'huge', 'huge (2)');
    await app.button('Undo: Rename “small”').click();
    await app.expectRows('small', 'huge', 'huge (2)');
  });

  await test.step('Activity shows the copy and cancels it', async () => {
    await app.button('Activity').click();
    await expect(app.page.getByRole('complementary', { name: 'Activity' }).getByRole('listitem').first()).toHaveText(
      /Copy “huge”CancelToday .*huge.* of 500 GB copied · .*B\/s · .* left/,
    );
    await app.button('Cancel').click();
    await expect(app.status).toContainText('Cancelled');
    await app.expectRows('small', 'huge');
    await app.expectSelected('small');
    await app.expectOnDisk('', 'huge', 'pages.yaml', 'small');
  });
});

test('closing the window waits until a running copy is cancelled', async ({ app }) => {
  app.makeHuge('huge');
  await app.open({ small: '', 'pages.yaml': 'order: [small, huge]' });
  await app.press('End', 'Control+d');
  await expect(app.button('Cancel')).toBeVisible();
  await app.closeWindow();
  await expect(app.status).toContainText('will close when the running actions have finished');
  const closed = app.electron.waitForEvent('close');
  // The window can close before Playwright hears that the click arrived, and the click then fails.
  await Promise.allSettled([app.button('Cancel').dispatchEvent('click')]);
  await closed;
  expect(fs.readdirSync(app.folder)).toEqual(['huge', 'pages.yaml', 'small']);
});

test('Duplicate does not change the rest of a manual order, even when folders are shown first', async ({ app }) => {
  await app.open({ z: '', 'part/': '', a: '', 'old/': '', 'pages.yaml': 'order: [z, part, a]' });
  await app.page.getByRole('checkbox', { name: 'Folders first' }).check();
  await app.expectRows('part', 'old', 'z', 'a');
  await app.contextMenu('z', 'Duplicate');
  await app.expectRows('part', 'old', 'z', 'z (2)', 'a');
  expect(pagesText(app.folder).trim()).toBe('order: [z, z (2), part, a, old]');
});

test('cut items can still be pasted, once, after a paste is cancelled', async ({ app }) => {
  await app.open({ 'in/a': 'old', 'other/': '', a: 'new' });

  await test.step('Back does nothing while the conflict dialog is open', async () => {
    await app.press('End', 'Control+x', 'Home', 'Enter', 'Control+v');
    await expect(app.page.getByRole('dialog')).toBeVisible();
    await app.menu('back');
    await expect(app.page.getByRole('listitem')).toHaveText(
      /^aExisting file in “.+”: 3 B\. Modified: Today.*New file from “.+”: 3 B/,
    );
    await expect(app.button('Keep both')).toBeFocused();
  });

  await test.step('cancel, and paste in another folder', async () => {
    await app.button('Cancel').click();
    await app.expectRows('a');
    await app.press('Backspace');
    await app.row('other').dblclick();
    await expect(app.page.getByText('This folder is empty')).toBeVisible();
    await app.press('Control+v');
    await app.expectRows('a');
  });

  await test.step('a second paste does nothing', async () => {
    await app.press('Control+v');
    await expect(app.status).toContainText('There is nothing to paste');
    expect(app.read('other/a')).toBe('new');
    expect(app.read('in/a')).toBe('old');
  });
});

test('Undo says so when there is nothing to undo', async ({ app }) => {
  await app.open(['in/', 'a', 'b']);
  await app.press('Control+z');
  await expect(app.status).toContainText('There is nothing to undo in this folder');
});

test('a move can be undone from its source folder, and the item is selected again', async ({ app }) => {
  await app.open(['in/', 'a', 'b']);
  await app.row('a').click();
  await app.press('Control+x', 'Home', 'Enter', 'Control+v');
  await app.expectRows('a');
  await app.press('Backspace', 'Control+z');
  await expect(app.status).toContainText('Undone: Move “a”');
  await app.expectSelected('a');
  await app.press('Delete');
  await app.expectSelected('b');
});

test('a new file is inserted after the selection, and a name that is in use can be corrected', async ({ app }) => {
  await app.open({ 'a.txt': '', 'b.txt': '', 'pages.yaml': 'order: [b, a]' });
  await app.press('ArrowDown');
  await app.menu('newFile');
  const field = app.page.getByRole('textbox', { name: 'New name' });
  await expect(field).toBeFocused();
  await app.page.keyboard.type('a\n');
  await expect(app.page.getByRole('alert')).toContainText('“a.txt” already exists');
  await expect(field).toHaveValue('a.txt');
  await app.page.keyboard.type('z\n');
  await app.expectRows('b.txt', 'z.txt', 'a.txt');
});

test('Shift+Delete asks first, and Enter in that dialog deletes nothing', async ({ app }) => {
  await app.open(['a/in', 'b']);
  await app.press('ArrowDown', 'Shift+Delete');
  await expect(app.dialog).toContainText('“a” and everything in it will be deleted');
  await app.press('Enter');
  await expect(app.grid).toBeFocused();
  await app.expectOnDisk('', 'a', 'b');
  await app.press('Shift+Delete');
  await app.button('Delete permanently').click();
  await app.expectRows('b');
  expect(fs.existsSync(join(app.home, '.local/share/Trash/files/a'))).toBe(false);
});
