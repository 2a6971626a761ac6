// The player and the slideshow.
import { expect } from '@playwright/test';
import { mediaSamples, pagesText } from '../../src/testing/folders.ts';
import { test } from '../app.ts';

const { 'alpha.mp3': track, 'clip.webm': clip, 'red.jpg': red, 'blue.jpg': blue } = mediaSamples();

/** A WAV file with ten minutes of silence. It is long enough to be still playing, even on a slow machine. */
function silence() {
  const header = Buffer.from(
    '524946460000000057415645666d742010000000010001' + '00401f0000401f00000100080064617461003e4900',
    'hex',
  );
  return Buffer.concat([header, Buffer.alloc(4_800_000, 128)]);
}

test('the player follows the folder’s order, and skips files that it cannot play', async ({ app }) => {
  const longTrack = silence();
  await app.open({
    'a.wav': longTrack,
    'z.wav': longTrack,
    'notes.txt': '',
    'in/1.ape': 'x',
    'in/2.webm': clip,
    'in/3.mp3': track,
    'last.wav': longTrack,
    'm.wav': longTrack,
    'pages.yaml': 'order: [a, z, notes, in, last, m]',
  });
  const player = app.page.getByRole('region', { name: 'Player' });

  await test.step('start at the chosen track', async () => {
    await app.contextMenu('z.wav', 'Play from here');
    await expect(player).toContainText('z.wav2 of 7');
    await expect(player.locator('audio')).toHaveJSProperty('paused', false);
  });

  await test.step('go to the previous track', async () => {
    await app.button('Previous').click();
    await expect(player).toContainText('a.wav1 of 7');
  });

  await test.step('a drag changes the next track', async () => {
    await app.drag('m.wav', 'above', 'z.wav');
    await app.expectRows('a.wav', 'm.wav', 'z.wav', 'notes.txt', 'in', 'last.wav');
    await app.press('Control+.');
    await expect(player).toContainText('m.wav2 of 7');
  });

  await test.step('playing continues after leaving the folder', async () => {
    await app.press('Alt+ArrowUp', 'Control+.', 'Control+.');
    await expect(player).toContainText('last.wav7 of 7 · OrderDir cannot play “1.ape”.', { timeout: 30_000 });
    await expect.poll(() => player.locator('audio').evaluate((audio) => audio.currentTime)).toBeGreaterThan(0);
  });

  await test.step('stop', async () => {
    await app.button('Stop playing').click();
    await expect(player).toBeHidden();
  });
});

test('the slideshow advances by keys and by its timer, and can move the current picture', async ({ app }) => {
  await app.open({ 'a.jpg': red, 'a.xmp': '', 'b.jpg': blue, 'c.webm': clip, 'd.jpg': red });
  const slideshow = app.page.getByRole('dialog', { name: 'Slideshow' });
  await app.press('F9');
  await expect(slideshow.getByRole('img', { name: 'a.jpg' })).toHaveJSProperty('naturalWidth', 64);
  await app.press('ArrowRight', 'Control+Shift+ArrowLeft');
  await expect(slideshow).toContainText('1 of 4 · b.jpg');
  expect(pagesText(app.folder)).toBe('order:\n  - b\n  - a\n  - c\n  - d\n');
  await app.press('ArrowRight');
  await slideshow.getByRole('combobox').selectOption('2');
  await app.button('Play').click();
  await expect(slideshow).toContainText('4 of 4 · d.jpg', { timeout: 30_000 });
  await app.press('Escape');
  await expect(app.grid).toBeFocused();
  await app.expectSelected('d.jpg');
});

test('two selected pictures can be previewed and compared side by side', async ({ app }) => {
  await app.open({
    'a.jpg': red,
    'a.xmp': '',
    'b.jpg': blue,
    'c.webm': clip,
    'd.jpg': red,
    'pages.yaml': 'order: [b, a, c, d]',
  });
  await app.row('d.jpg').click();
  await app.row('b.jpg').click({ modifiers: ['ControlOrMeta'] });
  await app.press('Space');
  await expect(app.page.getByRole('complementary', { name: 'Preview' }).getByRole('figure')).toHaveText([
    '1 · b.jpg',
    '5 · d.jpg',
  ]);
  await app.contextMenu('b.jpg', 'Compare two pictures');
  await expect(app.dialog.getByRole('img', { name: /jpg/ })).toHaveCount(2);
  await app.press('Escape');
  await app.expectSelected('b.jpg', 'd.jpg');
});
