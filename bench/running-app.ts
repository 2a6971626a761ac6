import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { _electron, type ElectronApplication, type Page } from '@playwright/test';

export const APP_ARGUMENTS = [resolve('.'), ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];

/** Starts a new app in the parent of `folder`, selects the folder, and runs `work`. Enter then opens the folder. */
export async function withApp<T>(
  folder: string,
  flags: string[],
  work: (page: Page, app: ElectronApplication) => Promise<T>,
): Promise<T> {
  const home = fs.mkdtempSync(join(tmpdir(), 'orderdir-home-'));
  const app = await _electron.launch({
    executablePath: process.env.ELECTRON_EXEC_PATH,
    args: [...APP_ARGUMENTS, ...flags, dirname(folder)],
    env: { ...process.env, HOME: home, XDG_CONFIG_HOME: home },
  });
  try {
    const page = await app.firstWindow();
    await page.getByRole('rowheader', { name: folder.slice(dirname(folder).length + 1), exact: true }).click();
    await page.waitForTimeout(1000);
    return await work(page, app);
  } finally {
    await app.close();
    fs.rmSync(join(folder, 'pages.yaml'), { force: true });
    fs.rmSync(home, { recursive: true });
  }
}

/** The selector of a list that has finished loading and sorting. */
export const FINISHED_LIST = '[role$=grid][aria-busy=false]';

/**
 * Measures how long the window takes to react to `act`, in milliseconds. The time starts at the last key press or mouse
 * release. It ends when the first change after which an element matches `selector` has been painted.
 */
export async function timeToPaint(page: Page, act: () => Promise<unknown>, selector = FINISHED_LIST): Promise<number> {
  const clock = await page.evaluateHandle((wanted) => {
    let start = 0;
    const recordStart = (event: Event): void => {
      start = event.timeStamp;
    };
    for (const type of ['keydown', 'mouseup']) addEventListener(type, recordStart, true);
    const elapsed = new Promise<number>((done) => {
      const observer = new MutationObserver(() => {
        if (start === 0 || !document.querySelector(wanted)) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
      });
      observer.observe(document.body, {
        subtree: true,
        attributeFilter: ['aria-busy', 'aria-selected', 'aria-activedescendant'],
      });
    });
    return { elapsed };
  }, selector);
  await act();
  return Math.round(await clock.evaluate(({ elapsed }) => elapsed));
}
