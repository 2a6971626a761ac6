// Compares a paste with `cp -a`, and measures how responsive the window stays during a paste.
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import type { Bridge } from '../src/shared/contract.ts';
import { bestOf, median, report } from './measure.ts';
import { FINISHED_LIST, timeToPaint, withApp } from './running-app.ts';
import { watchStalls } from './stalls.ts';

const RUNS = 5;

/** Each function fills a folder with the files to copy. */
const FILE_SETS: Record<string, (folder: string) => void> = {
  '10,000 files of 4 kB'(folder) {
    for (let n = 0; n < 10_000; n++) fs.writeFileSync(join(folder, `file ${n}.txt`), randomBytes(4096));
  },
  'one file of 2 GB'(folder) {
    const piece = randomBytes(20e6);
    for (let n = 0; n < 100; n++) fs.appendFileSync(join(folder, 'film.mkv'), piece);
  },
};

async function goTo(page: Page, path: string): Promise<void> {
  await page.keyboard.press('Control+l');
  await page.getByRole('textbox', { name: 'Path' }).fill(path);
  await timeToPaint(page, () => page.keyboard.press('Enter'));
}

/** Presses Ctrl+V, and returns at once. `elapsed` resolves to the time until the window hears that the job is done. */
async function paste(page: Page): Promise<{ elapsed: Promise<number> }> {
  const clock = await page.evaluateHandle(() => {
    let start = 0;
    const recordStart = ({ key, timeStamp }: KeyboardEvent): void => {
      if (key === 'v') start ||= timeStamp;
    };
    addEventListener('keydown', recordStart, true);
    const { orderdir } = window as unknown as { orderdir: Bridge };
    const elapsed = new Promise<number>((done) =>
      orderdir.onEvent((event) => {
        if (event.type === 'job' && event.status.state === 'done') done(performance.now() - start);
      }),
    );
    return { elapsed };
  });
  await page.keyboard.press('Control+v');
  return { elapsed: clock.evaluate(({ elapsed }) => elapsed).then(Math.round) };
}

export async function benchJobs(): Promise<void> {
  for (const [name, createFiles] of Object.entries(FILE_SETS)) {
    const top = fs.mkdtempSync(join(tmpdir(), 'orderdir-jobs-'));
    const source = join(top, 'source');
    const browsed = join(top, 'browsed');
    let targetCount = 0;
    const newTarget = (): string => {
      targetCount++;
      const path = join(top, `target ${targetCount}`);
      fs.mkdirSync(path);
      return path;
    };
    // Call this right before each run, so that all runs start in the same state: no writes are pending, and the
    // previous 2 GB copy has just been removed from the page cache.
    const resetCaches = (): void => {
      if (name.includes('GB')) fs.rmSync(join(top, `target ${targetCount - 1}`), { recursive: true, force: true });
      execFileSync('sync');
    };
    for (const folder of [source, browsed]) fs.mkdirSync(folder);
    createFiles(source);
    for (let n = 0; n < 1000; n++) fs.writeFileSync(join(browsed, `note ${n}.md`), '');
    await withApp(source, [], async (page, app) => {
      await timeToPaint(page, () => page.keyboard.press('Enter'));
      for (const key of ['Control+a', 'Control+c']) await page.keyboard.press(key);
      await page.getByText('ready to copy').waitFor();
      const pasteTimes: number[] = [];
      const cpTimes: number[] = [];
      for (let run = 0; run < RUNS; run++) {
        const target = newTarget();
        resetCaches();
        cpTimes.push(await bestOf(1, () => execFileSync('cp', ['-a', `${source}/.`, target])));
        await goTo(page, newTarget());
        await page.waitForTimeout(1000);
        resetCaches();
        const { elapsed } = await paste(page);
        pasteTimes.push(await elapsed);
        await page.waitForTimeout(1000);
      }
      report(`paste ${name} (ms)`, { OrderDir: median(pasteTimes), 'cp -a': median(cpTimes) });

      await goTo(page, newTarget());
      resetCaches();
      const { elapsed } = await paste(page);
      const browse = async (): Promise<void> => {
        let isDone = false;
        void elapsed.then(() => {
          isDone = true;
        });
        await goTo(page, browsed);
        while (!isDone) await Promise.all([page.keyboard.press('ArrowDown'), page.waitForTimeout(30)]);
        await page.locator(FINISHED_LIST).waitFor();
      };
      const { main, renderer } = await watchStalls(page, app, browse);
      report('  longest task while browsing meanwhile (ms)', { main, renderer });
    }).finally(() => fs.rmSync(top, { recursive: true }));
  }
}
