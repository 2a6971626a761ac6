import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { _electron, type ElectronApplication, type Page } from '@playwright/test';

export const APP_ARGUMENTS = [resolve('.'), ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];

/** Runs `work` in a fresh app that shows the parent of `folder`, with the folder selected. */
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

export const IS_FINAL = '[role$=grid][aria-busy=false]';

/** From the last key or mouse press that `act` makes until the frame after a change that leaves `selector` matching. */
export async function timeToPaint(page: Page, act: () => Promise<unknown>, selector = IS_FINAL): Promise<number> {
  const clock = await page.evaluateHandle((wanted) => {
    let start = 0;
    const note = (event: Event): void => {
      start = event.timeStamp;
    };
    for (const type of ['keydown', 'mouseup']) addEventListener(type, note, true);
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
