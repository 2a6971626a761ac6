import { onTestFinished } from 'vitest';
import { Views } from '../views/views.ts';
import type { TestQueue } from './jobs.ts';

/**
 * Returns functions that open a folder as the window does, with the app data of `jobs`, and return its rows or names.
 */
export function windowOf(jobs: TestQueue) {
  const views = new Views(jobs, () => undefined);
  onTestFinished(() => views.close());
  let view = 0;
  const rowsIn = async (path: string) => {
    const usual = { filter: '', showHidden: false, defaultSpec: {}, rules: [], reload: 'always' };
    const { rows } = await views.show({ ...usual, view: ++view, path, visibleRowCount: 200 });
    await views.closeView({ view });
    return rows.sort(([a], [b]) => a - b).map(([, row]) => row);
  };
  return { rowsIn, namesIn: async (path: string) => (await rowsIn(path)).map(({ name }) => name) };
}
