import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { PLATFORM } from '../src/disk/fs/fs.ts';
import { hasPipes } from '../src/testing/abilities.ts';
import { fill } from '../src/testing/folders.ts';
import { numbered, test } from './app.ts';

test('cut rows are dimmed, and a second paste takes no new file of the old name', async ({ app }) => {
  await app.open({ 'in/': '', 'other/': '', a: 'first' });
  await app.press('End', 'Control+x');
  await expect(app.row('a')).toHaveAttribute('aria-description', 'Cut');
  await app.choose('in', 'Paste into folder');
  await app.shows('in', 'other');
  fill(app.folder, { a: 'second' });
  await expect(app.row('a')).not.toHaveAttribute('aria-description');
  await app.choose('other', 'Paste into folder');
  await expect(app.status).toContainText('Nothing to paste');

  await app.press('End', 'Control+x');
  await expect(app.row('a')).toHaveAttribute('aria-description', 'Cut');
  fs.renameSync(join(app.folder, 'a'), join(app.folder, 'b'));
  fill(app.folder, { a: 'third' });
  await app.choose('other', 'Paste into folder');
  await expect(app.alert).toContainText('“a” was not moved: another item has taken its place');
  expect([app.read('in/a'), app.read('a'), fs.readdirSync(join(app.folder, 'other'))]).toEqual(['first', 'third', []]);
});

test('when another folder takes the path shown, its files are not acted on, and the list follows', async ({ app }) => {
  test.skip(PLATFORM.watchesLock, 'there no folder above the one shown can be renamed');
  fill(app.folder, { 'proj/docs/a': 'old', 'proj/docs/b': '' });
  await app.launch(join(app.folder, 'proj/docs'));
  await app.row('a').click();
  fs.renameSync(join(app.folder, 'proj'), join(app.folder, 'was'));
  fill(app.folder, { 'proj/docs/a': 'new' });
  await app.press('Delete');
  await app.shows('a');
  await app.selects();
  await app.press('Delete');
  fs.renameSync(join(app.folder, 'proj'), join(app.folder, 'then'));
  await expect(app.alert.last()).toContainText('This folder does not exist');
  expect([app.read('was/docs/a'), app.read('then/docs/a')]).toEqual(['old', 'new']);
});

test('a name being typed outlasts arrivals, and a refused one does not come back later', async ({ app }) => {
  await app.open(['in/x', 'm.txt', 'z.txt']);
  const field = app.page.getByRole('textbox', { name: 'New name' });
  await app.choose('m.txt', 'Rename');
  await expect(field).toBeFocused();
  await app.page.keyboard.type('holiday ');
  fill(app.folder, ['a.txt']);
  await expect(app.row('a.txt')).toBeVisible();
  await app.page.keyboard.type('plan\n');
  await app.shows('in', 'a.txt', 'holiday plan.txt', 'z.txt');
  await app.press('F2');
  await expect(field).toBeFocused();
  await app.page.keyboard.type('z\n');
  await expect(app.alert).toContainText('already exists');
  await app.menu('up');
  await app.shows('book');
  await app.menu('back');
  await app.shows('in', 'a.txt', 'holiday plan.txt', 'z.txt');
  await expect(field).toBeHidden();
});

test('Delete acts on what has the focus', async ({ app }) => {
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
  await app.shows('a');
});

test('conflicts are answered one by one or for all, folders merge, and a late one is asked about', async ({ app }) => {
  const items = { 'd/new': '', w: 'w', x: 'x', y: 'y', 'z/d/old': '', 'z/w': 'old', 'z/x': 'old' };
  await app.open(items);
  await app.press('Control+a');
  await app.row('z').click({ modifiers: ['ControlOrMeta'] });
  await app.press('Control+c');
  await app.choose('z', 'Paste into folder');
  await app.button('Merge').click();
  await app.page.getByRole('checkbox', { name: 'Do this for all 2' }).check();
  fill(app.folder, { 'z/y': 'saved meanwhile' });
  await app.button('Replace').click();
  await expect(app.dialog).toHaveAccessibleName('The name “y” is taken');
  await app.button('Skip').click();
  await expect(app.status).toContainText('3 items copied');
  await app.holds('z/d', 'new', 'old');
  expect(['z/w', 'z/x', 'z/y'].map(app.read)).toEqual(['w', 'x', 'saved meanwhile']);
});

