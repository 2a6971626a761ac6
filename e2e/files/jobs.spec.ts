// Jobs that meet conflicts, failures, crashes and changes by other programs.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { PLATFORM } from '../../src/disk/fs/fs.ts';
import { hasPipes } from '../../src/testing/abilities.ts';
import { fill } from '../../src/testing/folders.ts';
import { numberedNames, test } from '../app.ts';

test('a cut item is marked and pasted once, even if a new file gets its name', async ({ app }) => {
  await app.open({ 'in/': '', 'other/': '', a: 'first' });
  await app.press('End', 'Control+x');
  await expect(app.row('a')).toHaveAttribute('aria-description', 'Cut');
  await app.contextMenu('in', 'Paste into folder');
  await app.expectRows('in', 'other');
  fill(app.folder, { a: 'second' });
  await expect(app.row('a')).not.toHaveAttribute('aria-description');
  await app.contextMenu('other', 'Paste into folder');
  await expect(app.status).toContainText('There is nothing to paste');
  expect(app.read('in/a')).toBe('first');
});

test('Paste refuses a file that was replaced after it was cut', async ({ app }) => {
  await app.open({ 'other/': '', a: 'original' });
  await app.press('End', 'Control+x');
  await expect(app.row('a')).toHaveAttribute('aria-description', 'Cut');
  fs.renameSync(join(app.folder, 'a'), join(app.folder, 'b'));
  fill(app.folder, { a: 'replacement' });
  await app.contextMenu('other', 'Paste into folder');
  await expect(app.alert).toContainText('Cannot move “a”. The item was replaced or changed after you selected it.');
  expect(app.read('a')).toBe('replacement');
  await app.expectOnDisk('other');
});

test('Delete does nothing after the open folder was replaced by another with the same path', async ({ app }) => {
  test.skip(PLATFORM.watchingLocksFolders, 'this system cannot rename a parent of a watched folder');
  fill(app.folder, { 'proj/docs/a': 'old', 'proj/docs/b': '' });
  await app.launch(join(app.folder, 'proj/docs'));
  await app.row('a').click();
  fs.renameSync(join(app.folder, 'proj'), join(app.folder, 'was'));
  fill(app.folder, { 'proj/docs/a': 'new' });
  await app.press('Delete');
  await app.expectRows('a');
  await app.expectSelected();
  await app.press('Delete');
  fs.renameSync(join(app.folder, 'proj'), join(app.folder, 'then'));
  await expect(app.alert.last()).toContainText('This folder does not exist');
  expect(app.read('was/docs/a')).toBe('old');
  expect(app.read('then/docs/a')).toBe('new');
});

test('the name field keeps its text when a new file appears', async ({ app }) => {
  await app.open(['in/x', 'm.txt', 'z.txt']);
  const field = app.page.getByRole('textbox', { name: 'New name' });
  await app.contextMenu('m.txt', 'Rename');
  await expect(field).toBeFocused();
  await app.page.keyboard.type('holiday ');
  fill(app.folder, ['a.txt']);
  await expect(app.row('a.txt')).toBeVisible();
  await app.page.keyboard.type('plan\n');
  await app.expectRows('in', 'a.txt', 'holiday plan.txt', 'z.txt');
});

test('the field with a refused name is closed by leaving the folder', async ({ app }) => {
  await app.open(['m.txt', 'z.txt']);
  const field = app.page.getByRole('textbox', { name: 'New name' });
  await app.row('m.txt').click();
  await app.press('F2');
  await expect(field).toBeFocused();
  await app.page.keyboard.type('z\n');
  await expect(app.alert).toContainText('already exists');
  await app.menu('up');
  await app.expectRows('book');
  await app.menu('back');
  await app.expectRows('m.txt', 'z.txt');
  await expect(field).toBeHidden();
});

test('the Delete key acts on the part of the window that has the focus', async ({ app }) => {
  await app.open(['a', 'b']);
  const bookmark = app.page
    .getByRole('navigation', { name: 'Places' })
    .getByRole('button', { name: 'book', exact: true });
  await app.press('ArrowDown', 'Control+b');
  await app.page.getByRole('tab').focus();
  await app.press('Delete');
  await bookmark.focus();
  await app.press('Delete');
  await expect(bookmark).toBeHidden();
  await app.row('b').click();
  await app.press('Delete');
  await app.expectRows('a');
});

