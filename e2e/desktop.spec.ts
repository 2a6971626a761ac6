// These go through the X server itself, since other programs and the system's dialogs are out of the page's reach.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { fill, pagesText } from '../src/testing/folders.ts';
import { App, test } from './app.ts';
import { hasTools, hoverUntil, onScreen, xdotool } from './x11.ts';

test.skip(!hasTools('xdotool', 'xclip', 'xvfb-run'), 'they need xdotool, xclip and Xvfb');

// Left over a window, the real pointer would send it moves of its own during other tests.
test.afterEach(() => void xdotool('mousemove', 1439, 899));

test('files are dragged out to another program, which places them between its rows', async ({ app }) => {
  const other = new App(join(app.home, 'other'));
  await other.open(['x', 'y', 'z']);
  try {
    await app.open({ a: 'A', b: '' });
    await app.resize(700, 500);
    await other.resize(700, 500, 720);
    const [x, y] = await onScreen(app, 'a', 0.5);
    await hoverUntil([x, y], app.page.locator('.item:hover'));
    xdotool('mousedown', 1);
    await hoverUntil([x + 30, y], app.page.locator('.ghost'));
    await hoverUntil(await onScreen(other, 'y', 0.5), other.page.getByText('Copy into “book”'));
    await hoverUntil(await onScreen(other, 'y', 0.96), other.page.getByText('Copy to this place'));
    xdotool('mouseup', 1);
    await other.shows('x', 'y', 'a', 'z');
    expect([other.read('a'), app.read('a'), pagesText(other.folder)]).toEqual([
      'A',
      'A',
      'order:\n  - x\n  - "y"\n  - a\n  - z\n',
    ]);
    await other.button('Undo copy of “a”').click();
    await other.shows('x', 'y', 'z');
    expect(fs.readdirSync(other.folder)).toEqual(['x', 'y', 'z']);
  } finally {
    xdotool('mouseup', 1);
    await other.electron.close();
  }
});

test('files are copied to and pasted from other programs', async ({ app }) => {
  await app.open({ 'a é': '', '../elsewhere/b #1': 'B' });
  const uriList = ['-selection', 'clipboard', '-t', 'text/uri-list'];
  await app.press('ArrowDown', 'Control+c');
  await expect(app.status).toContainText('ready to be copied');
  expect(execFileSync('xclip', [...uriList, '-o'], { encoding: 'utf8' })).toBe(`file://${app.folder}/a%20%C3%A9\r\n`);
  const list = join(fill(app.home, { list: `file://${app.home}/elsewhere/b%20%231\r\n` }), 'list');
  const owner = spawn('xclip', [...uriList, '-quiet', list], { stdio: 'ignore' });
  try {
    await expect.poll(() => String(spawnSync('xclip', [...uriList, '-o']).stdout)).toContain('elsewhere');
    await app.press('Control+v');
    await app.shows('a é', 'b #1');
    expect([app.read('b #1'), app.read('../elsewhere/b #1')]).toEqual(['B', 'B']);
  } finally {
    owner.kill();
  }
});

async function answerDialog(title, ...keys) {
  const find = () => String(spawnSync('xdotool', ['search', '--onlyvisible', '--name', title]).stdout).trim();
  await expect.poll(find).not.toBe('');
  await expect(() => {
    if (find()) spawnSync('xdotool', ['windowfocus', '--sync', find(), 'key', ...keys], { timeout: 2000 });
    expect(find()).toBe('');
  }).toPass({ intervals: [700] });
}

test('the system’s dialogs save a playlist and open a folder', async ({ app }) => {
  await app.open({ 'a.mp3': '', 'b.flac': '', 'c.txt': '', 'more/d': '', 'pages.yaml': 'order: [b]' });
  await app.menu('exportPlaylist');
  const target = app.page.getByRole('textbox', { name: 'Save as' });
  await expect(target).toHaveValue(/m3u8$/);
  await target.fill('book.m3u');
  await expect(app.dialog).toContainText('Exports 2 files to “book.m3u”');
  await app.button('Choose…').click();
  await answerDialog('^Export to$', 'Return');
  await expect(target).toHaveValue(`${app.folder}/book.m3u`);
  await app.button('Export').click();
  await expect(app.page.getByRole('note')).toContainText('2 files exported');
  expect(app.read('book.m3u')).toBe('#EXTM3U\n#EXTINF:-1,b\nb.flac\n#EXTINF:-1,a\na.mp3\n');
  await app.button('Open Folder…').click();
  // The dialog opens on the folder shown, so choosing that one must lead back to it.
  await app.row('more').dblclick();
  await app.shows('d');
  await answerDialog('^Open Folder$', 'alt+o');
  await app.shows('b.flac', 'a.mp3', 'book.m3u', 'c.txt', 'more');
});

test('the mouse’s side buttons go back and forward', async ({ app }) => {
  await app.open(['in/a']);
  await app.press('Enter');
  await app.shows('a');
  await hoverUntil(await onScreen(app, 'a', 0.5), app.page.locator('.item:hover'));
  xdotool('click', 8);
  await app.shows('in');
  xdotool('click', 9);
  await app.shows('a');
});
