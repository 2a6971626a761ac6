// Measures how smoothly the largest folder scrolls, and checks that its last row can be reached.
import type { Page } from '@playwright/test';
import { report } from './measure.ts';
import { folderOf } from './names.ts';
import { timeToPaint, withApp } from './running-app.ts';
import { watchStalls } from './stalls.ts';

/** A held key repeats about thirty times a second. */
const REPEAT_MS = 30;

async function holdArrowDown(page: Page): Promise<void> {
  for (let repeat = 0; repeat < 300; repeat++)
    await Promise.all([page.keyboard.down('ArrowDown'), page.waitForTimeout(REPEAT_MS)]);
  await page.keyboard.up('ArrowDown');
}

/** Drags the scrollbar's thumb from the top through `stops`, which are fractions of the list's height. */
async function dragThumb(page: Page, stops: number[]): Promise<void> {
  const { right, top, height } = await page.getByRole('grid').evaluate((list) => list.getBoundingClientRect().toJSON());
  await page.mouse.move(right - 5, top + 18);
  await page.mouse.down();
  for (const stop of stops) await page.mouse.move(right - 5, top + height * stop, { steps: 25 });
  await page.mouse.up();
}

/** Starts at the top of the list, runs `act`, and reports whether the last row is then fully visible. */
async function reachesEnd(page: Page, size: number, act: () => Promise<unknown>): Promise<string> {
  await page.keyboard.press('Home');
  await page.waitForTimeout(300);
  await act();
  await page.waitForTimeout(1000);
  const isVisible = await page.getByRole('grid').evaluate((list, index) => {
    const row = list.querySelector(`[aria-rowindex="${index}"]`)?.getBoundingClientRect();
    return row && row.top > list.getBoundingClientRect().top && row.bottom <= list.getBoundingClientRect().bottom + 1;
  }, size + 1);
  return isVisible ? 'yes' : 'NO';
}

export async function benchScroll(sizes: number[]): Promise<void> {
  const size = Math.max(...sizes);
  for (const scale of [1, 2]) {
    await withApp(folderOf(size), [`--force-device-scale-factor=${scale}`], async (page, app) => {
      const subject = `scroll ${size} at ${scale * 100}%`;
      await timeToPaint(page, () => page.keyboard.press('Enter'));
      report(`${subject}, holding ↓ (ms)`, await watchStalls(page, app, () => holdArrowDown(page)));
      await page.keyboard.press('Home');
      await page.waitForTimeout(300);
      report(`${subject}, flinging (ms)`, await watchStalls(page, app, () => dragThumb(page, [0.95, 0.1, 0.95, 0.1])));
      const wheel = async (): Promise<void> => {
        await page.getByRole('grid').hover();
        for (let turn = 0; turn < 120; turn++) await page.mouse.wheel(0, size / 2);
      };
      report(`${subject}, last row reached`, {
        'by key': await reachesEnd(page, size, () => page.keyboard.press('End')),
        'by wheel': await reachesEnd(page, size, wheel),
        'by scrollbar': await reachesEnd(page, size, () => dragThumb(page, [1.02])),
      });
    });
  }
}
