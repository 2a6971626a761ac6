import { useEffect } from 'react';
import { fallBackTo } from '../../../engine/log.ts';
import { call } from '../../app/api.ts';
import { useApp } from '../../app/store.ts';
import { useView, useViewState } from '../context.ts';

/** Counting starts after scrolling has paused for this long, so that folders that only scroll past are not read. */
const SCROLL_PAUSE_MS = 80;
const MAX_CACHED_COUNTS = 2000;

/** Counts the items in each folder among the rows from `start` up to `end`, for the Size column. */
export function useItemCounts(isEnabled: boolean, start: number, end: number): void {
  const view = useView();
  const showHidden = useApp((state) => state.preferences.showHidden);
  const revision = useViewState(({ snapshot, rows }) =>
    isEnabled && !snapshot?.progress && rows.has(start) && rows.has(end - 1) ? snapshot?.revision : undefined,
  );
  useEffect(() => {
    if (revision === undefined) return;
    const timer = setTimeout(async () => {
      // A folder has no modified time if its drive did not respond. Skip it, because counting would hang too.
      const folders = view.loadedRowsIn(start, end).filter((row) => row.isFolder && !Number.isNaN(row.mtime));
      const paths = folders.map((row) => row.path);
      if (paths.length === 0) return;
      const counts = await call('itemCounts', { paths, showHidden }).catch(fallBackTo([], 'Counting items'));
      const itemCounts = new Map([...view.state.itemCounts].slice(-MAX_CACHED_COUNTS));
      for (const [index, path] of paths.entries()) itemCounts.set(path, counts[index]);
      view.set({ itemCounts });
    }, SCROLL_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [view, revision, start, end, showHidden]);
}
