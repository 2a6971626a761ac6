// Measures expanding, collapsing and scrolling in an outline of 100,000 items.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bestOf, median, report } from './measure.ts';
import { FINISHED_LIST, timeToPaint, withApp } from './running-app.ts';
import { watchStalls } from './stalls.ts';

const RUNS = 5;

const namesFromOne = (count: number, nameOf: (number: number) => string): string[] =>
  Array.from({ length: count }, (_, index) => nameOf(index + 1));

/**
 * Creates 40 parts with 49 chapters of 50 files each, and one more folder with 1,000 files. With `hasManualOrder`,
 * every folder gets a pages.yaml that reverses its items.
 */
function makeTree(top: string, hasManualOrder: boolean): void {
  const makeFolder = (folder: string, names: string[], makeItem: (path: string) => void): void => {
    fs.mkdirSync(folder, { recursive: true });
    for (const name of names) makeItem(join(folder, name));
    if (!hasManualOrder) return;
    const order = names.toReversed();
    // The folder with 1,000 files must come first, because the benchmark selects it with the Home key.
    if (folder === top) order.unshift('a thousand');
    const entries = order.map((name) => `  - ${name.replace('.md', '')}\n`);
    fs.writeFileSync(join(folder, 'pages.yaml'), `order:\n${entries.join('')}`);
  };
  const parts = namesFromOne(40, (number) => `part ${number}`);
  const chapters = namesFromOne(49, (number) => `chapter ${number}`);
  const scenes = namesFromOne(50, (number) => `scene ${number}.md`);
  const notes = namesFromOne(1000, (number) => `note ${number}.md`);
  const makeFile = (path: string): void => fs.writeFileSync(path, '');
  const makeChapter = (path: string): void => makeFolder(path, scenes, makeFile);
  const makePart = (path: string): void => makeFolder(path, chapters, makeChapter);
  makeFolder(top, parts, makePart);
  makeFolder(join(top, 'a thousand'), notes, makeFile);
}

export async function benchOutline(): Promise<void> {
  for (const hasManualOrder of [false, true]) {
    const home = fs.mkdtempSync(join(tmpdir(), 'orderdir-outline-'));
    const top = join(home, 'tree');
    makeTree(top, hasManualOrder);
    execFileSync('sync');
    const timeFind = (): Promise<number> => bestOf(1, () => execFileSync('find', [top], { maxBuffer: 2 ** 28 }));
    const expandTimes: number[] = [];
    const findTimes: number[] = [];
    for (let run = 1; run <= RUNS; run++)
      await withApp(top, [], async (page, app) => {
        const press = (key: string): Promise<number> => timeToPaint(page, () => page.keyboard.press(key));
        for (const key of ['Enter', 'Control+3']) await press(key);
        await page.waitForTimeout(500);
        findTimes.push(await timeFind());
        expandTimes.push(await press('*'));
        // Only the last run reports the times, and takes the other measurements.
        if (run < RUNS) return;
        const subject = `outline of 100,000 items in 2,000 folders${hasManualOrder ? ', each with a pages.yaml' : ''} (ms)`;
        report(subject, { 'open everything': median(expandTimes), find: median(findTimes) });
        await page.waitForTimeout(5000);
        await page.keyboard.press('Home');
        const closeTimes: number[] = [];
        const openTimes: number[] = [];
        for (let repeat = 0; repeat < RUNS; repeat++) {
          closeTimes.push(await press('ArrowLeft'));
          openTimes.push(await press('ArrowRight'));
        }
        report('  a folder of 1,000 in it', { close: median(closeTimes), open: median(openTimes) });
        const scroll = async (): Promise<void> => {
          await page.locator(FINISHED_LIST).hover();
          for (let step = 0; step < 100; step++)
            await Promise.all([page.mouse.wheel(0, step < 70 ? 240 : 20_000), page.waitForTimeout(30)]);
        };
        const { main, renderer } = await watchStalls(page, app, scroll);
        report('  longest task while scrolling', { main, renderer });
      });
    fs.rmSync(home, { recursive: true });
  }
}
