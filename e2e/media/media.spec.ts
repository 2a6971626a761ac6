// Thumbnails, previews, and sorting by the details of photos and music.
import fs from 'node:fs';
import { join } from 'node:path';
import { PDFDocument } from '@cantoo/pdf-lib';
import { expect } from '@playwright/test';
import { fill, mediaSamples, pagesText } from '../../src/testing/folders.ts';
import { numberedNames, test } from '../app.ts';

const samples = mediaSamples();

test('thumbnails are made, can be reordered, and are remembered for the folder', async ({ app }) => {
  const { 'red.jpg': red, 'blue.jpg': blue, 'clip.webm': clip } = samples;
  await app.open({ 'a.jpg': red, 'b.jpg': blue, 'c.webm': clip, 'd.jpg': 'damaged', 'e.txt': '', 'f/': '' });
  await app.resize(720, 700);
  await app.press('Control+2');
  const picture = (name) => app.row(name).locator('img');

  await test.step('pictures and videos get thumbnails', async () => {
    await expect(picture('a.jpg')).toHaveJSProperty('naturalWidth', 64);
    // b.jpg is stored sideways as 640 × 480. Its thumbnail is rotated and scaled down to 192 × 256.
    await expect(picture('b.jpg')).toHaveJSProperty('naturalWidth', 192);
    await expect(picture('c.webm')).toHaveJSProperty('naturalWidth', 96);
    await expect(picture('d.jpg')).toHaveCount(0);
  });

  await test.step('reorder with the mouse and the keyboard', async () => {
    await app.row('e.txt').dragTo(app.row('a.jpg'), { targetPosition: { x: 12, y: 60 } });
    await app.expectRows('f', 'e.txt', 'a.jpg', 'b.jpg', 'c.webm', 'd.jpg');
    await app.press('ArrowDown');
    await app.expectSelected('c.webm');
    await app.press('ArrowLeft', 'Control+Shift+ArrowUp', 'Control+Shift+ArrowRight');
    await app.expectRows('f', 'b.jpg', 'e.txt', 'a.jpg', 'c.webm', 'd.jpg');
    expect(pagesText(app.folder)).toBe('order:\n  - f\n  - b\n  - e\n  - a\n  - c\n  - d\n');
  });

  await test.step('a changed file gets a new thumbnail', async () => {
    fill(app.folder, { 'a.jpg': blue });
    await expect(picture('a.jpg')).toHaveJSProperty('naturalWidth', 192);
  });

  await test.step('only this folder keeps the layout after a restart', async () => {
    await app.restart();
    await expect(picture('b.jpg')).toBeVisible();
    await app.press('Backspace');
    await expect(app.button('List')).toHaveAttribute('aria-pressed', 'true');
  });
});

test('only the visible thumbnails are in the page, and the first and last can be reached', async ({ app }) => {
  await app.open(numberedNames(1000));
  await app.press('End', 'Control+2');
  await expect(app.button('Thumbnails')).toHaveAttribute('aria-pressed', 'true');
  await expect(app.row('row999')).toBeInViewport();
  expect(await app.page.getByRole('row').count()).toBeLessThan(80);
  await app.press('Home');
  await expect(app.row('row000')).toBeInViewport();
});

test('the preview shows the audio, video, picture or text at the cursor', async ({ app }) => {
  fill(app.folder, { ...samples, 'huge.log': 'é line\n'.repeat(20_000), 'hurt.png': 'x' });
  app.makeHuge('huge.log', 50e9);
  await app.open([]);
  const preview = app.page.getByRole('complementary', { name: 'Preview' });
  await app.press('Space');

  await test.step('audio', async () => {
    await expect(preview).toContainText('AlbumDawn');
    await expect.poll(() => preview.locator('audio').evaluate((audio) => Math.round(audio.duration))).toBe(3);
  });

  await test.step('video', async () => {
    await app.row('clip.webm').click();
    await expect(preview.locator('video')).toHaveJSProperty('videoWidth', 96);
  });

  await test.step('a picture', async () => {
    await app.row('blue.jpg').click();
    await expect(preview.getByRole('img', { name: 'blue.jpg' })).toHaveJSProperty('naturalHeight', 640);
  });

  await test.step('a huge text file', async () => {
    await app.row('huge.log').click();
    await expect(preview.getByRole('textbox')).toHaveValue(/^é line\n/);
    await expect(preview).toContainText('Only the beginning');
  });

  await test.step('a damaged picture', async () => {
    await app.press('ArrowDown');
    await expect(preview).toContainText('damaged');
  });

  await app.press('Space');
  await expect(preview).toBeHidden();
});

