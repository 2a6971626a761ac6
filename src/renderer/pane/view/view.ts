import { createStore, type StoreApi } from 'zustand';
import { OrderDirError } from '../../../engine/errors.ts';
import { fallBackTo, logUnlessOrdinary } from '../../../engine/log.ts';
import { isMediaKey } from '../../../engine/sort/key-table.ts';
import { isManual, type JsonSpec } from '../../../engine/spec.ts';
import { message } from '../../../messages/message.ts';
import type { JobItems, Layout, Reply, Request, Row, Snapshot } from '../../../shared/contract.ts';
import { toFailure } from '../../../shared/outcome.ts';
import { countRows, type Ranges, rowsOf } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import { getApp } from '../../app/store.ts';
import type { InputQueue } from '../input/input-queue.ts';
import { shownColumns } from '../list/columns.ts';
import { Geometry } from '../list/geometry.ts';
import type { ScrollRequest, ViewState, Visit } from './view-state.ts';

/**
 * How the list scrolls after a refresh:
 * - `follow`: keeps the same items on screen, even if rows were added or removed above them.
 * - `stay`: keeps the scroll position.
 * - `cursor`: scrolls to the selection, or to the top if nothing is selected.
 */
type ScrollMode = 'follow' | 'stay' | 'cursor';
type RefreshOptions = Pick<Request<'show'>, 'reload' | 'selectPaths' | 'top' | 'previewMoveToRow' | 'expand'>;

/** A loaded row is forgotten when it is this many rows away from both the cursor and the rows that were loaded last. */
const ROW_CACHE_DISTANCE = 1000;

/** Keeps the old object for each row that has not changed, so that React does not render that row again. */
function reuseUnchangedRows(oldRows: Map<number, Row>, newRows: Reply<'show'>['rows']): Map<number, Row> {
  const rows = new Map<number, Row>();
  for (const [index, row] of newRows) {
    const oldRow = oldRows.get(index);
    const isUnchanged = oldRow?.path === row.path && JSON.stringify(oldRow) === JSON.stringify(row);
    rows.set(index, isUnchanged ? oldRow : row);
  }
  return rows;
}

let lastViewId = 0;

/**
 * One folder as a pane shows it, from opening the folder until leaving it. The views thread reads and sorts the folder.
 * This class is the window's side: it holds the loaded rows, the selection and the scroll position.
 */
export class View {
  readonly id = ++lastViewId;
  readonly path: string;
  readonly store: StoreApi<ViewState>;
  /** The part of the list that is on screen. It is not in the store, so that scrolling does not notify subscribers. */
  readonly viewport = { top: 0, visibleRowCount: 40, linesPerPage: 20, geometry: new Geometry([], 0, 1, 1) };
  /** The letters that the user has typed to jump to a name, and the time of the last letter. */
  typedPrefix = { text: '', time: -Infinity };
  /** How many times the user has changed the selection. */
  selectionChanges = 0;
  /**
   * The value of `selectionChanges` at the last Cut or Copy. If the selection has not changed since, Paste inserts
   * beside a selected folder and not into it.
   */
  selectionChangesAtCopy = -1;
  /** The id of the job that the pane is waiting for before it handles further keys. */
  awaitedJob: string | undefined;
  /** The paths of the open folders that are being dragged. The outline shows them as closed during the drag. */
  draggedOpenFolders: string[] | undefined;
  /** The pane's queue, which runs key presses, clicks and refreshes one at a time. */
  readonly inputs: InputQueue;
  isClosed = false;
  private readonly unfinishedInputs: Promise<unknown>[] = [];
  private latestRefreshId = 0;
  private pendingRefresh: RefreshOptions | undefined;

