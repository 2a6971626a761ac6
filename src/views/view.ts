import { folderIdAtAsync, MISSING_ID } from '../disk/fs/identity.ts';
import { isTrashLocation } from '../disk/trash/trashed.ts';
import { OrderDirError } from '../engine/errors.ts';
import { Mutex } from '../engine/mutex.ts';
import { needsMedia } from '../engine/spec.ts';
import { message } from '../messages/message.ts';
import type { Reply, Row, ViewPosition } from '../shared/contract.ts';
import type { Move } from '../shared/paths.ts';
import type { CachedFolder, FolderListener } from './folders/cached-folder.ts';
import type { FolderCache } from './folders/folder-cache.ts';
import { loadRows } from './rows/load-rows.ts';
import { previewMove } from './rows/preview-move.ts';
import { snapshotOf, type ViewSnapshot } from './rows/snapshot.ts';
import { carryOverPosition, positionSelecting } from './rows/view-position.ts';
import type { ViewServices } from './services.ts';
import { FlatSource } from './sources/flat-source.ts';
import { OutlineSource } from './sources/outline/outline-source.ts';
import type { OutlineState, RowSource, Rows, ShowRequest } from './sources/row-source.ts';
import { SearchSource } from './sources/search-source.ts';
import { TrashSource } from './sources/trash-source.ts';

/** When a view is refreshed, this many rows above and below the visible rows are sent to the window too. */
const EXTRA_ROWS = 40;
/** While something is loading, the window is told about progress at most this often. */
const PROGRESS_INTERVAL_MS = 200;
/** How often a view checks that its path still leads to its folder. A watch does not report a renamed parent folder. */
const FOLDER_CHECK_INTERVAL_MS = 1000;

export type ShowReply = Omit<Reply<'show'>, 'snapshot'> & { snapshot: ViewSnapshot } & Pick<
    OutlineState,
    'expandedPaths'
  >;

/** A view's rows at one moment. A row number from the window is valid only together with the revision's number. */
export interface Revision extends Rows {
  number: number;
  /** Whether the sort or a column needs media tags, so that they are loaded for the visible rows. */
  showsMedia: boolean;
}

/**
 * The cursor, selection and scroll position in the new rows, `revision`. `onScreen` holds the rows that they replace.
 */
function positionIn(revision: Revision, request: ShowRequest, onScreen: Revision | undefined): ViewPosition {
  const { viewPosition: previous, selectPaths, top = 0 } = request;
  if (!previous || !onScreen) return positionSelecting(revision, selectPaths ?? [], previous?.top ?? top);
  if (selectPaths) {
    const position = positionSelecting(revision, selectPaths, previous.top);
    if (position.selection.length > 0) return position;
  }
  return carryOverPosition(previous, onScreen, revision);
}

/** Loads the rows that the window may show first: around the cursor, and at the old and the new scroll position. */
async function loadInitialRows(
  revision: Revision,
  position: ViewPosition,
  request: ShowRequest,
): Promise<[number, Row][]> {
  const { visibleRowCount = EXTRA_ROWS } = request;
  const previousTop = request.viewPosition?.top ?? 0;
  const ranges = [
    [position.cursor - visibleRowCount, position.cursor + visibleRowCount],
    [previousTop - EXTRA_ROWS, previousTop + visibleRowCount + EXTRA_ROWS],
    [position.top - EXTRA_ROWS, position.top + visibleRowCount + EXTRA_ROWS],
  ];
  const rows = new Map<number, Row>();
  for (const [rangeStart, rangeEnd] of ranges) {
    let start = Math.max(0, rangeStart);
    while (rows.has(start)) start++;
    const loaded = await loadRows(revision, start, Math.max(0, rangeEnd - start), revision.showsMedia);
    for (const [offset, row] of loaded.entries()) rows.set(start + offset, row);
  }
  return [...rows];
}

/**
 * One folder that is shown in one pane, as the background thread for views keeps it. This object exists from when the
 * user opens the folder until they have left it and their last action in it has started.
 */
export class FolderView {
  private readonly services: ViewServices;
  private readonly cache: FolderCache;
  private readonly onChange: () => void;
  private readonly folder: CachedFolder;
  private readonly mutex = new Mutex();
  /**
   * What produces the rows: a list, an outline, a search or the trash. It is reused while requests have the same `key`.
   */
  private current: { key: string; source: RowSource } | undefined;
  /**
   * At most two lists of rows: the one that was on screen at the last refresh, and the newest. The older is kept
   * because the window may still send row numbers from it.
   */
  private revisions: Revision[] = [];
  private progressTimer: NodeJS.Timeout | undefined;
  private folderCheckTimer: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(path: string, services: ViewServices, cache: FolderCache, onChange: () => void) {
    this.services = services;
    this.cache = cache;
    this.onChange = onChange;
    this.folder = cache.acquire(path, this.listener);
    this.folder.isViewRoot = true;
    this.scheduleFolderCheck();
  }

