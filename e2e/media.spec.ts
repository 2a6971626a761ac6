import fs from 'node:fs';
import { join } from 'node:path';
import { PDFDocument } from '@cantoo/pdf-lib';
import { expect } from '@playwright/test';
import { fill, mediaSamples, pagesText } from '../src/testing/folders.ts';
import { numbered, test } from './app.ts';

const samples = mediaSamples();

test('thumbnails are made, reordered by mouse and keys, and remembered for the folder', async ({ app }) => {
  const { 'red.jpg': red, 'blue.jpg': blue, 'clip.webm': clip } = samples;
  await app.open({ 'a.jpg': red, 'b.jpg': blue, 'c.webm': clip, 'd.jpg': 'damaged', 'e.txt': '', 'f/': '' });
  await app.resize(720, 700);
  await app.press('Control+2');
  const picture = (name) => app.row(name).locator('img');
  await expect(picture('a.jpg')).toHaveJSProperty('naturalWidth', 64);
  // Turned upright, and scaled down.
  await expect(picture('b.jpg')).toHaveJSProperty('naturalWidth', 192);
  await expect(picture('c.webm')).toHaveJSProperty('naturalWidth', 96);
  await expect(picture('d.jpg')).toHaveCount(0);
  await app.row('e.txt').dragTo(app.row('a.jpg'), { targetPosition: { x: 12, y: 60 } });
  await app.shows('f', 'e.txt', 'a.jpg', 'b.jpg', 'c.webm', 'd.jpg');
  await app.press('ArrowDown');
  await app.selects('c.webm');
  await app.press('ArrowLeft', 'Control+Shift+ArrowUp', 'Control+Shift+ArrowRight');
  await app.shows('f', 'b.jpg', 'e.txt', 'a.jpg', 'c.webm', 'd.jpg');
  expect(pagesText(app.folder)).toBe('order:\n  - f\n  - b\n  - e\n  - a\n  - c\n  - d\n');
  fill(app.folder, { 'a.jpg': blue });
  await expect(picture('a.jpg')).toHaveJSProperty('naturalWidth', 192);
  await app.restart();
  await expect(picture('b.jpg')).toBeVisible();
  await app.press('Backspace');
  await expect(app.button('List')).toHaveAttribute('aria-pressed', 'true');
});

test('only the tiles on screen exist, and the last is reached', async ({ app }) => {
  await app.open(numbered(1000));
  await app.press('End', 'Control+2');
  await expect(app.button('Thumbnails')).toHaveAttribute('aria-pressed', 'true');
  await expect(app.row('row999')).toBeInViewport();
  expect(await app.page.getByRole('row').count()).toBeLessThan(80);
  await app.press('Home');
  await expect(app.row('row000')).toBeInViewport();
});

test('the preview follows the cursor through text, pictures, audio and video', async ({ app }) => {
  fill(app.folder, { ...samples, 'huge.log': 'é line\n'.repeat(20_000), 'hurt.png': 'x' });
  app.makeHuge('huge.log', 50e9);
  await app.open([]);
  const pane = app.page.getByRole('complementary', { name: 'Preview' });
  await app.press('Space');
  await expect(pane).toContainText('AlbumDawn');
  await expect.poll(() => pane.locator('audio').evaluate((audio) => Math.round(audio.duration))).toBe(3);
  await app.row('clip.webm').click();
  await expect(pane.locator('video')).toHaveJSProperty('videoWidth', 96);
  await app.row('blue.jpg').click();
  await expect(pane.getByRole('img', { name: 'blue.jpg' })).toHaveJSProperty('naturalHeight', 640);
  await app.row('huge.log').click();
  await expect(pane.getByRole('textbox')).toHaveValue(/^é line\n/);
  await expect(pane).toContainText('Only the beginning');
  await app.press('ArrowDown');
  await expect(pane).toContainText('damaged');
  await app.press('Space');
  await expect(pane).toBeHidden();
});