  /** The view uses `layout` until the first refresh returns the folder's own layout. */
  constructor({ path, filter = '', isSearch = false }: Visit, inputs: InputQueue, layout: Layout = 'list') {
    this.path = path;
    this.inputs = inputs;
    this.store = createStore<ViewState>(() => ({
      spec: {},
      lastSort: {},
      filter,
      isSearch,
      layout,
      rows: new Map(),
      prose: new Map(),
      itemCounts: new Map(),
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

  /**
   * The view's id, and the revision number that identifies its current list of rows. A call that sends row numbers
   * needs both, because the same row number can mean another item after the list has changed.
   */
  get revision(): { view: number; revision: number } {
    const { snapshot } = this.state;
    if (!snapshot) throw new OrderDirError('conflict', message('list.folderNotShown'));
    return { view: this.id, revision: snapshot.revision };
  }

  /** The arguments for a call that acts on the selected rows, or on the given rows. */
  selected(selection: Ranges = this.state.selection): Request<'pick'> {
    return { ...this.revision, selection };
  }

  /** The selected rows, as the items of a job. */
  selectedItems(selection?: Ranges): Extract<JobItems, { type: 'selection' }> {
    return { type: 'selection', ...this.selected(selection) };
  }

  /**
   * The folder, selection and scroll position to save in the pane's history. If some selected rows are not loaded, only
   * the cursor's row is saved as selected.
   */
  get visit(): Visit {
    const { rows, cursor, selection, filter, isSearch } = this.state;
    const selectedRows = countRows(selection) <= rows.size ? [...rowsOf(selection, Infinity)] : [cursor];
    const rememberedRows = selectedRows.every((index) => rows.has(index)) ? selectedRows : [cursor];
    return {
      path: this.path,
      filter,
      isSearch,
      top: this.viewport.top,
      selectPaths: rememberedRows.flatMap((index) => rows.get(index)?.path ?? []),
    };
  }

  /** Loads the folder's current rows. The same items stay selected, even if their row numbers have changed. */
  async refresh(scrollMode: ScrollMode, options: RefreshOptions = {}): Promise<void> {
    if (this.isClosed) return;
    const refreshId = ++this.latestRefreshId;
    const before = this.state;
    const startsAtTop = scrollMode === 'cursor' && before.selection.length === 0 && !options.selectPaths;
    const top = startsAtTop ? 0 : this.viewport.top;
    const request = { ...this.showRequest(top), ...options };
    try {
      const reply = await call('show', request);
      if (refreshId !== this.latestRefreshId) return;
      if (this.state.selection !== before.selection && before.snapshot) {
        // The user selected other rows during the call, so the reply has an outdated selection. Ask again, unless this
        // refresh only previews a move (`previewMoveToRow`). The job that saves the move refreshes the view anyway.
        if (options.previewMoveToRow === undefined) await this.refresh(scrollMode);
        return;
      }
      this.applyReply(reply, before, options, this.scrollAfterRefresh(scrollMode, reply, top, before, options));
    } catch (error) {
      logUnlessOrdinary('Showing a folder', error);
      if (refreshId === this.latestRefreshId) this.showFailure(error);
    }
  }

  private showRequest(top: number): Request<'show'> {
    const { filter, isSearch, layout, snapshot, selection, cursor, anchor } = this.state;
    // With `width: undefined`, the result also includes the columns that do not fit in the list at the moment.
    const columns = shownColumns({ ...this.state, width: undefined }, getApp().preferences);
    return {
      view: this.id,
      path: this.path,
      filter,
      isSearch,
      viewPosition: snapshot && { revision: snapshot.revision, selection, cursor, anchor, top },
      showsMedia: columns.some(isMediaKey),
      // The first request has no layout, so that the reply brings the layout that is stored for the folder.
      layout: snapshot && layout,
      collapsedWhileDragging: this.draggedOpenFolders,
      visibleRowCount: this.viewport.visibleRowCount,
    };
  }

  /**
   * Where to scroll after a refresh. `sentTop` was the top row at the time of the request, and the reply gives the row
   * number that the same item has now.
   */
  private scrollAfterRefresh(
    scrollMode: ScrollMode,
    reply: Reply<'show'>,
    sentTop: number,
    before: ViewState,
    options: RefreshOptions,
  ): ScrollRequest {
    const { top, selection, cursor } = reply.viewPosition;
    if (scrollMode === 'stay') return {};
    if (scrollMode === 'follow') {
      const shift = top - sentTop;
      return shift === 0 ? {} : { top: Math.max(0, this.viewport.top + shift), keepOffset: true };
    }
    const reveal = selection.length > 0 ? cursor : undefined;
    const isFirstLoad = !before.snapshot;
    if (isFirstLoad) return { top, reveal };
    return reveal !== undefined || options.selectPaths ? { reveal } : { top: 0 };
  }

  /** `before` is the view's state at the time of the request. */
  private applyReply(reply: Reply<'show'>, before: ViewState, options: RefreshOptions, scroll: ScrollRequest): void {
    const current = this.state;
    const { snapshot } = reply;
    const { selection, cursor, anchor } = reply.viewPosition;
    const isFirstLoad = !before.snapshot;
    const rows = reuseUnchangedRows(current.rows, reply.rows);
    // The view stays busy if another refresh will follow. That happens if the sort or filter has changed again, or if
    // this refresh only previews a move that is not saved yet.
    const isFinal =
      !current.isSpecUnsent &&
      current.filter === before.filter &&
      current.isSearch === before.isSearch &&
      options.previewMoveToRow === undefined;
    this.set({
      selection,
      cursor,
      anchor,
      ...(isFinal && { spec: snapshot.spec, lastSort: this.lastSortWith(snapshot, isFirstLoad), isBusy: false }),
      snapshot,
      layout: isFirstLoad ? snapshot.layout : current.layout,
      rows,
      renaming: rows.get(cursor)?.path === current.renaming?.path ? current.renaming : undefined,
      scroll,
      failure: undefined,
    });
  }

  private lastSortWith(snapshot: Snapshot, isFirstLoad: boolean): JsonSpec {
    if (!isManual(snapshot.spec)) return snapshot.spec;
    return isFirstLoad ? snapshot.sortBeforeManual : this.state.lastSort;
  }

  private showFailure(error: unknown): void {
    this.set({
      failure: toFailure(error),
      snapshot: undefined,
      rows: new Map(),
      selection: [],
      renaming: undefined,
      isBusy: false,
    });
  }

  /** Queues work, such as a refresh, behind the pane's keys and clicks. It is skipped if the pane leaves this view. */
  schedule(work: () => unknown): void {
    void this.inputs.add('update', (currentView) => currentView === this && !this.isClosed && work());
  }

  /** Queues a refresh after a change on the disk. If such a refresh is already in the queue, no second one is added. */
  refreshSoon(reload?: RefreshOptions['reload']): void {
    const isAlreadyQueued = this.pendingRefresh !== undefined;
    this.pendingRefresh = { reload: reload ?? this.pendingRefresh?.reload };
    if (isAlreadyQueued) return;
    this.schedule(() => {
      const options = this.pendingRefresh;
      this.pendingRefresh = undefined;
      return this.refresh('follow', options);
    });
  }

  /** Loads rows into `state.rows` and returns them. Returns no rows if the list changes during the call. */
  async loadRows(start: number, count: number): Promise<Row[]> {
    const revision = this.state.snapshot?.revision;
    if (revision === undefined) return [];
    // This call fails if the views thread already has a newer list of rows than `revision`.
    const loaded = await call('rows', { view: this.id, revision, start, count }).catch(fallBackTo([], 'Loading rows'));
    const { snapshot, rows, cursor } = this.state;
    if (snapshot?.revision !== revision || loaded.length === 0) return [];
    const isNear = (index: number): boolean =>
      Math.min(Math.abs(index - start), Math.abs(index - cursor)) < ROW_CACHE_DISTANCE;
    const newRows = new Map([...rows].filter(([index]) => isNear(index)));
    for (const [offset, row] of loaded.entries()) newRows.set(start + offset, row);
    this.set({ rows: newRows });
    return loaded;
  }

  /** The rows from `start` up to but not including `end`. Rows that are not loaded are left out. */
  loadedRowsIn(start: number, end: number): Row[] {
    const rows: Row[] = [];
    for (let index = start; index < end; index++) {
      const row = this.state.rows.get(index);
      if (row) rows.push(row);
    }
    return rows;
  }

  /** Returns a row, and loads it first if necessary. */
  async rowAt(index: number): Promise<Row | undefined> {
    return this.state.rows.get(index) ?? (await this.loadRows(index, 1))[0];
  }

  /** Makes `close` wait for a command that is still using this view. */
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