test('the Albums and Photos presets sort by media details, and columns show those details', async ({ app }) => {
  const { 'alpha.mp3': alpha, 'beta.flac': beta, 'red.jpg': red, 'blue.jpg': blue } = samples;
  await app.open({ 'a.mp3': alpha, 'b.flac': beta, 'c.mp3': 'damaged', 'd.jpg': blue, 'e.jpg': red });
  await app.press('Control+j');

  await test.step('sort and group by album', async () => {
    await app.button('Albums').click();
    await app.expectRows('b.flac', 'a.mp3', 'c.mp3', 'd.jpg', 'e.jpg');
    await expect(app.page.getByRole('gridcell', { name: /^(Dawn|No album)$/ })).toHaveText(['Dawn', 'No album']);
    await expect(app.row('a.mp3').getByRole('gridcell').first()).toHaveText('10');
  });

  await test.step('the Track column stays in manual order', async () => {
    await app.drag('e.jpg', 'above', 'b.flac');
    await app.expectRows('e.jpg', 'b.flac', 'a.mp3', 'c.mp3', 'd.jpg');
    await expect(app.row('b.flac').getByRole('gridcell').first()).toHaveText('2');
  });

  await test.step('return to Albums, and replace the saved order', async () => {
    await app.button(/^Sort by .* again$/).click();
    await expect(app.button('Albums')).toHaveAttribute('aria-pressed', 'true');
    await app.drag('c.mp3', 'above', 'b.flac');
    await app.button('Replace the saved order').click();
    await app.expectRows('c.mp3', 'b.flac', 'a.mp3', 'd.jpg', 'e.jpg');
  });

  await test.step('sort by date taken', async () => {
    await app.button('Photos').click();
    await app.expectRows('e.jpg', 'd.jpg', 'a.mp3', 'b.flac', 'c.mp3');
  });

  await test.step('the Resolution column follows a changed file', async () => {
    await app.button('Newest first').click();
    await app.page.getByText('Columns', { exact: true }).click();
    await app.page.getByRole('checkbox', { name: 'Resolution' }).check();
    await expect(app.row('e.jpg')).toContainText('64 × 48');
    fill(app.folder, { 'e.jpg': blue });
    await expect(app.row('e.jpg')).toContainText('480 × 640');
  });
});

