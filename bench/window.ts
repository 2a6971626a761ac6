// Measures how fast the window reacts in a large folder, and how much memory the app uses.
import fs from 'node:fs';
import { join } from 'node:path';
import type { ElectronApplication, Page } from '@playwright/test';
import type { Bridge } from '../src/shared/contract.ts';
import { median, medianOf, report } from './measure.ts';
import { folderOf } from './names.ts';
import { FINISHED_LIST, timeToPaint, withApp } from './running-app.ts';

const RUNS = 5;
/**
 * A move to the end lists every item in pages.yaml. With more items than this, the file would be near its size limit.
 */
const MAX_SIZE_FOR_FAR_MOVES = 100_000;

/** The memory of all the app's processes as PSS (proportional set size), which counts shared memory only once. */
async function memoryMegabytes(app: ElectronApplication): Promise<number | string> {
  if (process.platform !== 'linux') return 'unknown';
  const pids = await app.evaluate(({ app }) => app.getAppMetrics().map(({ pid }) => pid));
  const kilobytes = pids.map((pid) =>
    Number(/^Pss: +(\d+)/m.exec(fs.readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))?.[1]),
  );
  return Math.round(kilobytes.reduce((sum, size) => sum + size) / 1024);
}

/**
 * Creates a file, and measures from the event that tells the window about it until the new row count is painted. This
 * leaves out the delay with which the app collects several changes into one event.
 */
async function timeOutsideChange(page: Page, folder: string): Promise<number> {
  const clock = await page.evaluateHandle(() => {
    let start = 0;
    (window as unknown as { orderdir: Bridge }).orderdir.onEvent(() => {
      start ||= performance.now();
    });
    const elapsed = new Promise<number>((done) => {
      const observer = new MutationObserver(() =>
        requestAnimationFrame(() => setTimeout(() => done(performance.now() - start))),
      );
      observer.observe(document.body, { subtree: true, attributeFilter: ['aria-rowcount'] });
    });
    return { elapsed };
  });
  const path = join(folder, 'meeting of newcomers.txt');
  fs.writeFileSync(path, '');
  const elapsed = await clock.evaluate((timer) => timer.elapsed).finally(() => fs.rmSync(path));
  await page.waitForTimeout(600);
  return Math.round(elapsed);
}

/**
 * Presses a key that moves the selected item. Returns the times until the item is `shown` at `row` (counted from 1),
 * until pages.yaml is `saved`, and until the list is `final`, which means no longer busy.
 */
async function timeMove(
  page: Page,
  folder: string,
  key: string,
  row: number,
): Promise<Record<'shown' | 'saved' | 'final', number>> {
  const savedAt = (): number => fs.statSync(join(folder, 'pages.yaml'), { throwIfNoEntry: false })?.ctimeMs ?? 0;
  await page.waitForTimeout(500);
  const pressed = await page.evaluateHandle(() => {
    const keyPress = { time: 0 };
    addEventListener(
      'keydown',
      (event) => Object.assign(keyPress, { time: performance.timeOrigin + event.timeStamp }),
      true,
    );
    return keyPress;
  });
  const shown = await timeToPaint(
    page,
    () => page.keyboard.press(key),
    `[aria-rowindex="${row + 1}"][aria-selected=true]`,
  );
  await page.waitForFunction((selector) => document.querySelector(selector), FINISHED_LIST);
  const end = Date.now();
  const start = await pressed.evaluate(({ time }) => time);
  return { shown, saved: Math.round(savedAt() - start), final: Math.round(end - start) };
}

/** Times a move of the first item to the end of the list. */
async function timeFarMove(page: Page, folder: string, size: number): ReturnType<typeof timeMove> {
  await page.keyboard.press('Home');
  return timeMove(page, folder, 'Control+Shift+End', size);
}

export async function benchWindow(sizes: number[]): Promise<void> {
  for (const size of sizes) {
    const folder = folderOf(size);
    await withApp(folder, [], async (page, app) => {
      const press = (key: string, selector?: string): Promise<number> =>
        timeToPaint(page, () => page.keyboard.press(key), selector);
      const click = (role: 'columnheader' | 'checkbox', name: string): Promise<number> =>
        timeToPaint(page, () => page.getByRole(role, { name }).click());
      const figures: Record<string, number | string> = { enter: await press('Enter') };
      await page.waitForTimeout(2500);
      figures['PSS MB'] = await memoryMegabytes(app);
      figures['outside change'] = await medianOf(RUNS, () => timeOutsideChange(page, folder));
      figures.reverse = await medianOf(RUNS + 1, () => click('columnheader', 'Name'));
      figures['folders first'] = await medianOf(RUNS + 1, () => click('checkbox', 'Folders first'));
      await page.keyboard.press('Control+f');
      figures['first filter key'] = await press('r');
      figures['slowest later key'] = Math.max(await press('e'), await press('p'), await press('Backspace'));
      await press('Escape');
      figures['select all'] = await press('Control+a', '[role=row][aria-selected=true]');
      await page.keyboard.press('Home');
      figures['Shift+End'] = await press('Shift+End', `[aria-rowindex="${size + 1}"][aria-selected=true]`);
      await page.keyboard.press('Home');
      await press('Backspace');
      figures['going back'] = await press('Enter');
      figures['PSS MB after all that'] = await memoryMegabytes(app);
      if (size <= MAX_SIZE_FOR_FAR_MOVES) {
        const first = await timeFarMove(page, folder, size);
        const later = [];
        for (let run = 0; run < RUNS; run++) later.push(await timeFarMove(page, folder, size));
        Object.assign(figures, {
          'far move shown': first.shown,
          saved: first.saved,
          'later shown': median(later.map(({ shown }) => shown)),
          'later saved': median(later.map(({ saved }) => saved)),
        });
      } else {
        await page.keyboard.press('Home');
        await page.keyboard.press('ArrowDown');
        const { shown, saved, final } = await timeMove(page, folder, 'Control+Shift+ArrowUp', 1);
        Object.assign(figures, { 'first move shown': shown, saved, final });
      }
      figures['outside change in manual order'] = await medianOf(RUNS, () => timeOutsideChange(page, folder));
      figures['by size'] = await click('columnheader', 'Size');
      report(`window ${size} (ms)`, figures);
      if (size > MAX_SIZE_FOR_FAR_MOVES) return;
      await withApp(folder, [], async (newPage) =>
        report(`window ${size} (ms)`, {
          'enter in that manual order, in a new app': await timeToPaint(newPage, () => newPage.keyboard.press('Enter')),
        }),
      );
    });
  }
}