test('every failure of a batch is listed, outlasts navigation, and is retried', async ({ app }) => {
  test.skip(!hasPipes, 'it needs pipes');
  fill(app.folder, ['a/x', 'b/x', 'c/x', 'to/']);
  for (const name of 'ab') execFileSync('mkfifo', [join(app.folder, name, 'pipe')]);
  await app.open([]);
  await app.press('Home', 'Shift+ArrowDown', 'Shift+ArrowDown', 'Control+c', 'End', 'Enter', 'Control+v');
  await app.shows('c');
  await app.press('Backspace');
  await app.shows('a', 'b', 'c', 'to');
  await expect(app.alert).toContainText(/“a” was not copied.*“b” was not copied/);
  await app.button('Details').click();
  await expect(app.page.getByRole('list', { name: 'Failures' }).getByRole('listitem')).toHaveCount(2);
  for (const name of 'ab') fs.unlinkSync(join(app.folder, name, 'pipe'));
  await app.button('Retry').click();
  await app.holds('to', 'a', 'b', 'c');
  await expect(app.alert).toBeHidden();
});

test('a killed copy leaves no partial file, a killed renumbering is rolled back, and undo outlasts both', async ({
  app,
}) => {
  test.slow();
  const names = numbered(8000).map((name) => `many/${name}`);
  app.makeHuge('huge');
  await app.open(['a', ...names]);
  await app.row('a').click();
  await app.press('Delete');
  await app.selects('huge');
  await app.press('Control+d');
  await expect(app.row('huge (2)')).toBeVisible();
  await app.kill();
  await app.launch();
  await expect(app.alert).toContainText('The copy of “huge” was interrupted. Nothing was changed');
  await app.holds('', 'huge', 'many');

  await app.row('many').dblclick();
  await expect(app.status).toContainText('8,000 items');
  await app.menu('numberFiles');
  await expect(app.button('Rename')).toBeEnabled();
  const pid = await app.electron.evaluate(() => process.pid);
  const closed = app.electron.waitForEvent('close');
  const watcher = fs.watch(join(app.folder, 'many')).once('change', () => process.kill(pid, 'SIGKILL'));
  await app.press('Enter').catch(() => undefined);
  await closed;
  watcher.close();
  await app.launch(app.folder);
  await expect(app.alert).toContainText('renaming of 8,000 items was interrupted');
  await app.holds('many', ...numbered(8000));
  await app.button('Undo trashing of “a”').click();
  await app.shows('many', 'a', 'huge');
});

test('a job whose thread crashes keeps what it had finished, and Activity undoes that', async ({ app }) => {
  app.makeHuge('huge');
  await app.open({ a: 'new', 'to/a': 'old' });
  await app.press('End', 'Shift+ArrowUp', 'Control+c', 'Home', 'Enter', 'Control+v');
  await app.button('Replace').click();
  await app.shows('a', 'huge');
  await app.crashThread('job-thread');
  await expect(app.alert).toContainText('What it had finished has been kept');
  await app.shows('a');
  await app.holds('to', 'a');
  expect(app.read('to/a')).toBe('new');
  await app.button('Details').click();
  await expect(app.button('Resume')).toBeVisible();
  await app.button('Undo').click();
  await expect.poll(() => fs.existsSync(join(app.folder, 'to/a')) && app.read('to/a')).toBe('old');
  await expect(app.button('Resume')).toBeHidden();
});