test('media keys sort, group and fill columns, and follow a changed file', async ({ app }) => {
  const { 'alpha.mp3': alpha, 'beta.flac': beta, 'red.jpg': red, 'blue.jpg': blue } = samples;
  await app.open({ 'a.mp3': alpha, 'b.flac': beta, 'c.mp3': 'damaged', 'd.jpg': blue, 'e.jpg': red });
  await app.press('Control+j');
  await app.button('Albums').click();
  await app.shows('b.flac', 'a.mp3', 'c.mp3', 'd.jpg', 'e.jpg');
  await expect(app.page.getByRole('gridcell', { name: /^(Dawn|No album)$/ })).toHaveText(['Dawn', 'No album']);
  await expect(app.row('a.mp3').getByRole('gridcell').first()).toHaveText('10');
  await app.drag('e.jpg', 'above', 'b.flac');
  await app.shows('e.jpg', 'b.flac', 'a.mp3', 'c.mp3', 'd.jpg');
  await expect(app.row('b.flac').getByRole('gridcell').first()).toHaveText('2');
  await app.button(/^Back to/).click();
  await expect(app.button('Albums')).toHaveAttribute('aria-pressed', 'true');
  await app.drag('c.mp3', 'above', 'b.flac');
  await app.button('Replace the saved order').click();
  await app.shows('c.mp3', 'b.flac', 'a.mp3', 'd.jpg', 'e.jpg');
  await app.button('Photos').click();
  await app.shows('e.jpg', 'd.jpg', 'a.mp3', 'b.flac', 'c.mp3');
  await app.button('Newest first').click();
  await app.page.getByText('Columns', { exact: true }).click();
  await app.page.getByRole('checkbox', { name: 'Resolution' }).check();
  await expect(app.row('e.jpg')).toContainText('64 × 48');
  fill(app.folder, { 'e.jpg': blue });
  await expect(app.row('e.jpg')).toContainText('480 × 640');
});

test('many tracks are read in the background, and remembered until they or their reader change', async ({ app }) => {
  const tracks = Object.fromEntries(numbered(400).map((name) => [`${name}.mp3`, samples['alpha.mp3']]));
  const last = join(fill(app.folder, { ...tracks, 'z.flac': samples['beta.flac'] }), 'z.flac');
  fs.utimesSync(last, 1e9, 1e9);
  await app.open([]);
  await app.menu('sortAlbums');
  const first = () => app.page.getByRole('rowheader').first();
  await expect(first()).toHaveText('z.flac');
  const store = join(app.data, 'media');
  await expect(() =>
    expect(fs.readFileSync(join(store, fs.readdirSync(store)[0]), 'utf8')).toContain('z.flac'),
  ).toPass();
  await app.electron.close();
  // Only the cache can still know this file's tags.
  fs.writeFileSync(last, Buffer.alloc(samples['beta.flac'].length));
  fs.utimesSync(last, 1e9, 1e9);
  await app.launch();
  await expect(first()).toHaveText('z.flac');
  // What an earlier reader has cached does not count.
  await app.electron.close();
  const cache = join(store, fs.readdirSync(store)[0]);
  fs.writeFileSync(cache, fs.readFileSync(cache, 'utf8').replace(/(?<="z\.flac",\[")\d+:/, ''));
  await app.launch();
  await expect(app.page.getByRole('rowheader').nth(1)).toHaveText('row001.mp3');
});

test('PDFs, HEIC, TIFF, RAW files and covers have thumbnails and previews, at a size of one’s choice', async ({
  app,
}) => {
  const [pictures, tags] = [mediaSamples('pictures'), mediaSamples('tags')];
  const document = await PDFDocument.create();
  for (const size of [
    [200, 100],
    [100, 200],
  ])
    document.addPage(size).drawText('page', { x: 9, y: 9 });
  await app.open({
    'a.pdf': await document.save(),
    'b.heic': pictures['halves.heic'],
    'c.tif': pictures['halves.tif'],
    'd.nef': tags['preview.nef'],
    'e.mp3': tags['cover.mp3'],
    'f.mts': tags['camera.mts'],
  });
  await app.press('Control+2', 'Space');
  const pane = app.page.getByRole('complementary', { name: 'Preview' });
  const sizeOf = (image) => () =>
    image.evaluate(({ naturalWidth, naturalHeight }) => `${naturalWidth}×${naturalHeight}`);
  await expect(pane).toContainText('Page 1 of 2');
  await app.button('Next page').click();
  await expect
    .poll(() => pane.getByRole('img', { name: 'Page 2' }).evaluate(({ width, height }) => height / width))
    .toBe(2);
  await expect.poll(sizeOf(app.row('a.pdf').locator('img'))).toBe('256×128');
  // The RAW file says that it was taken upright.
  for (const [name, size] of [
    ['b.heic', '128×64'],
    ['c.tif', '64×32'],
    ['d.nef', '32×64'],
    ['e.mp3', '64×32'],
  ]) {
    await app.row(name).click();
    await expect.poll(sizeOf(app.row(name).locator('img'))).toBe(size);
    await expect.poll(sizeOf(pane.getByRole('img', { name }))).toBe(size);
  }
  await app.row('f.mts').click();
  await expect(pane).toContainText('32 × 16');
  await app.press('Control+]');
  await expect(app.page.getByRole('slider', { name: 'Thumbnail size' })).toHaveValue('3');
  expect((await app.row('f.mts').boundingBox()).height).toBe(224);
});
