import { expect } from '@playwright/test';
import { mediaSamples, pagesText } from '../src/testing/folders.ts';
import { test } from './app.ts';

const { 'alpha.mp3': track, 'clip.webm': clip, 'red.jpg': red, 'blue.jpg': blue } = mediaSamples();

/** Ten minutes of silence, so that a track is still playing however slow the machine is. */
function silence() {
  const header = Buffer.from(
    '524946460000000057415645666d742010000000010001' + '00401f0000401f00000100080064617461003e4900',
    'hex',
  );
  return Buffer.concat([header, Buffer.alloc(4_800_000, 128)]);
}

test('Play goes on from the cursor in order, past what cannot be played, and while one browses', async ({ app }) => {
  const long = silence();
  const order = 'order: [a, z, notes, in, last, m]';
  await app.open({
    'a.wav': long,
    'z.wav': long,
    'notes.txt': '',
    'in/1.ape': 'x',
    'in/2.webm': clip,
    'in/3.mp3': track,
    'last.wav': long,
    'm.wav': long,
    'pages.yaml': order,
  });
  const player = app.page.getByRole('region', { name: 'Player' });
  await app.choose('z.wav', 'Play from here');
  await expect(player).toContainText('z.wav2 of 7');
  await expect(player.locator('audio')).toHaveJSProperty('paused', false);
  await app.button('Previous').click();
  await expect(player).toContainText('a.wav1 of 7');
  await app.drag('m.wav', 'above', 'z.wav');
  await app.shows('a.wav', 'm.wav', 'z.wav', 'notes.txt', 'in', 'last.wav');
  await app.press('Control+.');
  await expect(player).toContainText('m.wav2 of 7');
  await app.press('Alt+ArrowUp', 'Control+.', 'Control+.');
  await expect(player).toContainText('last.wav7 of 7 · “1.ape” cannot be played here', { timeout: 30_000 });
  await expect.poll(() => player.locator('audio').evaluate((audio) => audio.currentTime)).toBeGreaterThan(0);
  await app.button('Stop playing').click();
  await expect(player).toBeHidden();
});

test('the slideshow goes by keys and by its timer, and moves the picture that it shows', async ({ app }) => {
  await app.open({ 'a.jpg': red, 'a.xmp': '', 'b.jpg': blue, 'c.webm': clip, 'd.jpg': red });
  const show = app.page.getByRole('dialog', { name: 'Slideshow' });
  await app.press('F9');
  await expect(show.getByRole('img', { name: 'a.jpg' })).toHaveJSProperty('naturalWidth', 64);
  await app.press('ArrowRight', 'Control+Shift+ArrowLeft');
  await expect(show).toContainText('1 of 4 · b.jpg');
  expect(pagesText(app.folder)).toBe('order:\n  - b\n  - a\n  - c\n  - d\n');
  await app.press('ArrowRight');
  await show.getByRole('combobox').selectOption('2');
  await app.button('Play').click();
  await expect(show).toContainText('4 of 4 · d.jpg', { timeout: 30_000 });
  await app.press('Escape');
  await expect(app.grid).toBeFocused();
  await app.selects('d.jpg');

  await app.row('b.jpg').click({ modifiers: ['ControlOrMeta'] });
  await app.press('Space');
  await expect(app.page.getByRole('complementary', { name: 'Preview' }).getByRole('figure')).toHaveText([
    '1 · b.jpg',
    '5 · d.jpg',
  ]);
  await app.choose('b.jpg', 'Compare two pictures');
  await expect(app.dialog.getByRole('img', { name: /jpg/ })).toHaveCount(2);
  await app.press('Escape');
  await app.selects('b.jpg', 'd.jpg');
});