test('a killed paste is resumed from Activity after the next start, and lands in its order', async ({ app }) => {
  app.makeHuge('huge');
  await app.open({ z: 'z', a: 'a', 'to/': '', 'pages.yaml': 'order: [to, z, huge, a]' });
  await app.press('End', 'Shift+ArrowUp', 'Shift+ArrowUp', 'Control+c', 'Home', 'Enter', 'Control+v');
  await app.shows('huge', 'z');
  await app.kill();
  fs.truncateSync(join(app.folder, 'huge'), 10);
  await app.launch(join(app.folder, 'to'));
  await app.shows('z');
  await app.button('Details').click();
  const row = app.page.getByRole('complementary', { name: 'Activity' }).getByRole('listitem').first();
  await expect(row).toContainText('Unfinished');
  await expect(row.getByRole('time')).toHaveText(/\d:\d\d/);
  await app.button('Resume').click();
  await app.shows('z', 'huge', 'a');
});

test('Ctrl+Z stops at a permanent deletion, and Activity asks before it trashes an only copy', async ({ app }) => {
  await app.open({ 'card/a': 'a', 'card/b': 'b', 'photos/': '' });
  await app.press('Enter');
  await app.shows('a', 'b');
  await app.press('Control+a', 'Control+c', 'Backspace', 'End', 'Enter', 'Control+v');
  await expect(app.status).toContainText('2 items copied');
  fs.rmSync(join(app.folder, 'card'), { recursive: true });
  await app.restart();
  await app.press('Home', 'Shift+Delete');
  await app.button('Delete for good').click();
  await app.shows('b');
  await app.press('Control+z');
  await expect(app.alert).toContainText('was permanent, and cannot be undone');
  await app.menu('activity');
  await app.button('Undo').click();
  await expect(app.dialog).toContainText('this may be the only copy');
  await app.press('Enter');
  await expect(app.dialog).toBeHidden();
  await app.holds('photos', 'b');
  await app.button('Undo').click();
  await app.button('Undo anyway').click();
  await app.holds('photos');
});

test('the window does not close on a job that then fails', async ({ app }) => {
  test.skip(!hasPipes, 'it needs pipes');
  fill(app.folder, ['a', 'z/', 'to/a']);
  execFileSync('mkfifo', [join(app.folder, 'z/pipe')]);
  await app.open([]);
  await app.press('End', 'Shift+ArrowUp', 'Control+c', 'Home', 'Enter', 'Control+v');
  await expect(app.dialog).toBeVisible();
  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await expect(app.page.getByText('will close when this is done')).toBeVisible();
  await app.button('Keep both').click();
  await expect(app.alert).toContainText('“z” was not copied');
  await expect(app.status).not.toContainText('will close');
  await app.press('Backspace');
  await app.shows('to', 'z', 'a');
});

test('a renamed or moved folder keeps its sort, pins, layout, tabs and bookmarks, as do those below it', async ({
  app,
}) => {
  await app.open(['one/sub/a', 'one/sub/b', 'one/sub/c', 'shelf/']);
  await app.choose('one', 'Pin to bottom');
  await app.shows('shelf', 'one');
  await app.press('Control+t');
  await app.row('one').dblclick();
  await app.row('sub').dblclick();
  await app.page.getByRole('columnheader', { name: 'Name' }).click();
  await app.choose('b', 'Pin to top');
  await app.shows(...'bca');
  await app.press('Control+2', 'Control+b', 'Control+Tab');
  await app.choose('one', 'Rename');
  await app.page.getByRole('textbox', { name: 'New name' }).fill('a');
  await app.press('Enter');
  await app.shows('shelf', 'a');
  await app.dragOnto('a', app.row('shelf'));
  await app.shows('shelf');
  await app.press('Control+Tab');
  await app.shows(...'bca');
  await app.restart();
  await app.shows(...'bca');
  await expect(app.button('Thumbnails')).toHaveAttribute('aria-pressed', 'true');
  await expect(app.button('Bookmark this folder')).toHaveAttribute('aria-pressed', 'true');
});
