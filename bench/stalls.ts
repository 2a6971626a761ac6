import type { ElectronApplication, Page } from '@playwright/test';

/**
 * Runs `act`, and measures how responsive the app stays. Returns the longest delay of the main process's event loop and
 * the renderer's longest task, both in milliseconds, and the number of frames in which a row was missing.
 */
export async function watchStalls(
  page: Page,
  app: ElectronApplication,
  act: () => Promise<void>,
): Promise<Record<string, number | string>> {
  const mainDelays = await app.evaluateHandle(() => {
    const histogram = process.getBuiltinModule('node:perf_hooks').monitorEventLoopDelay({ resolution: 2 });
    histogram.enable();
    return histogram;
  });
  const rendererState = await page.evaluateHandle(() => {
    const state = { longestTask: 0, blank: 0, isOver: false };
    new PerformanceObserver((list) => {
      state.longestTask = Math.max(state.longestTask, ...list.getEntries().map(({ duration }) => duration));
    }).observe({ type: 'longtask' });
    const { left, top, bottom } = (document.querySelector('[role$=grid]') as Element).getBoundingClientRect();
    const checkFrame = (): void => {
      if ([top + 40, bottom - 10].some((y) => !document.elementFromPoint(left + 100, y)?.closest('[role=row]')))
        state.blank++;
      if (!state.isOver) requestAnimationFrame(checkFrame);
    };
    checkFrame();
    return state;
  });
  await act();
  const { longestTask, blank } = await rendererState.evaluate((state) => Object.assign(state, { isOver: true }));
  return {
    main: Math.round(await mainDelays.evaluate(({ max }) => max / 1e6)),
    // The browser reports only tasks that take 50 ms or more.
    renderer: longestTask || 'under 50',
    'blank frames': blank,
  };
}
