// Helpers for tests that use the real pointer and keyboard of the X server.
import { execFileSync, spawnSync } from 'node:child_process';
import { expect } from '@playwright/test';

export const hasTools = (...tools: string[]) => tools.every((tool) => spawnSync('which', [tool]).status === 0);

/** Moves the real pointer back and forth by a few pixels at a point on the screen, until `element` is visible. */
export async function hoverUntil([x, y]: number[], element) {
  let attempt = 0;
  await expect(async () => {
    xdotool('mousemove', x + (attempt % 2) * 3, y);
    attempt++;
    await expect(element).toBeVisible({ timeout: 200 });
  }).toPass({ intervals: [20], timeout: 15_000 });
}

/** Returns the screen coordinates of a point in a row. `heightFraction` is 0 at the row's top and 1 at its bottom. */
export async function screenPointOf(app, name, heightFraction) {
  const box = await app.row(name).boundingBox();
  const { x, y } = await app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].getContentBounds(),
  );
  return [x + box.x + 100, y + box.y + box.height * heightFraction].map(Math.round);
}

export const xdotool = (...args: unknown[]) => execFileSync('xdotool', args.map(String), { encoding: 'utf8' }).trim();
