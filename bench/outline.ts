import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bestOf, median, report } from './measure.ts';
import { IS_FINAL, timeToPaint, withApp } from './running-app.ts';
import { watchStalls } from './stalls.ts';

const RUNS = 5;

/** 40 parts of 49 chapters of 50 files. If it `isArranged`, every folder has a pages.yaml that reverses its items. */
function makeTree(top: string, isArranged: boolean): void {
  const make = (folder: string, names: string[], inner: (path: string) => void): void => {
    fs.mkdirSync(folder, { recursive: true });
    for (const name of names) inner(join(folder, name));
    // The folder of 1,000 leads, where Home finds it.
    const entries = [...(folder === top ? ['a thousand'] : []), ...names.toReversed()].map(
      (name) => `  - ${name.replace('.md', '')}\n`,
    );
    if (isArranged) fs.writeFileSync(join(folder, 'pages.yaml'), `order:\n${entries.join('')}`);
  };
  const named = (count: number, name: (n: number) => string): string[] =>
    Array.from({ length: count }, (_, n) => name(n + 1));
  make(
    top,
    named(40, (n) => `part ${n}`),
    (part) =>
      make(
        part,
        named(49, (n) => `chapter ${n}`),
        (chapter) =>
          make(
            chapter,
            named(50, (n) => `scene ${n}.md`),
            (file) => fs.writeFileSync(file, ''),
          ),
      ),
  );
  make(
    join(top, 'a thousand'),
    named(1000, (n) => `note ${n}.md`),
    (file) => fs.writeFileSync(file, ''),
  );
}

export async function benchOutline(): Promise<void> {
  for (const isArranged of [false, true]) {
    const home = fs.mkdtempSync(join(tmpdir(), 'orderdir-outline-'));
    const top = join(home, 'tree');
    makeTree(top, isArranged);
    execFileSync('sync');
    const find = (): Promise<number> => bestOf(1, () => execFileSync('find', [top], { maxBuffer: 2 ** 28 }));
    const [ours, theirs]: number[][] = [[], []];
    for (let run = 1; run <= RUNS; run++)
      await withApp(top, [], async (page, app) => {
        const press = (key: string): Promise<number> => timeToPaint(page, () => page.keyboard.press(key));
        for (const key of ['Enter', 'Control+3']) await press(key);
        await page.waitForTimeout(500);
        theirs.push(await find());
        ours.push(await press('*'));
        if (run < RUNS) return;
        const subject = `outline of 100,000 items in 2,000 folders${isArranged ? ', each with a pages.yaml' : ''} (ms)`;
        report(subject, { 'open everything': median(ours), find: median(theirs) });
        await page.waitForTimeout(5000);
        await page.keyboard.press('Home');
        const [closing, opening]: number[][] = [[], []];
        for (let again = 0; again < RUNS * 2; again++)
          (again % 2 ? opening : closing).push(await press(again % 2 ? 'ArrowRight' : 'ArrowLeft'));
        report('  a folder of 1,000 in it', { close: median(closing), open: median(opening) });
        const scroll = async (): Promise<void> => {
          await page.locator(IS_FINAL).hover();
          for (let step = 0; step < 100; step++)
            await Promise.all([page.mouse.wheel(0, step < 70 ? 240 : 20_000), page.waitForTimeout(30)]);
        };
        const { main, renderer } = await watchStalls(page, app, scroll);
        report('  longest task while scrolling', { main, renderer });
      });
    fs.rmSync(home, { recursive: true });
  }
}
