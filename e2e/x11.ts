import { execFileSync, spawnSync } from 'node:child_process';
import { expect } from '@playwright/test';

export const hasTools = (...tools: string[]) => tools.every((tool) => spawnSync('which', [tool]).status === 0);

/** Keeps the real pointer stirring at a point until `isSeen` holds, as a hand would. */
export async function hoverUntil([x, y]: number[], isSeen) {
  let turn = 0;
  await expect(async () => {
    xdotool('mousemove', x + (turn++ % 2) * 3, y);
    await expect(isSeen).toBeVisible({ timeout: 200 });
  }).toPass({ intervals: [20], timeout: 15_000 });
}

export async function onScreen(app, name, down) {
  const box = await app.row(name).boundingBox();
  const { x, y } = await app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].getContentBounds(),
  );
  return [x + box.x + 100, y + box.y + box.height * down].map(Math.round);
}

export const xdotool = (...args: unknown[]) => execFileSync('xdotool', args.map(String), { encoding: 'utf8' }).trim();