  private readonly listener: FolderListener = (event) => {
    if (event === 'change') this.onChange();
    else this.progressTimer ??= setTimeout(this.reportProgress, PROGRESS_INTERVAL_MS);
  };

  private readonly reportProgress = (): void => {
    this.progressTimer = undefined;
    if (!this.isClosed) this.onChange();
  };

  /** Checks at intervals whether the path now leads to another folder, or to none, and reports that as a change. */
  private scheduleFolderCheck(idAtLastCheck?: string): void {
    this.folderCheckTimer = setTimeout(async () => {
      const id = (await folderIdAtAsync(this.folder.path)) ?? MISSING_ID;
      if (this.isClosed) return;
      const expectedId = this.folder.state?.id ?? idAtLastCheck;
      if (expectedId !== undefined && id !== expectedId) this.onChange();
      this.scheduleFolderCheck(id);
    }, FOLDER_CHECK_INTERVAL_MS);
  }

  /** Returns the current row source if it has this key. Otherwise closes it, and creates a new source. */
  private reuseOrCreateSource(key: string, create: () => RowSource, forceNew = false): RowSource {
    if (this.current?.key !== key || forceNew) {
      this.current?.source.close();
      this.current = { key, source: create() };
    }
    return this.current.source;
  }

  private sourceFor(request: ShowRequest): RowSource {
    const { folder, services, cache, listener } = this;
    if (isTrashLocation(folder.path)) {
      return this.reuseOrCreateSource('trash', () => new TrashSource(folder, services, listener));
    }
    if (request.isSearch && request.filter) {
      const key = JSON.stringify([request.filter, request.showHidden, folder.state?.id]);
      const searchAgain = request.reload === 'always';
      return this.reuseOrCreateSource(key, () => new SearchSource(folder, request, services, listener), searchAgain);
    }
    if (request.layout === 'outline') {
      return this.reuseOrCreateSource('outline', () => new OutlineSource(folder.path, request, cache, listener));
    }
    return this.reuseOrCreateSource('flat', () => new FlatSource(folder));
  }

  private async createRevision(request: ShowRequest): Promise<ShowReply> {
    const { viewPosition: previous, previewMoveToRow } = request;
    if (this.isClosed) throw new OrderDirError('conflict', message('view.closed'));
    const onScreen = this.revisions.find(({ number }) => number === previous?.revision);
    // A search starts again if the folder was replaced. To notice that, the folder's file id must be up to date.
    if (request.isSearch) await this.folder.update('checkIdentity');
    const rows =
      previous && onScreen && !onScreen.outline && previewMoveToRow !== undefined
        ? previewMove(onScreen, previous.selection, previewMoveToRow)
        : await this.sourceFor(request).update(request);
    this.cache.trim();
    // Revision numbers come from the clock, so that they keep increasing after the thread has been restarted.
    const number = Math.max(Date.now(), (this.revisions.at(-1)?.number ?? 0) + 1);
    const revision = { ...rows, number, showsMedia: needsMedia(rows.spec) || Boolean(request.showsMedia) };
    this.revisions = onScreen ? [onScreen, revision] : [revision];

    const position = positionIn(revision, request, onScreen);
    const initialRows = await loadInitialRows(revision, position, request);
    return {
      snapshot: snapshotOf(revision, number),
      viewPosition: position,
      rows: initialRows,
      expandedPaths: rows.outline?.expandedPaths,
    };
  }

  /** Builds a new, numbered list of rows from the folder's current contents. Calls run one at a time. */
  show(request: ShowRequest): Promise<ShowReply> {
    return this.mutex.run(() => this.createRevision(request));
  }

  findRevision(number: number): Revision | undefined {
    return this.revisions.find((revision) => revision.number === number);
  }

  stopSearch(): void {
    if (this.current?.source instanceof SearchSource) this.current.source.stop('stopped');
  }

  applyJobChanges(paths: string[], movedFolders: Move[]): void {
    this.current?.source.applyJobChanges?.(paths, movedFolders);
  }

  close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.folderCheckTimer);
    return this.mutex.run(() => {
      this.current?.source.close();
      this.cache.release(this.folder, this.listener);
    });
  }
}
