// Playwright cannot control other programs or the system's dialogs, so these tests use the X server directly.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { fill, pagesText } from '../../src/testing/folders.ts';
import { App, test } from '../app.ts';
import { hasTools, hoverUntil, screenPointOf, xdotool } from '../x11.ts';

test.skip(!hasTools('xdotool', 'xclip', 'xvfb-run'), 'these tests need xdotool, xclip and Xvfb');

// Move the real pointer to a corner. Over a window, it would cause mouse events in later tests.
test.afterEach(() => {
  xdotool('mousemove', 1439, 899);
});

test('a file that is dragged to a second app is copied between two rows there', async ({ app }) => {
  const other = new App(join(app.home, 'other'));
  await other.open(['x', 'y', 'z']);
  try {
    await app.open({ a: 'A', b: '' });
    await app.resize(700, 500);
    await other.resize(700, 500, 720);
    const [x, y] = await screenPointOf(app, 'a', 0.5);
    await hoverUntil([x, y], app.page.locator('.item:hover'));
    xdotool('mousedown', 1);
    await hoverUntil([x + 30, y], app.page.locator('.ghost'));
    await hoverUntil(await screenPointOf(other, 'y', 0.5), other.page.getByText('Copy into “book”'));
    await hoverUntil(await screenPointOf(other, 'y', 0.96), other.page.getByText('Copy here'));
    xdotool('mouseup', 1);
    await other.expectRows('x', 'y', 'a', 'z');
    expect(other.read('a')).toBe('A');
    expect(app.read('a')).toBe('A');
    expect(pagesText(other.folder)).toBe('order:\n  - x\n  - "y"\n  - a\n  - z\n');
    await other.button('Undo: Copy “a”').click();
    await other.expectRows('x', 'y', 'z');
    expect(fs.readdirSync(other.folder)).toEqual(['x', 'y', 'z']);
  } finally {
    xdotool('mouseup', 1);
    await other.electron.close();
  }
});

/** The arguments that make xclip use the clipboard's list of files. */
const URI_LIST = ['-selection', 'clipboard', '-t', 'text/uri-list'];

test('other programs can read a copied file from the clipboard', async ({ app }) => {
  await app.open(['a é']);
  await app.press('ArrowDown', 'Control+c');
  await expect(app.status).toContainText('ready to copy');
  expect(execFileSync('xclip', [...URI_LIST, '-o'], { encoding: 'utf8' })).toBe(`file://${app.folder}/a%20%C3%A9\r\n`);
});

test('a file that another program has copied can be pasted', async ({ app }) => {
  await app.open({ 'a é': '', '../elsewhere/b #1': 'B' });
  // The app's own earlier copy must not be pasted.
  await app.press('ArrowDown', 'Control+c');
  await expect(app.status).toContainText('ready to copy');
  const list = join(fill(app.home, { list: `file://${app.home}/elsewhere/b%20%231\r\n` }), 'list');
  const xclip = spawn('xclip', [...URI_LIST, '-quiet', list], { stdio: 'ignore' });
  try {
    await expect.poll(() => String(spawnSync('xclip', [...URI_LIST, '-o']).stdout)).toContain('elsewhere');
    await app.press('Control+v');
    await app.expectRows('a é', 'b #1');
    expect(app.read('b #1')).toBe('B');
    expect(app.read('../elsewhere/b #1')).toBe('B');
  } finally {
    xclip.kill();
  }
});

/** Waits for the system dialog whose title matches, and presses the keys in it until it closes. */
async function answerDialog(title, ...keys) {
  const findWindow = () => String(spawnSync('xdotool', ['search', '--onlyvisible', '--name', title]).stdout).trim();
  await expect.poll(findWindow).not.toBe('');
  await expect(() => {
    if (findWindow()) spawnSync('xdotool', ['windowfocus', '--sync', findWindow(), 'key', ...keys], { timeout: 2000 });
    expect(findWindow()).toBe('');
  }).toPass({ intervals: [700] });
}

test('the system’s save dialog chooses the file for an export', async ({ app }) => {
  await app.open({ 'a.mp3': '', 'b.flac': '', 'c.txt': '', 'more/d': '', 'pages.yaml': 'order: [b]' });
  await app.menu('exportPlaylist');
  const target = app.page.getByRole('textbox', { name: 'Save as' });
  await expect(target).toHaveValue(/m3u8$/);
  await target.fill('book.m3u');
  await expect(app.dialog).toContainText('2 files will be exported to “book.m3u”');
  await app.button('Choose…').click();
  await answerDialog('^Export To$', 'Return');
  await expect(target).toHaveValue(`${app.folder}/book.m3u`);
  await app.button('Export').click();
  await expect(app.page.getByRole('note')).toContainText('Exported 2 files');
  expect(app.read('book.m3u')).toBe('#EXTM3U\n#EXTINF:-1,b\nb.flac\n#EXTINF:-1,a\na.mp3\n');
});

test('the system’s folder dialog opens a folder', async ({ app }) => {
  await app.open(['a', 'more/d']);
  await app.button('Open Folder…').click();
  // The dialog starts in "book". Leave that folder, so that choosing it in the dialog has a visible effect.
  await app.row('more').dblclick();
  await app.expectRows('d');
  await answerDialog('^Open Folder$', 'alt+o');
  await app.expectRows('more', 'a');
});

test('the mouse’s side buttons go back and forward', async ({ app }) => {
  await app.open(['in/a']);
  await app.press('Enter');
  await app.expectRows('a');
  await hoverUntil(await screenPointOf(app, 'a', 0.5), app.page.locator('.item:hover'));
  xdotool('click', 8);
  await app.expectRows('in');
  xdotool('click', 9);
  await app.expectRows('a');
});
