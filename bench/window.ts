import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { _electron, type Page } from '@playwright/test';
import { report } from './measure.ts';
import { folderOf } from './names.ts';

const FINAL = '[role=grid][aria-busy=false]';

/** From the last key or mouse press that `act` makes until the frame after the list is final again. */
async function timeToPaint(page: Page, act: () => Promise<unknown>): Promise<number> {
  const clock = await page.evaluateHandle((final) => {
    let start = 0;
    for (const type of ['keydown', 'mouseup'])
      addEventListener(
        type,
        (event) => {
          start = event.timeStamp;
        },
        true,
      );
    const elapsed = new Promise<number>((done) => {
      new MutationObserver(() => {
        if (document.querySelector(final))
          requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
      }).observe(document.body, { subtree: true, attributeFilter: ['aria-busy'] });
    });
    return { elapsed };
  }, FINAL);
  await act();
  return Math.round(await clock.evaluate(({ elapsed }) => elapsed));
}

async function longestTaskUnderArrowKey(page: Page): Promise<number | string> {
  const tasks = await page.evaluateHandle(() => {
    const durations: number[] = [];
    new PerformanceObserver((list) => durations.push(...list.getEntries().map(({ duration }) => duration))).observe({
      type: 'longtask',
    });
    return durations;
  });
  for (let press = 0; press < 200; press++) await page.keyboard.press('ArrowDown');
  return Math.max(0, ...(await tasks.jsonValue())) || 'under 50';
}

function proportionalMegabytes(pids: number[]): number {
  const kilobytes = pids.map((pid) =>
    Number(/^Pss: +(\d+)/m.exec(fs.readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))?.[1]),
  );
  return Math.round(kilobytes.reduce((sum, each) => sum + each) / 1024);
}

export async function benchWindow(sizes: number[]): Promise<void> {
  for (const size of sizes) {
    const folder = folderOf(size);
    const home = fs.mkdtempSync(join(tmpdir(), 'orderdir-home-'));
    const args = [resolve('.'), ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []), dirname(folder)];
    const app = await _electron.launch({
      executablePath: process.env.ELECTRON_EXEC_PATH,
      args,
      env: { ...process.env, HOME: home, XDG_CONFIG_HOME: home },
    });
    try {
      const page = await app.firstWindow();
      const press = (key: string): Promise<number> => timeToPaint(page, () => page.keyboard.press(key));
      await page.getByRole('rowheader', { name: String(size), exact: true }).click();
      await page.waitForTimeout(1000);
      const enter = await press('Enter');
      await page.waitForTimeout(1000);
      const memory =
        process.platform === 'linux'
          ? proportionalMegabytes(await app.evaluate(({ app }) => app.getAppMetrics().map(({ pid }) => pid)))
          : 'unknown';
      const arrow = await longestTaskUnderArrowKey(page);
      const reverse = await timeToPaint(page, () => page.getByRole('columnheader', { name: 'Name' }).click());
      const folders = await timeToPaint(page, () => page.getByRole('checkbox', { name: 'Folders first' }).click());
      await page.keyboard.press('Control+f');
      const filter = await press('r');
      const nextKey = await press('e');
      await press('Escape');
      const back = await press('Backspace').then(() => press('Enter'));
      const move = size <= 100_000 ? await press('Control+Shift+End') : 'not run';
      const reread = await press('F5');
      const bySize = await timeToPaint(page, () => page.getByRole('columnheader', { name: 'Size' }).click());
      report(`window ${size} (ms)`, {
        enter,
        reverse,
        'folders first': folders,
        filter,
        'next filter key': nextKey,
        'move to end': move,
        reread,
        'by size': bySize,
        'going back': back,
        'longest task under ↓': arrow,
        'PSS MB': memory,
      });
    } finally {
      await app.close();
      fs.rmSync(join(folder, 'pages.yaml'), { force: true });
      fs.rmSync(home, { recursive: true });
    }
  }
}
