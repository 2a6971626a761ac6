import { useEffect } from 'react';
import { fallBackTo } from '../../../engine/log.ts';
import type { Row } from '../../../shared/contract.ts';
import { call } from '../../app/api.ts';
import { useView, useViewState } from '../context.ts';
import type { View } from '../view/view.ts';

/** Rows that only scroll by are not read. */
const SETTLE_MS = 40;
const MAX_KEPT = 2000;

async function load(view: View, rows: Row[]): Promise<void> {
  const items = rows.map(({ path, isFolder }) => ({ path, isFolder }));
  const found = await call('prose', { view: view.id, items }).catch(fallBackTo([], 'Counting words'));
  const prose = new Map([...view.state.prose].slice(-MAX_KEPT));
  for (const [at, each] of found.entries()) prose.set(rows[at].path, each);
  view.set({ prose });
}

/** Reads the titles and lengths of the rows on screen: the files first, and then each folder's sum. */
export function useProse(isShown: boolean, first: number, end: number): void {
  const view = useView();
  const revision = useViewState(({ snapshot, rows }) =>
    isShown && rows.has(first) && rows.has(end - 1) ? snapshot?.revision : undefined,
  );
  useEffect(() => {
    if (revision === undefined) return;
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const rows = Array.from({ length: end - first }, (_, at) => view.state.rows.get(first + at) ?? []).flat();
      // The deepest folders are the smallest.
      const folders = rows.filter((row) => row.isFolder).sort((a, b) => (b.tree?.depth ?? 0) - (a.tree?.depth ?? 0));
      for (const batch of [rows.filter((row) => !row.isFolder), ...folders.map((row) => [row])])
        if (isCurrent) await load(view, batch);
    }, SETTLE_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [view, revision, first, end]);
}