test('conflicts are answered one by one or all at once, and a later conflict is asked about again', async ({ app }) => {
  await app.open({ 'd/new': '', w: 'w', x: 'x', y: 'y', 'z/d/old': '', 'z/w': 'old', 'z/x': 'old' });
  await app.press('Control+a');
  await app.row('z').click({ modifiers: ['ControlOrMeta'] });
  await app.press('Control+c');
  await app.contextMenu('z', 'Paste into folder');
  await app.button('Merge').click();
  await app.page.getByRole('checkbox', { name: 'Do this for all 2' }).check();
  fill(app.folder, { 'z/y': 'saved meanwhile' });
  await app.button('Replace').click();
  await expect(app.dialog).toHaveAccessibleName('An item named “y” already exists');
  await app.button('Skip').click();
  await expect(app.status).toContainText('Copied 3 items');
  await app.expectOnDisk('z/d', 'new', 'old');
  expect(app.read('z/w')).toBe('w');
  expect(app.read('z/x')).toBe('x');
  expect(app.read('z/y')).toBe('saved meanwhile');
});

test('all failures of a job stay listed after leaving the folder, and Retry copies those items', async ({ app }) => {
  test.skip(!hasPipes, 'the test needs named pipes');
  fill(app.folder, ['a/x', 'b/x', 'c/x', 'to/']);
  for (const name of 'ab') execFileSync('mkfifo', [join(app.folder, name, 'pipe')]);
  await app.open([]);
  await app.press('Home', 'Shift+ArrowDown', 'Shift+ArrowDown', 'Control+c', 'End', 'Enter', 'Control+v');
  await app.expectRows('c');
  await app.press('Backspace');
  await app.expectRows('a', 'b', 'c', 'to');
  await expect(app.alert).toContainText(/Cannot copy “a”.*Cannot copy “b”/);
  await app.button('Details').click();
  await expect(app.page.getByRole('list', { name: 'Failures' }).getByRole('listitem')).toHaveCount(2);
  for (const name of 'ab') fs.unlinkSync(join(app.folder, name, 'pipe'));
  await app.button('Retry').click();
  await app.expectOnDisk('to', 'a', 'b', 'c');
  await expect(app.alert).toBeHidden();
});

test('jobs that were killed are cleaned up at the next start, and an earlier job can still be undone', async ({
  app,
}) => {
  test.slow();
  const names = numberedNames(8000).map((name) => `many/${name}`);
  app.makeHuge('huge');
  await app.open(['a', ...names]);

  await test.step('move a file to the trash', async () => {
    await app.row('a').click();
    await app.press('Delete');
    await app.expectSelected('huge');
  });

  await test.step('a killed copy leaves no partial file', async () => {
    await app.press('Control+d');
    await expect(app.row('huge (2)')).toBeVisible();
    await app.kill();
    await app.launch();
    await expect(app.alert).toContainText('Interrupted: Copy “huge”. Nothing was changed');
    await app.expectOnDisk('', 'huge', 'many');
  });

  await test.step('a killed numbering is rolled back', async () => {
    await app.row('many').dblclick();
    await expect(app.status).toContainText('8,000 items');
    await app.menu('numberFiles');
    await expect(app.button('Rename')).toBeEnabled();
    const pid = await app.electron.evaluate(() => process.pid);
    const closed = app.electron.waitForEvent('close');
    const watcher = fs.watch(join(app.folder, 'many')).once('change', () => process.kill(pid, 'SIGKILL'));
    // The key press fails if the app is killed before it confirms the key.
    await Promise.allSettled([app.press('Enter')]);
    await closed;
    watcher.close();
    await app.launch(app.folder);
    await expect(app.alert).toContainText('Interrupted: Rename 8,000 items');
    await app.expectOnDisk('many', ...numberedNames(8000));
  });

  await test.step('undo the move to the trash', async () => {
    await app.button('Undo: Move “a” to the trash').click();
    await app.expectRows('many', 'a', 'huge');
  });
});

test('a job whose thread crashes keeps the finished items, and can be undone in Activity', async ({ app }) => {
  app.makeHuge('huge');
  await app.open({ a: 'new', 'to/a': 'old' });
  await app.waitForJobThread();
  await app.press('End', 'Shift+ArrowUp', 'Control+c', 'Home', 'Enter', 'Control+v');
  await app.button('Replace').click();
  await app.expectRows('a', 'huge');
  await app.crashThread('job-thread');
  await expect(app.alert).toContainText('The items that were finished have been kept');
  await app.expectRows('a');
  await app.expectOnDisk('to', 'a');
  expect(app.read('to/a')).toBe('new');
  await app.button('Details').click();
  await expect(app.button('Resume')).toBeVisible();
  await app.button('Undo').click();
  await expect.poll(() => fs.existsSync(join(app.folder, 'to/a')) && app.read('to/a')).toBe('old');
  await expect(app.button('Resume')).toBeHidden();
});

