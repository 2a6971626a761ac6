import { useEffect } from 'react';
import { fallBackTo } from '../../../engine/log.ts';
import type { Row } from '../../../shared/contract.ts';
import { call } from '../../app/api.ts';
import { useView, useViewState } from '../context.ts';
import type { View } from '../view/view.ts';

/** Reading starts after scrolling has paused for this long, so that files that only scroll past are not read. */
const SCROLL_PAUSE_MS = 40;
const MAX_CACHED_RESULTS = 2000;

async function loadTitlesAndWordCounts(view: View, rows: Row[]): Promise<void> {
  const items = rows.map(({ path, isFolder }) => ({ path, isFolder }));
  const results = await call('prose', { view: view.id, items }).catch(fallBackTo([], 'Counting words'));
  const prose = new Map([...view.state.prose].slice(-MAX_CACHED_RESULTS));
  for (const [index, result] of results.entries()) prose.set(rows[index].path, result);
  view.set({ prose });
}

/**
 * Loads the Title and Words columns for the rows from `start` up to `end`. A folder shows its files' total word count.
 */
export function useProse(isEnabled: boolean, start: number, end: number): void {
  const view = useView();
  const revision = useViewState(({ snapshot, rows }) =>
    isEnabled && rows.has(start) && rows.has(end - 1) ? snapshot?.revision : undefined,
  );
  useEffect(() => {
    if (revision === undefined) return;
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const rows = view.loadedRowsIn(start, end);
      // Load the quick results first: all files, and then one folder at a time, starting with the deepest folder.
      const files = rows.filter((row) => !row.isFolder);
      const folders = rows.filter((row) => row.isFolder).sort((a, b) => (b.tree?.depth ?? 0) - (a.tree?.depth ?? 0));
      for (const batch of [files, ...folders.map((folder) => [folder])]) {
        if (isCurrent) await loadTitlesAndWordCounts(view, batch);
      }
    }, SCROLL_PAUSE_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [view, revision, start, end]);
}
