import { useEffect } from 'react';
import { fallBackTo } from '../../../engine/log.ts';
import { call } from '../../app/api.ts';
import { useApp } from '../../app/store.ts';
import { useView, useViewState } from '../context.ts';

/** Rows that only scroll by are not counted. */
const SETTLE_MS = 80;
const MAX_KEPT = 2000;

/** Counts the items in the folders on screen. */
export function useCounts(isShown: boolean, first: number, end: number): void {
  const view = useView();
  const showHidden = useApp((state) => state.preferences.showHidden);
  const revision = useViewState(({ snapshot, rows }) =>
    isShown && !snapshot?.progress && rows.has(first) && rows.has(end - 1) ? snapshot?.revision : undefined,
  );
  useEffect(() => {
    if (revision === undefined) return;
    const timer = setTimeout(async () => {
      const rows = Array.from({ length: end - first }, (_, at) => view.state.rows.get(first + at) ?? []).flat();
      // A folder without a time has not answered, and would not now.
      const paths = rows.flatMap(({ isFolder, mtime, path }) => (isFolder && !Number.isNaN(mtime) ? path : []));
      if (paths.length === 0) return;
      const found = await call('itemCounts', { paths, showHidden }).catch(fallBackTo([], 'Counting items'));
      const kept = [...view.state.counts].slice(-MAX_KEPT);
      view.set({ counts: new Map([...kept, ...paths.map((path, at) => [path, found[at]] as const)]) });
    }, SETTLE_MS);
    return () => clearTimeout(timer);
  }, [view, revision, first, end, showHidden]);
}
