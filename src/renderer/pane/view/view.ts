import { createStore, type StoreApi } from 'zustand';
import { OrderDirError } from '../../../engine/errors.ts';
import { fallBackTo, logUnlessOrdinary } from '../../../engine/log.ts';
import { isManual, isMediaKey } from '../../../engine/spec.ts';
import type { Layout, Request, Row } from '../../../shared/contract.ts';
import { toFailure } from '../../../shared/outcome.ts';
import { countOf, type Ranges, rowsOf } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import { getApp } from '../../app/store.ts';
import type { InputQueue } from '../input/input-queue.ts';
import { shownColumns } from '../list/columns.ts';
import { Geometry } from '../list/geometry.ts';
import type { ScrollRequest, ViewState, Visit } from './view-state.ts';

/** `follow` keeps the same rows on screen, `stay` the same scroll position, and `cursor` shows the selection or the top. */
type Scrolling = 'follow' | 'stay' | 'cursor';
type Extras = Pick<Request<'show'>, 'reload' | 'landOn' | 'top' | 'movingTo' | 'expand'>;

const ROWS_CACHED = 1000;

let lastId = 0;

/** One showing of one folder: the window's end of a view in the thread that reads folders. */
export class View {
  readonly id = ++lastId;
  readonly path: string;
  readonly store: StoreApi<ViewState>;
  /** What the list shows now. It changes with every scroll, so it stays out of the store. */
  readonly viewport = { top: 0, rowsShown: 40, linesPerPage: 20, geometry: new Geometry([], 0, 1, 1) };
  /** The letters that were typed last, to jump to a name. */
  typed = { text: '', time: -Infinity };
  /** Counts the user's changes of the selection. */
  selections = 0;
  /** That count when the selection was last copied. A folder is not pasted into itself. */
  selectionsAtCopy = -1;
  /** The job whose end the pane's inputs are waiting for. */
  awaitedJob: string | undefined;
  /** The open folders that are being dragged, and show as closed meanwhile. */
  folded: string[] | undefined;
  /** The inputs of its pane. */
  readonly inputs: InputQueue;
  isClosed = false;
  private readonly unfinishedInputs: Promise<unknown>[] = [];
  private latestRefresh = 0;
  private waitingRefresh: Extras | undefined;

  /** The list keeps the `layout` that it has until the folder's own is known. */
  constructor({ path, filter = '', searches = false }: Visit, inputs: InputQueue, layout: Layout = 'list') {
    this.path = path;
    this.inputs = inputs;
    this.store = createStore<ViewState>(() => ({
      spec: {},
      lastSort: {},
      filter,
      searches,
      layout,
      rows: new Map(),
      prose: new Map(),
      counts: new Map(),
      selection: [],
      cursor: 0,
      anchor: 0,
      isBusy: true,
      scroll: {},
    }));
  }

  get state(): ViewState {
    return this.store.getState();
  }

  set(change: Partial<ViewState>): void {
    this.store.setState(change);
  }

  /** Names the rows on screen, for a call. */
  get revision(): { view: number; revision: number } {
    const { snapshot } = this.state;
    if (!snapshot) throw new OrderDirError('conflict', 'Nothing was done, as the folder is not shown.');
    return { view: this.id, revision: snapshot.revision };
  }

  selected(selection: Ranges = this.state.selection): Request<'pick'> {
    return { ...this.revision, selection };
  }

  /** Where the user is. A selection is kept if all its rows are at hand, and otherwise the cursor's row alone. */
  get visit(): Visit {
    const { rows, cursor, selection, filter, searches } = this.state;
    const selected = countOf(selection) <= rows.size ? [...rowsOf(selection, Infinity)] : [cursor];
    const kept = selected.every((index) => rows.has(index)) ? selected : [cursor];
    return {
      path: this.path,
      filter,
      searches,
      top: this.viewport.top,
      landOn: kept.flatMap((index) => rows.get(index)?.path ?? []),
    };
  }