test('the tags of many tracks are cached, until the version of the tag reader changes', async ({ app }) => {
  const tracks = Object.fromEntries(numberedNames(400).map((name) => [`${name}.mp3`, samples['alpha.mp3']]));
  const flacPath = join(fill(app.folder, { ...tracks, 'z.flac': samples['beta.flac'] }), 'z.flac');
  fs.utimesSync(flacPath, 1e9, 1e9);
  await app.open([]);
  await app.menu('sortAlbums');
  const firstRow = () => app.page.getByRole('rowheader').first();
  await expect(firstRow()).toHaveText('z.flac');
  const cacheFolder = join(app.dataFolder, 'media');
  await expect(() =>
    expect(fs.readFileSync(join(cacheFolder, fs.readdirSync(cacheFolder)[0]), 'utf8')).toContain('z.flac'),
  ).toPass();

  await test.step('the next start uses the cache', async () => {
    await app.electron.close();
    // Erase the tags but keep the size and the time. The file can now come first only if the cache is used.
    fs.writeFileSync(flacPath, Buffer.alloc(samples['beta.flac'].length));
    fs.utimesSync(flacPath, 1e9, 1e9);
    await app.launch();
    await expect(firstRow()).toHaveText('z.flac');
  });

  await test.step('an entry from an older tag reader is ignored', async () => {
    await app.electron.close();
    const cache = join(cacheFolder, fs.readdirSync(cacheFolder)[0]);
    // Remove the reader's version number from the entry for z.flac.
    fs.writeFileSync(cache, fs.readFileSync(cache, 'utf8').replace(/(?<="z\.flac",\[")\d+:/, ''));
    await app.launch();
    await expect(app.page.getByRole('rowheader').nth(1)).toHaveText('row001.mp3');
  });
});

/** Opens one file of each format that needs its own decoder, as thumbnails and with the preview. */
async function openSpecialFormats(app) {
  const pictures = mediaSamples('pictures');
  const tags = mediaSamples('tags');
  const document = await PDFDocument.create();
  document.addPage([200, 100]).drawText('page', { x: 9, y: 9 });
  document.addPage([100, 200]).drawText('page', { x: 9, y: 9 });
  await app.open({
    'a.pdf': await document.save(),
    'b.heic': pictures['halves.heic'],
    'c.tif': pictures['halves.tif'],
    'd.nef': tags['preview.nef'],
    'e.mp3': tags['cover.mp3'],
    'f.mts': tags['camera.mts'],
  });
  await app.press('Control+2', 'Space');
}

const expectImageSize = (image, size) =>
  expect.poll(() => image.evaluate(({ naturalWidth, naturalHeight }) => `${naturalWidth}×${naturalHeight}`)).toBe(size);

test('a PDF has a thumbnail, and a preview of each page', async ({ app }) => {
  await openSpecialFormats(app);
  const preview = app.page.getByRole('complementary', { name: 'Preview' });
  await expect(preview).toContainText('Page 1 of 2');
  await app.button('Next page').click();
  await expect
    .poll(() => preview.getByRole('img', { name: 'Page 2' }).evaluate(({ width, height }) => height / width))
    .toBe(2);
  await expectImageSize(app.row('a.pdf').locator('img'), '256×128');
});

test('HEIC, TIFF, RAW files and album covers have thumbnails and previews', async ({ app }) => {
  await openSpecialFormats(app);
  const preview = app.page.getByRole('complementary', { name: 'Preview' });
  // The metadata of d.nef says that the camera was rotated, so that picture is taller than it is wide.
  for (const [name, size] of [
    ['b.heic', '128×64'],
    ['c.tif', '64×32'],
    ['d.nef', '32×64'],
    ['e.mp3', '64×32'],
  ]) {
    await app.row(name).click();
    await expectImageSize(app.row(name).locator('img'), size);
    await expectImageSize(preview.getByRole('img', { name }), size);
  }
  await app.row('f.mts').click();
  await expect(preview).toContainText('32 × 16');
});

test('Ctrl+] makes the thumbnails larger', async ({ app }) => {
  await app.open(['a']);
  await app.press('Control+2');
  await expect(app.button('Thumbnails')).toHaveAttribute('aria-pressed', 'true');
  await app.press('Control+]');
  await expect(app.page.getByRole('slider', { name: 'Thumbnail size' })).toHaveValue('3');
  expect((await app.row('a').boundingBox()).height).toBe(224);
});

test('photo thumbnails keep their dates after a move to manual order and a restart', async ({ app }) => {
  const { 'red.jpg': red, 'blue.jpg': blue } = mediaSamples();
  await app.open({ 'red.jpg': red, 'blue.jpg': blue });
  await app.menu('sortPhotos');
  await app.expectRows('red.jpg', 'blue.jpg');
  await app.press('Control+2', 'Home', 'Control+Shift+End');
  await app.expectRows('blue.jpg', 'red.jpg');
  await app.restart();
  await expect(app.row('red.jpg')).toContainText('2021');
  await app.button('Sort by Taken again').click();
  await app.expectRows('red.jpg', 'blue.jpg');
});
