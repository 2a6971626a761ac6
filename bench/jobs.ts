import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import type { Bridge } from '../src/shared/contract.ts';
import { bestOf, median, report } from './measure.ts';
import { IS_FINAL, timeToPaint, withApp } from './running-app.ts';
import { watchStalls } from './stalls.ts';

const RUNS = 5;

const SETS: Record<string, (folder: string) => void> = {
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

/** Presses Ctrl+V, and gives a promise of the time until the window hears that the job is done. */
async function paste(page: Page): Promise<{ elapsed: Promise<number> }> {
  const clock = await page.evaluateHandle(() => {
    let start = 0;
    const note = ({ key, timeStamp }: KeyboardEvent): void => {
      if (key === 'v') start ||= timeStamp;
    };
    addEventListener('keydown', note, true);
    const { orderdir } = window as unknown as { orderdir: Bridge };
    const elapsed = new Promise<number>((done) =>
      orderdir.onEvent(
        (event) => event.type === 'job' && event.status.state === 'done' && done(performance.now() - start),
      ),
    );
    return { elapsed };
  });
  await page.keyboard.press('Control+v');
  return { elapsed: clock.evaluate(({ elapsed }) => elapsed).then(Math.round) };
}

export async function benchJobs(): Promise<void> {
  for (const [name, make] of Object.entries(SETS)) {
    const top = fs.mkdtempSync(join(tmpdir(), 'orderdir-jobs-'));
    const [source, browsed] = [join(top, 'source'), join(top, 'browsed')];
    let count = 0;
    const newTarget = (): string => fs.mkdirSync(join(top, `target ${++count}`), { recursive: true }) as string;
    // Right before each run, so that all start alike: with nothing to write back, and with memory that was just freed.
    const settle = (): void => {
      if (name.includes('GB')) fs.rmSync(join(top, `target ${count - 1}`), { recursive: true, force: true });
      execFileSync('sync');
    };
    for (const folder of [source, browsed]) fs.mkdirSync(folder);
    make(source);
    for (let n = 0; n < 1000; n++) fs.writeFileSync(join(browsed, `note ${n}.md`), '');
    await withApp(source, [], async (page, app) => {
      await timeToPaint(page, () => page.keyboard.press('Enter'));
      for (const key of ['Control+a', 'Control+c']) await page.keyboard.press(key);
      await page.getByText('ready to be copied').waitFor();
      const [ours, theirs]: number[][] = [[], []];
      for (let run = 0; run < RUNS; run++) {
        const target = newTarget();
        settle();
        theirs.push(await bestOf(1, () => execFileSync('cp', ['-a', `${source}/.`, target])));
        await goTo(page, newTarget());
        await page.waitForTimeout(1000);
        settle();
        ours.push(await (await paste(page)).elapsed);
        await page.waitForTimeout(1000);
      }
      report(`paste ${name} (ms)`, { OrderDir: median(ours), 'cp -a': median(theirs) });

      await goTo(page, newTarget());
      settle();
      const { elapsed } = await paste(page);
      const browse = async (): Promise<void> => {
        let isDone = false;
        void elapsed.then(() => {
          isDone = true;
        });
        await goTo(page, browsed);
        while (!isDone) await Promise.all([page.keyboard.press('ArrowDown'), page.waitForTimeout(30)]);
        await page.locator(IS_FINAL).waitFor();
      };
      const { main, renderer } = await watchStalls(page, app, browse);
      report('  longest task while browsing meanwhile (ms)', { main, renderer });
    }).finally(() => fs.rmSync(top, { recursive: true }));
  }
}
