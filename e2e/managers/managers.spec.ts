// The real Dolphin and Nemo, beside the app on one X display.
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { expect } from '@playwright/test';
import { fill } from '../../src/testing/folders.ts';
import { test } from '../app.ts';
import { hoverUntil, onScreen, xdotool } from '../x11.ts';

const LEFT = 740;
/** Where each shows its first item, and has blank space, on the screen, as root and with its usual settings. */
const MANAGERS = {
  dolphin: { first: [1065, 187], blank: [1250, 400] },
  nemo: { first: [980, 165], blank: [1250, 400] },
};

async function start(app, name, folder) {
  const env = { ...app.env, XDG_RUNTIME_DIR: app.home, NO_AT_BRIDGE: '1' };
  const child = spawn('dbus-run-session', [name, folder], { env, detached: true, stdio: 'ignore' });
  const find = () =>
    String(spawnSync('xdotool', ['search', '--onlyvisible', '--name', '^theirs']).stdout)
      .trim()
      .split('\n')[0];
  await expect.poll(find, { timeout: 40_000 }).not.toBe('');
  const window = find();
  xdotool('windowsize', window, 680, 500, 'windowmove', window, LEFT, 0);
  await delay(2000);
  return { window, stop: () => process.kill(-child.pid, 'SIGKILL') };
}

for (const [name, { first, blank }] of Object.entries(MANAGERS))
  test(`copy, cut and drag go both ways with ${name}`, async ({ app }) => {
    await app.open({ 'copied é': '1', 'cut #': '2', dragged: '3' });
    await app.resize(700, 500);
    const theirs = join(fill(app.home, ['theirs/']), 'theirs');
    const has = (...names) => expect.poll(() => fs.readdirSync(theirs).sort(), { timeout: 20_000 }).toEqual(names);
    const manager = await start(app, name, theirs);
    const inTheirs = async (point, ...keys) => {
      xdotool('windowactivate', '--sync', manager.window, 'mousemove', ...point, 'click', 1);
      for (const key of keys) await delay(700).then(() => xdotool('key', key));
      await delay(700);
    };
    const only = async (file) => {
      for (const each of fs.readdirSync(theirs)) fs.rmSync(join(theirs, each));
      fill(theirs, { [file]: file });
      await delay(1500);
    };
    try {
      await app.choose('copied é', 'Copy');
      await expect(app.status).toContainText('ready to be copied');
      await inTheirs(blank, 'ctrl+v');
      await has('copied é');
      await app.choose('cut #', 'Cut');
      await expect(app.status).toContainText('ready to be moved');
      await inTheirs(blank, 'ctrl+v');
      await has('copied é', 'cut #');
      await app.shows('copied é', 'dragged');

      await only('their copy');
      await inTheirs(blank, 'ctrl+a', 'ctrl+c');
      await app.press('Control+v');
      await app.shows('copied é', 'dragged', 'their copy');
      await has('their copy');
      await only('their cut');
      await inTheirs(blank, 'ctrl+a', 'ctrl+x');
      await app.press('Control+v');
      await app.shows('copied é', 'dragged', 'their copy', 'their cut');
      await has();

      await only('their drag');
      xdotool('mousemove', ...first, 'mousedown', 1);
      for (const step of [5, 15, 30])
        await delay(200).then(() => xdotool('mousemove', first[0] - step, first[1] + step));
      const gap = await onScreen(app, 'copied é', 0.96);
      await hoverUntil(gap, app.page.getByText('Copy to this place'));
      // The other program hears that a drop is welcome only with the next move.
      for (const step of [5, 10, 15]) await delay(200).then(() => xdotool('mousemove', gap[0] + step, gap[1]));
      await expect(app.page.locator('[data-dragging]')).toHaveCount(0);
      xdotool('mouseup', 1);
      await app.shows('copied é', 'their drag', 'dragged', 'their copy', 'their cut');

      const [x, y] = await onScreen(app, 'dragged', 0.5);
      await hoverUntil([x, y], app.page.locator('.item:hover'));
      xdotool('mousedown', 1);
      await hoverUntil([x + 30, y], app.page.locator('.ghost'));
      for (const step of [0, 10, 20, 30]) await delay(400).then(() => xdotool('mousemove', blank[0] - step, blank[1]));
      // Without a key, Dolphin asks what to do.
      xdotool('keydown', 'ctrl', 'mousemove', ...blank, 'sleep', 0.5, 'mouseup', 1, 'sleep', 0.5, 'keyup', 'ctrl');
      await has('dragged', 'their drag');
      expect(app.read('dragged')).toBe('3');
    } finally {
      xdotool('mouseup', 1, 'keyup', 'ctrl');
      manager.stop();
    }
  });
