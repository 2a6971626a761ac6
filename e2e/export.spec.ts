import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { mountDrive } from '../src/testing/drives.ts';
import { fill, mediaSamples } from '../src/testing/folders.ts';
import { type App, test } from './app.ts';

const listed = (app: App, name: string) => app.page.getByRole('list', { name }).locator('b');
const tracksOf = (text: string) => text.split('\n').filter((line) => /^[^#]/.test(line));

test('the dialog previews an export, which is done again in one step, also after a restart', async ({ app }) => {
  await app.open({ 'a.md': 'a', 'part/b.md': 'b', 'part/c.md': 'c', 'x.png': '', 'pages.yaml': 'order: [a, part, x]' });
  await app.press('Control+e');
  await expect(app.page.getByRole('radio', { name: 'One text' })).toBeChecked();
  await expect(app.page.getByRole('radio', { name: 'Playlist' })).toHaveCount(0);
  await expect(listed(app, 'Preview')).toHaveText(['a.md', 'part/b.md', 'part/c.md']);
  await expect(listed(app, 'Left out')).toHaveText(['x.png']);
  await app.page.getByRole('radio', { name: 'Numbered copies' }).check();
  await expect(listed(app, 'Preview')).toHaveText(['01_a.md', '02_part/', '01_b.md', '02_c.md', '03_x.png']);
  await app.page.getByRole('checkbox', { name: 'As one sequence' }).check();
  await app.page.getByRole('textbox', { name: 'Pattern' }).fill('{name}');
  await expect(app.button('Export')).toBeDisabled();
  await app.page.getByRole('textbox', { name: 'Pattern' }).fill('{n} {name}');
  await app.button('Export').click();
  await expect(app.page.getByRole('note')).toContainText('4 files exported to “book in order”');
  await app.holds('../book in order', '01 a.md', '02 b.md', '03 c.md', '04 x.png');

  await app.restart();
  await app.drag('x.png', 'above', 'a.md');
  await app.press('Control+Shift+e');
  await app.holds('../book in order', '01 x.png', '02 a.md', '03 b.md', '04 c.md');
  await expect(app.button('Open')).toBeVisible();
  fill(app.home, { 'book in order/02 a.md': 'edited there' });
  await app.press('Control+Shift+e');
  await expect(app.dialog).toContainText('The name “book in order” is taken');
  await expect(app.page.getByRole('list', { name: 'Replaced items' })).toContainText('02 a.md');
  await app.button('Keep both').click();
  await expect(app.page.getByRole('note')).toContainText('book in order (2)');
  await app.button('Open').click();
  await app.shows('01 x.png', '02 a.md', '03 b.md', '04 c.md');
});

test('Export again keeps the numbered items of the user, and names them', async ({ app }) => {
  await app.open({ 'a.png': 'a', 'b.md': 'b', 'c.zip': 'c' });
  fill(app.home, { 'book in order/04_diploma.pdf': 'mine', 'book in order/05_references/x.pdf': 'mine' });
  await app.press('Control+e');
  await expect(app.page.getByRole('radio', { name: 'Numbered copies' })).toBeChecked();
  await app.button('Export').click();
  await expect(app.page.getByRole('list', { name: 'Kept items' })).toContainText('04_diploma.pdf');
  await app.button('Replace').click();
  await expect(app.page.getByRole('note')).toContainText('Kept there: “04_diploma.pdf”, “05_references”');
  await app.drag('c.zip', 'above', 'a.png');
  await app.press('Control+Shift+e');
  await app.holds('../book in order', '01_c.zip', '02_a.png', '03_b.md', '04_diploma.pdf', '05_references');
});

test('Export again to a stick without room offers to delete the earlier copies', async ({ app }) => {
  const stick = mountDrive('memory');
  test.skip(!stick, 'it needs Linux, and the right to mount');
  try {
    await app.open({ 'a.bin': Buffer.alloc(4.5e6, 'a'), 'b.bin': Buffer.alloc(4.5e6, 'b') });
    await app.press('Control+e');
    await app.page.getByRole('radio', { name: 'Numbered copies' }).check();
    await app.page.getByRole('textbox', { name: 'Save as' }).fill(stick.path);
    await app.button('Export').click();
    await expect(app.page.getByRole('note')).toContainText('2 files exported');
    await app.drag('b.bin', 'above', 'a.bin');
    await app.press('Control+Shift+e');
    await expect(app.dialog).toContainText('The export needs 9 MB, and the drive has 7.8 MB free');
    await app.button('Delete permanently').click();
    await expect.poll(() => fs.readdirSync(stick.path).sort()).toEqual(['01_b.bin', '02_a.bin']);
  } finally {
    stick.remove();
  }
});

test('a selection becomes a PDF, less a damaged picture, and is opened', async ({ app }) => {
  const pictures = mediaSamples('pictures');
  app.script('xdg-open', 'echo "$1" > "$HOME/opened"');
  await app.open({
    'a.heic': pictures['halves.heic'],
    'b.webp': pictures['halves.webp'],
    'c.jpg': 'damaged',
    'd.jpg': pictures['halves.jpg'],
  });
  await app.press('Home', 'Shift+ArrowDown', 'Shift+ArrowDown', 'Control+e');
  await expect(listed(app, 'Preview')).toHaveText(['a.heic', 'b.webp', 'c.jpg']);
  await app.press('Enter');
  await expect(app.alert).toContainText('“c.jpg” was left out: it is damaged');
  await expect(app.page.getByRole('note')).toContainText('2 files exported to “book.pdf”, 1 left out');
  await app.button('Open').click();
  await expect(() => expect(fs.readFileSync(join(app.home, 'opened'), 'utf8')).toBe(`${app.home}/book.pdf\n`)).toPass();
});

test('discs give one playlist from their parent and from a search, whose Folder column sorts', async ({ app }) => {
  const tracks = ['CD1/2.mp3', 'CD1/1.mp3', 'CD2/1.mp3', 'CD10/1.mp3'];
  const track = mediaSamples()['alpha.mp3'];
  await app.open({ ...Object.fromEntries(tracks.map((name) => [name, track])), 'CD1/pages.yaml': 'order: ["2"]' });
  await app.press('Control+e');
  await expect(listed(app, 'Preview')).toHaveText(tracks);
  await app.press('Enter');
  await expect(app.button('Open')).toBeVisible();
  expect([tracksOf(app.read('book.m3u8')), app.read('book.m3u8')]).toEqual([
    tracks,
    expect.stringContaining('#EXTINF:3,2'),
  ]);
  await app.press('Control+Shift+f');
  await app.page.keyboard.type('mp3');
  await app.shows('1.mp3', '1.mp3', '1.mp3', '2.mp3');
  await app.press('Control+e');
  await expect(listed(app, 'Preview')).toHaveText(tracks);
  await app.press('Escape');
  await app.page.getByRole('columnheader', { name: 'Folder' }).click();
  await app.shows('1.mp3', '2.mp3', '1.mp3', '1.mp3');
  await expect(app.page.getByRole('gridcell', { name: /^CD/ })).toHaveText(['CD1', 'CD1', 'CD2', 'CD10']);
});

test('a long export shows its progress, and Cancel leaves nothing', async ({ app }) => {
  app.makeHuge('huge.bin', 200e9);
  await app.open([]);
  await app.press('Control+e');
  await app.page.getByRole('radio', { name: 'Zip archive' }).check();
  await app.button('Export').click();
  await expect(app.page.locator('.status-bar')).toContainText('of 200 GB');
  await app.button('Cancel').click();
  await expect(app.status).toContainText('Cancelled the export');
  expect(fs.readdirSync(app.home).filter((name) => /zip|part/.test(name))).toEqual([]);
});

test('a subfolder whose order cannot be read stops Export again and the numbering, and is named', async ({ app }) => {
  await app.open({ 'sub/x.md': 'x', 'sub/y.md': 'y', 'sub/pages.yaml': 'order: [y, x]' });
  await app.press('Control+e');
  await expect(listed(app, 'Preview')).toHaveText(['sub/y.md', 'sub/x.md']);
  await app.press('Enter');
  await expect(app.button('Open')).toBeVisible();
  fill(app.folder, { 'sub/pages.yaml': '<<<<<<< HEAD\norder: [y, x]\n' });
  await app.restart();
  await app.press('Control+Shift+e');
  await expect(app.dialog).toContainText(/sub” cannot be read.*conflict markers. Its items would come by name/);
  await app.press('Escape');
  expect(app.read('../book.md')).toMatch(/^y\s+x/);

  await app.menu('numberFiles');
  await app.page.getByRole('checkbox', { name: /subfolders/ }).check();
  await expect(app.dialog).toContainText('Mend or remove that file first');
  await expect(app.button('Rename')).toBeDisabled();
});