  /** Asks for the folder as it is now, and finds the selection and the scroll position again in the answer. */
  async refresh(scrolling: Scrolling, extras: Extras = {}): Promise<void> {
    if (this.isClosed) return;
    const ticket = ++this.latestRefresh;
    const { id: view, path, viewport } = this;
    const { filter, searches, snapshot, selection, cursor, anchor } = this.state;
    const top = scrolling === 'cursor' && selection.length === 0 && !extras.landOn ? 0 : viewport.top;
    const place = snapshot && { revision: snapshot.revision, selection, cursor, anchor, top };
    const showsMedia = shownColumns({ ...this.state, width: undefined }, getApp().preferences).some(isMediaKey);
    try {
      const reply = await call('show', {
        view,
        path,
        filter,
        searches,
        place,
        showsMedia,
        layout: snapshot && this.state.layout,
        folded: this.folded,
        rowsShown: viewport.rowsShown,
        ...extras,
      });
      if (ticket !== this.latestRefresh) return;
      const now = this.state;
      // A click meanwhile was on the old rows: carry that over instead.
      if (now.selection !== selection && snapshot)
        return extras.movingTo === undefined ? await this.refresh(scrolling) : undefined;
      const { top: newTop, ...found } = reply.place;
      const reveal = found.selection.length > 0 ? found.cursor : undefined;
      const scrolls: Record<Scrolling, ScrollRequest> = {
        follow: newTop === top ? {} : { top: Math.max(0, viewport.top + newTop - top), keepOffset: true },
        stay: {},
        cursor:
          snapshot && (reveal !== undefined || extras.landOn) ? { reveal } : { top: snapshot ? 0 : newTop, reveal },
      };
      // A row that is as it was stays the same object, and is not drawn again.
      const rows = new Map(
        reply.rows.map(([index, row]) => {
          const old = now.rows.get(index);
          return [index, old?.path === row.path && JSON.stringify(old) === JSON.stringify(row) ? old : row];
        }),
      );
      const { spec, layout } = reply.snapshot;
      const isFinal =
        !now.isSpecUnsent && now.filter === filter && now.searches === searches && extras.movingTo === undefined;
      this.set({
        ...found,
        ...(isFinal && {
          spec,
          lastSort: !isManual(spec) ? spec : snapshot ? now.lastSort : reply.snapshot.lastSort,
          isBusy: false,
        }),
        snapshot: reply.snapshot,
        layout: snapshot ? now.layout : layout,
        rows,
        renaming: rows.get(found.cursor)?.path === now.renaming?.path ? now.renaming : undefined,
        scroll: scrolls[scrolling],
        failure: undefined,
      });
    } catch (error) {
      logUnlessOrdinary('Showing a folder', error);
      if (ticket === this.latestRefresh)
        this.set({
          failure: toFailure(error),
          snapshot: undefined,
          rows: new Map(),
          selection: [],
          renaming: undefined,
          isBusy: false,
        });
    }
  }

  /** Runs the window's own work in turn with the pane's inputs, if the pane still shows this view by then. */
  schedule(work: () => unknown): void {
    void this.inputs.add('update', (current) => current === this && !this.isClosed && work());
  }

  /** Takes in outside changes; however many are reported, one refresh waits at a time. */
  refreshSoon(reload?: Extras['reload']): void {
    const isWaiting = this.waitingRefresh !== undefined;
    this.waitingRefresh = { reload: reload ?? this.waitingRefresh?.reload };
    if (isWaiting) return;
    this.schedule(() => {
      const extras = this.waitingRefresh;
      this.waitingRefresh = undefined;
      return this.refresh('follow', extras);
    });
  }

  async loadRows(start: number, count: number): Promise<Row[]> {
    const revision = this.state.snapshot?.revision;
    if (revision === undefined) return [];
    // A revision that was replaced meanwhile has no rows to give.
    const loaded = await call('rows', { view: this.id, revision, start, count }).catch(fallBackTo([], 'Loading rows'));
    const { snapshot, rows, cursor } = this.state;
    if (snapshot?.revision !== revision || loaded.length === 0) return [];
    const kept = [...rows].filter(
      ([index]) => Math.min(Math.abs(index - start), Math.abs(index - cursor)) < ROWS_CACHED,
    );
    this.set({ rows: new Map([...kept, ...loaded.map((row, at): [number, Row] => [start + at, row])]) });
    return loaded;
  }

  async rowAt(index: number): Promise<Row | undefined> {
    return this.state.rows.get(index) ?? (await this.loadRows(index, 1))[0];
  }

  keepOpenUntil(inputFinished: Promise<unknown> | undefined): void {
    if (inputFinished) this.unfinishedInputs.push(inputFinished);
  }

  async close(): Promise<void> {
    await Promise.all(this.unfinishedInputs);
    if (this.isClosed) return;
    this.isClosed = true;
    call('closeView', { view: this.id }).catch(fallBackTo(undefined, 'Closing a view'));
  }
}