test('a killed paste can be resumed after the next start, and keeps the order of its items', async ({ app }) => {
  app.makeHuge('huge');
  await app.open({ z: 'z', a: 'a', 'to/': '', 'pages.yaml': 'order: [to, z, huge, a]' });
  await app.press('End', 'Shift+ArrowUp', 'Shift+ArrowUp', 'Control+c', 'Home', 'Enter', 'Control+v');
  await app.expectRows('huge', 'z');
  await app.kill();
  fs.truncateSync(join(app.folder, 'huge'), 10);
  await app.launch(join(app.folder, 'to'));
  await app.expectRows('z');
  await app.button('Details').click();
  const row = app.page.getByRole('complementary', { name: 'Activity' }).getByRole('listitem').first();
  await expect(row).toContainText('Unfinished');
  await expect(row.getByRole('time')).toHaveText(/\d:\d\d/);
  await app.button('Resume').click();
  await app.expectRows('z', 'huge', 'a');
});

test('Undo asks first when it would move the only copy of a file to the trash', async ({ app }) => {
  await app.open({ 'card/a': 'a', 'card/b': 'b', 'photos/': '' });

  await test.step('copy two files, and remove the originals', async () => {
    await app.press('Enter');
    await app.expectRows('a', 'b');
    await app.press('Control+a', 'Control+c', 'Backspace', 'End', 'Enter', 'Control+v');
    await expect(app.status).toContainText('Copied 2 items');
    fs.rmSync(join(app.folder, 'card'), { recursive: true });
  });

  await test.step('Ctrl+Z stops at a permanent deletion', async () => {
    await app.restart();
    await app.press('Home', 'Shift+Delete');
    await app.button('Delete permanently').click();
    await app.expectRows('b');
    await app.press('Control+z');
    await expect(app.alert).toContainText('This action cannot be undone: Delete “a” permanently');
  });

  await test.step('Enter cancels the question from Undo in Activity', async () => {
    await app.menu('activity');
    await app.button('Undo').click();
    await expect(app.dialog).toContainText('this may be the only copy');
    await app.press('Enter');
    await expect(app.dialog).toBeHidden();
    await app.expectOnDisk('photos', 'b');
  });

  await test.step('Undo anyway moves the copy to the trash', async () => {
    await app.button('Undo').click();
    await app.button('Undo anyway').click();
    await app.expectOnDisk('photos');
  });
});

test('the window stays open if the job that it waited for fails', async ({ app }) => {
  test.skip(!hasPipes, 'the test needs named pipes');
  fill(app.folder, ['a', 'z/', 'to/a']);
  execFileSync('mkfifo', [join(app.folder, 'z/pipe')]);
  await app.open([]);
  await app.press('End', 'Shift+ArrowUp', 'Control+c', 'Home', 'Enter', 'Control+v');
  await expect(app.dialog).toBeVisible();
  await app.closeWindow();
  await expect(app.page.getByText('will close when the running actions have finished')).toBeVisible();
  await app.button('Keep both').click();
  await expect(app.alert).toContainText('Cannot copy “z”');
  await expect(app.status).not.toContainText('will close');
  await app.press('Backspace');
  await app.expectRows('to', 'z', 'a');
});

test('a folder and its subfolders keep their sort, pins, layout, tabs and bookmarks after a rename and a move', async ({
  app,
}) => {
  await app.open(['one/sub/a', 'one/sub/b', 'one/sub/c', 'shelf/']);

  await test.step('change the settings of a folder and its subfolder', async () => {
    await app.contextMenu('one', 'Pin to bottom');
    await app.expectRows('shelf', 'one');
    await app.press('Control+t');
    await app.row('one').dblclick();
    await app.row('sub').dblclick();
    await app.page.getByRole('columnheader', { name: 'Name' }).click();
    await app.contextMenu('b', 'Pin to top');
    await app.expectRows(...'bca');
    await app.press('Control+2', 'Control+b', 'Control+Tab');
  });

  await test.step('rename and move the folder', async () => {
    await app.contextMenu('one', 'Rename');
    await app.page.getByRole('textbox', { name: 'New name' }).fill('a');
    await app.press('Enter');
    await app.expectRows('shelf', 'a');
    await app.dragOnto('a', app.row('shelf'));
    await app.expectRows('shelf');
  });

  await test.step('the settings are kept, also after a restart', async () => {
    await app.press('Control+Tab');
    await app.expectRows(...'bca');
    await app.restart();
    await app.expectRows(...'bca');
    await expect(app.button('Thumbnails')).toHaveAttribute('aria-pressed', 'true');
    await expect(app.button('Bookmark this folder')).toHaveAttribute('aria-pressed', 'true');
  });
});
