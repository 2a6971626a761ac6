import { isManual, isMediaKey } from '../../engine/spec.ts';
import type { Request, Row } from '../../shared/contract.ts';
import { toFailure } from '../../shared/outcome.ts';
import { call } from '../api.ts';
import { shownColumns } from '../list/columns.ts';
import { enqueue } from './queue.ts';
import { get, type ScrollRequest, set, viewport } from './store.ts';

/** `follow` keeps the same rows on screen, `stay` the same scroll position, and `cursor` shows the selection or the top. */
type Scrolling = 'follow' | 'stay' | 'cursor';
type Extras = Pick<Request<'show'>, 'reload' | 'landOn' | 'top' | 'movingTo'>;

const ROWS_CACHED = 1000;
let latestTicket = 0;

/** Asks for the folder as it is now, and finds the selection and the scroll position again in the answer. */
export async function refresh(scrolling: Scrolling, extras: Extras = {}): Promise<void> {
  const ticket = ++latestTicket;
  const { path, filter, searches, snapshot, selection, cursor, anchor } = get();
  const top = scrolling === 'cursor' && selection.length === 0 ? 0 : viewport.top;
  const place = snapshot && { revision: snapshot.revision, selection, cursor, anchor, top };
  try {
    const reply = await call('show', {
      path,
      filter,
      searches,
      place,
      rowsShown: viewport.rowsShown,
      showsMedia: shownColumns(get()).some(isMediaKey),
      ...extras,
    });
    if (ticket !== latestTicket || path !== get().path) return;
    // A click meanwhile was on the old rows: carry that over instead.
    if (get().selection !== selection && snapshot)
      return extras.movingTo === undefined ? await refresh(scrolling) : undefined;
    const { top: newTop, ...found } = reply.place;
    const reveal = found.selection.length > 0 ? found.cursor : undefined;
    const scrolls: Record<Scrolling, ScrollRequest> = {
      follow: newTop === top ? {} : { top: Math.max(0, viewport.top + newTop - top), keepOffset: true },
      stay: {},
      cursor: snapshot && reveal !== undefined ? { reveal } : { top: snapshot ? 0 : newTop, reveal },
    };
    const isFinal =
      !get().isSpecUnsent && get().filter === filter && get().searches === searches && extras.movingTo === undefined;
    set({
      ...found,
      snapshot: reply.snapshot,
      layout: snapshot ? get().layout : reply.snapshot.layout,
      rows: new Map(reply.rows),
      scroll: scrolls[scrolling],
      failure: undefined,
    });
    const { spec } = reply.snapshot;
    if (isFinal) set({ spec, lastSort: isManual(spec) ? get().lastSort : spec, isBusy: false });
  } catch (error) {
    if (ticket === latestTicket && path === get().path)
      set({ failure: toFailure(error), snapshot: undefined, rows: new Map(), selection: [], isBusy: false });
  }
}

let waitingFor: string | undefined;

/** Takes in outside changes; however many are reported, one refresh waits at a time. */
export function refreshSoon(reload?: Extras['reload']): void {
  if (waitingFor === get().path) return;
  waitingFor = get().path;
  enqueue(() => {
    waitingFor = undefined;
    return refresh('follow', { reload });
  });
}

export function forgetWaitingRefresh(): void {
  waitingFor = undefined;
}

export async function loadRows(start: number, count: number): Promise<Row[]> {
  const revision = get().snapshot?.revision;
  if (revision === undefined) return [];
  // A revision that was replaced meanwhile has no rows to give.
  const loaded = await call('rows', { revision, start, count }).catch(() => []);
  const { snapshot, rows, cursor } = get();
  if (snapshot?.revision !== revision || loaded.length === 0) return [];
  const kept = [...rows].filter(([index]) => Math.min(Math.abs(index - start), Math.abs(index - cursor)) < ROWS_CACHED);
  set({ rows: new Map([...kept, ...loaded.map((row, at): [number, Row] => [start + at, row])]) });
  return loaded;
}

export const rowAt = async (index: number): Promise<Row | undefined> =>
  get().rows.get(index) ?? (await loadRows(index, 1))[0];
