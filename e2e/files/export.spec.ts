// The Export dialog, and Export again.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { mountDrive } from '../../src/testing/drives.ts';
import { fill, mediaSamples } from '../../src/testing/folders.ts';
import { type App, test } from '../app.ts';

/** The paths in one of the dialog's lists, such as "Preview". */
const listed = (app: App, name: string) => app.page.getByRole('list', { name }).locator('b');
/** The lines of a playlist that are not comments. */
const tracksOf = (playlist: string) => playlist.split('\n').filter((line) => /^[^#]/.test(line));

test('Export again repeats the export that was set up in the dialog, also after a restart', async ({ app }) => {
  await app.open({ 'a.md': 'a', 'part/b.md': 'b', 'part/c.md': 'c', 'x.png': '', 'pages.yaml': 'order: [a, part, x]' });

  await test.step('the dialog suggests a format and previews the result', async () => {
    await app.press('Control+e');
    await expect(app.page.getByRole('radio', { name: 'One text file' })).toBeChecked();
    await expect(app.page.getByRole('radio', { name: 'Playlist' })).toHaveCount(0);
    await expect(listed(app, 'Preview')).toHaveText(['a.md', 'part/b.md', 'part/c.md']);
    await expect(listed(app, 'Left out')).toHaveText(['x.png']);
  });

  await test.step('export numbered copies', async () => {
    await app.page.getByRole('radio', { name: 'Numbered copies' }).check();
    await expect(listed(app, 'Preview')).toHaveText(['01_a.md', '02_part/', '01_b.md', '02_c.md', '03_x.png']);
    await app.page.getByRole('checkbox', { name: 'Combine all subfolders into one list' }).check();
    await app.page.getByRole('textbox', { name: 'Name pattern' }).fill('{name}');
    await expect(app.button('Export')).toBeDisabled();
    await app.page.getByRole('textbox', { name: 'Name pattern' }).fill('{n} {name}');
    await app.button('Export').click();
    await expect(app.page.getByRole('note')).toContainText('Exported 4 files to “book in order”');
    await app.expectOnDisk('../book in order', '01 a.md', '02 b.md', '03 c.md', '04 x.png');
  });

  await test.step('export again in a new order', async () => {
    await app.restart();
    await app.drag('x.png', 'above', 'a.md');
    await app.press('Control+Shift+e');
    await app.expectOnDisk('../book in order', '01 x.png', '02 a.md', '03 b.md', '04 c.md');
    await expect(app.button('Open')).toBeVisible();
  });

  await test.step('a copy that was edited is not replaced without a question', async () => {
    fill(app.home, { 'book in order/02 a.md': 'edited there' });
    await app.press('Control+Shift+e');
    await expect(app.dialog).toContainText('An item named “book in order” already exists');
    await expect(app.page.getByRole('list', { name: 'Replaced items' })).toContainText('02 a.md');
    await app.button('Keep both').click();
    await expect(app.page.getByRole('note')).toContainText('book in order (2)');
    await app.button('Open').click();
    await app.expectRows('01 x.png', '02 a.md', '03 b.md', '04 c.md');
  });
});

test('Export again keeps and lists numbered items that the user put in the target folder', async ({ app }) => {
  await app.open({ 'a.png': 'a', 'b.md': 'b', 'c.zip': 'c' });
  fill(app.home, { 'book in order/04_diploma.pdf': 'mine', 'book in order/05_references/x.pdf': 'mine' });
  await app.press('Control+e');
  await expect(app.page.getByRole('radio', { name: 'Numbered copies' })).toBeChecked();
  await app.button('Export').click();
  await expect(app.page.getByRole('list', { name: 'Kept items' })).toContainText('04_diploma.pdf');
  await app.button('Replace').click();
  await expect(app.page.getByRole('note')).toContainText(
    'These items were already there and not changed: “04_diploma.pdf”, “05_references”',
  );
  await app.drag('c.zip', 'above', 'a.png');
  await app.press('Control+Shift+e');
  await app.expectOnDisk('../book in order', '01_c.zip', '02_a.png', '03_b.md', '04_diploma.pdf', '05_references');
});

test('Export again to a full USB stick offers to delete the earlier copies', async ({ app }) => {
  const stick = mountDrive('memory');
  test.skip(!stick, 'the test needs Linux and permission to mount');
  try {
    await app.open({ 'a.bin': Buffer.alloc(4.5e6, 'a'), 'b.bin': Buffer.alloc(4.5e6, 'b') });
    await app.press('Control+e');
    await app.page.getByRole('radio', { name: 'Numbered copies' }).check();
    await app.page.getByRole('textbox', { name: 'Save as' }).fill(stick.path);
    await app.button('Export').click();
    await expect(app.page.getByRole('note')).toContainText('Exported 2 files');
    await app.drag('b.bin', 'above', 'a.bin');
    await app.press('Control+Shift+e');
    await expect(app.dialog).toContainText('The export needs 9 MB, but the drive has only 7.8 MB free');
    await app.button('Delete permanently').click();
    await expect.poll(() => fs.readdirSync(stick.path).sort()).toEqual(['01_b.bin', '02_a.bin']);
  } finally {
    stick.remove();
  }
});

test('selected pictures are exported as a PDF, without a damaged picture', async ({ app }) => {
  const pictures = mediaSamples('pictures');
  app.installScript('xdg-open', 'echo "$1" > "$HOME/opened"');
  await app.open({
    'a.heic': pictures['halves.heic'],
    'b.webp': pictures['halves.webp'],
    'c.jpg': 'damaged',
    'd.jpg': pictures['halves.jpg'],
  });
  await app.press('Home', 'Shift+ArrowDown', 'Shift+ArrowDown', 'Control+e');
  await expect(listed(app, 'Preview')).toHaveText(['a.heic', 'b.webp', 'c.jpg']);
  await app.press('Enter');
  await expect(app.alert).toContainText('“c.jpg” was left out. It is damaged.');
  await expect(app.page.getByRole('note')).toContainText('Exported 2 files to “book.pdf”. 1 item was left out.');
  await app.button('Open').click();
  await expect(() => expect(fs.readFileSync(join(app.home, 'opened'), 'utf8')).toBe(`${app.home}/book.pdf\n`)).toPass();
});

/** The tracks of an album on three discs, in the order that an export should give them. */
const TRACKS = ['CD1/2.mp3', 'CD1/1.mp3', 'CD2/1.mp3', 'CD10/1.mp3'];

async function openDiscs(app: App) {
  const track = mediaSamples()['alpha.mp3'];
  await app.open({ ...Object.fromEntries(TRACKS.map((name) => [name, track])), 'CD1/pages.yaml': 'order: ["2"]' });
}

test('the tracks in several subfolders are exported as one playlist', async ({ app }) => {
  await openDiscs(app);
  await app.press('Control+e');
  await expect(listed(app, 'Preview')).toHaveText(TRACKS);
  await app.press('Enter');
  await expect(app.button('Open')).toBeVisible();
  expect(tracksOf(app.read('book.m3u8'))).toEqual(TRACKS);
  expect(app.read('book.m3u8')).toContain('#EXTINF:3,2');
});

test('search results are exported in the order of their folders', async ({ app }) => {
  await openDiscs(app);
  await app.press('Control+Shift+f');
  await app.page.keyboard.type('mp3');
  await app.expectRows('1.mp3', '1.mp3', '1.mp3', '2.mp3');
  await app.press('Control+e');
  await expect(listed(app, 'Preview')).toHaveText(TRACKS);
});

test('search results can be sorted by the Folder column', async ({ app }) => {
  await openDiscs(app);
  await app.press('Control+Shift+f');
  await app.page.keyboard.type('mp3');
  await app.expectRows('1.mp3', '1.mp3', '1.mp3', '2.mp3');
  await app.page.getByRole('columnheader', { name: 'Folder' }).click();
  await app.expectRows('1.mp3', '2.mp3', '1.mp3', '1.mp3');
  await expect(app.page.getByRole('gridcell', { name: /^CD/ })).toHaveText(['CD1', 'CD1', 'CD2', 'CD10']);
});

test('a long export shows its progress, and leaves no file when it is cancelled', async ({ app }) => {
  app.makeHuge('huge.bin', 200e9);
  await app.open([]);
  await app.press('Control+e');
  await app.page.getByRole('radio', { name: 'Zip archive' }).check();
  await app.button('Export').click();
  await expect(app.page.locator('.status-bar')).toContainText('of 200 GB');
  await app.button('Cancel').click();
  await expect(app.status).toContainText('Cancelled: Export');
  expect(fs.readdirSync(app.home).filter((name) => /zip|part/.test(name))).toEqual([]);
});

test('Export again stops and names a subfolder whose pages.yaml is broken', async ({ app }) => {
  await app.open({ 'sub/x.md': 'x', 'sub/y.md': 'y', 'sub/pages.yaml': 'order: [y, x]' });
  await app.press('Control+e');
  await expect(listed(app, 'Preview')).toHaveText(['sub/y.md', 'sub/x.md']);
  await app.press('Enter');
  await expect(app.button('Open')).toBeVisible();
  fill(app.folder, { 'sub/pages.yaml': '<<<<<<< HEAD\norder: [y, x]\n' });
  await app.restart();
  await app.press('Control+Shift+e');
  await expect(app.dialog).toContainText(
    /sub” cannot be used.*two versions conflict.* The items in that folder will be sorted by name/,
  );
  await app.press('Escape');
  expect(app.read('../book.md')).toMatch(/^y\s+x/);
});
