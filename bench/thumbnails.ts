// Measures how fast the thumbnails of large photos appear, and compares that with ImageMagick.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { bestOf, median, medianOf, report } from './measure.ts';
import { photo, withThumbnail } from './photo.ts';
import { timeToPaint, withApp } from './running-app.ts';

const PHOTO_COUNT = 30;
const RUNS = 3;

/** Presses Ctrl+2, and returns the times until the first thumbnail and until all thumbnails are shown. */
async function showThumbnails(page: Page): Promise<{ first: number; all: number }> {
  const clock = await page.evaluateHandle((count) => {
    let start = 0;
    let first = 0;
    const recordStart = ({ key, timeStamp }: KeyboardEvent): void => {
      if (key === '2') start ||= timeStamp;
    };
    addEventListener('keydown', recordStart, true);
    const times = new Promise<{ first: number; all: number }>((done) => {
      const checkFrame = (): void => {
        const shown = [...document.querySelectorAll<HTMLImageElement>('.thumbnail img')].filter(
          ({ complete }) => complete,
        );
        const elapsed = Math.round(performance.now() - start);
        if (shown.length > 0) first ||= elapsed;
        if (shown.length >= count) done({ first, all: elapsed });
        else requestAnimationFrame(checkFrame);
      };
      checkFrame();
    });
    return { times };
  }, PHOTO_COUNT);
  await page.keyboard.press('Control+2');
  return clock.evaluate(({ times }) => times);
}

export async function benchThumbnails(): Promise<void> {
  const plain = photo();
  for (const [kind, content] of Object.entries({ without: plain, with: withThumbnail(plain) })) {
    const folder = fs.mkdtempSync(join(tmpdir(), 'orderdir-photos-'));
    const paths = Array.from({ length: PHOTO_COUNT }, (_, n) => join(folder, `photo ${n}.jpg`));
    for (const path of paths) fs.writeFileSync(path, content);
    const firstTimes: number[] = [];
    const all = await medianOf(RUNS, () =>
      withApp(folder, [], async (page, app) => {
        await app.evaluate(({ BrowserWindow }) =>
          BrowserWindow.getAllWindows()[0].setBounds({ x: 0, y: 0, width: 1440, height: 900 }),
        );
        await timeToPaint(page, () => page.keyboard.press('Enter'));
        await page.waitForTimeout(2000);
        const times = await showThumbnails(page);
        firstTimes.push(times.first);
        return times.all;
      }),
    );
    const figures: Record<string, number> = { first: median(firstTimes), all };
    const shrink = (path: string): unknown =>
      execFileSync('convert', ['-define', 'jpeg:size=512x512', path, '-thumbnail', '256x256', 'jpg:-']);
    if (kind === 'without' && !spawnSync('convert', ['-version']).error)
      figures.ImageMagick = await medianOf(RUNS, () => bestOf(1, () => paths.map(shrink)));
    report(`${PHOTO_COUNT} photos of 12 megapixels, ${kind} an embedded thumbnail (ms)`, figures);
    fs.rmSync(folder, { recursive: true });
  }
}
