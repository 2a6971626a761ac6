// Runs the real file managers Dolphin and Nemo next to the app, on one X display.
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { expect } from '@playwright/test';
import { fill } from '../../src/testing/folders.ts';
import { test } from '../app.ts';
import { hoverUntil, screenPointOf, xdotool } from '../x11.ts';

/** The distance of the other file manager's window from the left edge of the screen. */
const MANAGER_X = 740;
/**
 * The screen coordinates of the first item and of blank space in each manager, when it runs as root with its defaults.
 */
const MANAGERS = {
  dolphin: { firstItem: [1065, 187], blank: [1250, 400] },
  nemo: { firstItem: [980, 165], blank: [1250, 400] },
};

async function startManager(app, name, folder) {
  const env = { ...app.env, XDG_RUNTIME_DIR: app.home, NO_AT_BRIDGE: '1' };
  const child = spawn('dbus-run-session', [name, folder], { env, detached: true, stdio: 'ignore' });
  const findWindow = () =>
    String(spawnSync('xdotool', ['search', '--onlyvisible', '--name', '^theirs']).stdout)
      .trim()
      .split('\n')[0];
  await expect.poll(findWindow, { timeout: 40_000 }).not.toBe('');
  const window = findWindow();
  xdotool('windowsize', window, 680, 500, 'windowmove', window, MANAGER_X, 0);
  await delay(2000);
  return { window, stop: () => process.kill(-child.pid, 'SIGKILL') };
}

for (const [name, { firstItem, blank }] of Object.entries(MANAGERS))
  test(`copy, cut and drag work in both directions with ${name}`, async ({ app }) => {
    await app.open({ 'copied é': '1', 'cut #': '2', dragged: '3' });
    await app.resize(700, 500);
    const theirFolder = join(fill(app.home, ['theirs/']), 'theirs');
    const expectInTheirFolder = (...names) =>
      expect.poll(() => fs.readdirSync(theirFolder).sort(), { timeout: 20_000 }).toEqual(names);
    const manager = await startManager(app, name, theirFolder);
    const pressInManager = async (point, ...keys) => {
      xdotool('windowactivate', '--sync', manager.window, 'mousemove', ...point, 'click', 1);
      for (const key of keys) {
        await delay(700);
        xdotool('key', key);
      }
      await delay(700);
    };
    const replaceTheirFiles = async (file) => {
      for (const old of fs.readdirSync(theirFolder)) fs.rmSync(join(theirFolder, old));
      fill(theirFolder, { [file]: file });
      await delay(1500);
    };
    try {
      await test.step('copy from the app', async () => {
        await app.contextMenu('copied é', 'Copy');
        await expect(app.status).toContainText('ready to copy');
        await pressInManager(blank, 'ctrl+v');
        await expectInTheirFolder('copied é');
      });

      await test.step('cut from the app', async () => {
        await app.contextMenu('cut #', 'Cut');
        await expect(app.status).toContainText('ready to move');
        await pressInManager(blank, 'ctrl+v');
        await expectInTheirFolder('copied é', 'cut #');
        await app.expectRows('copied é', 'dragged');
      });

      await test.step('copy from the manager', async () => {
        await replaceTheirFiles('their copy');
        await pressInManager(blank, 'ctrl+a', 'ctrl+c');
        await app.press('Control+v');
        await app.expectRows('copied é', 'dragged', 'their copy');
        await expectInTheirFolder('their copy');
      });

      await test.step('cut from the manager', async () => {
        await replaceTheirFiles('their cut');
        await pressInManager(blank, 'ctrl+a', 'ctrl+x');
        await app.press('Control+v');
        await app.expectRows('copied é', 'dragged', 'their copy', 'their cut');
        await expectInTheirFolder();
      });

      await test.step('drag from the manager', async () => {
        await replaceTheirFiles('their drag');
        xdotool('mousemove', ...firstItem, 'mousedown', 1);
        for (const step of [5, 15, 30]) {
          await delay(200);
          xdotool('mousemove', firstItem[0] - step, firstItem[1] + step);
        }
        const dropPoint = await screenPointOf(app, 'copied é', 0.96);
        await hoverUntil(dropPoint, app.page.getByText('Copy here'));
        // The manager learns that the app accepts the drop only when the pointer moves again.
        for (const step of [5, 10, 15]) {
          await delay(200);
          xdotool('mousemove', dropPoint[0] + step, dropPoint[1]);
        }
        await expect(app.page.locator('[data-dragging]')).toHaveCount(0);
        xdotool('mouseup', 1);
        await app.expectRows('copied é', 'their drag', 'dragged', 'their copy', 'their cut');
      });

      await test.step('drag from the app', async () => {
        const [x, y] = await screenPointOf(app, 'dragged', 0.5);
        await hoverUntil([x, y], app.page.locator('.item:hover'));
        xdotool('mousedown', 1);
        await hoverUntil([x + 30, y], app.page.locator('.ghost'));
        for (const step of [0, 10, 20, 30]) {
          await delay(400);
          xdotool('mousemove', blank[0] - step, blank[1]);
        }
        // Hold Ctrl during the drop. Otherwise Dolphin asks whether to copy or move.
        xdotool('keydown', 'ctrl', 'mousemove', ...blank, 'sleep', 0.5, 'mouseup', 1, 'sleep', 0.5, 'keyup', 'ctrl');
        await expectInTheirFolder('dragged', 'their drag');
        expect(app.read('dragged')).toBe('3');
      });
    } finally {
      xdotool('mouseup', 1, 'keyup', 'ctrl');
      manager.stop();
    }
  });
