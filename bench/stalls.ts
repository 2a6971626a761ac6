import type { ElectronApplication, Page } from '@playwright/test';

/** The longest stall of main's event loop, the renderer's longest task, and the frames with a blank row. */
export async function watchStalls(
  page: Page,
  app: ElectronApplication,
  act: () => Promise<void>,
): Promise<Record<string, number | string>> {
  const stalls = await app.evaluateHandle(() => {
    const histogram = process.getBuiltinModule('node:perf_hooks').monitorEventLoopDelay({ resolution: 2 });
    histogram.enable();
    return histogram;
  });
  const seen = await page.evaluateHandle(() => {
    const state = { longest: 0, blank: 0, isOver: false };
    new PerformanceObserver((list) => {
      state.longest = Math.max(state.longest, ...list.getEntries().map(({ duration }) => duration));
    }).observe({ type: 'longtask' });
    const { left, top, bottom } = (document.querySelector('[role$=grid]') as Element).getBoundingClientRect();
    const look = (): void => {
      if ([top + 40, bottom - 10].some((y) => !document.elementFromPoint(left + 100, y)?.closest('[role=row]')))
        state.blank++;
      if (!state.isOver) requestAnimationFrame(look);
    };
    look();
    return state;
  });
  await act();
  const { longest, blank } = await seen.evaluate((state) => Object.assign(state, { isOver: true }));
  return {
    main: Math.round(await stalls.evaluate(({ max }) => max / 1e6)),
    renderer: longest || 'under 50',
    'blank frames': blank,
  };
}
