import { folderIdSoon } from '../disk/fs/identity.ts';
import { isTrashPlace } from '../disk/trash/trashed.ts';
import { OrderDirError } from '../engine/errors.ts';
import { needsMedia } from '../engine/spec.ts';
import type { Place, Reply, Row } from '../shared/contract.ts';
import type { Move } from '../shared/paths.ts';
import type { Ranges } from '../shared/ranges.ts';
import type { FolderCache } from './folders/folder-cache.ts';
import type { Listener, OpenFolder } from './folders/open-folder.ts';
import { loadRows } from './rows/load-rows.ts';
import { carryPlace, landingPlace } from './rows/place.ts';
import { type Shown, snapshotOf } from './rows/snapshot.ts';
import type { Services } from './services.ts';
import { FlatSource } from './sources/flat-source.ts';
import { OutlineSource } from './sources/outline/outline-source.ts';
import type { Outline, RowSource, Rows, ShowRequest } from './sources/row-source.ts';
import { SearchSource } from './sources/search-source.ts';
import { TrashSource } from './sources/trash-source.ts';

const ROWS_AROUND = 40;
const PROGRESS_MS = 200;
/** No watch reports that a folder above was renamed, so the path is looked at now and then. */
const VERIFY_MS = 1000;

export type ShowReply = Omit<Reply<'show'>, 'snapshot'> & { snapshot: Shown } & Pick<Outline, 'opened'>;

/** What all views share. */
export interface Shared {
  services: Services;
  cache: FolderCache;
}

/** The rows at one moment. Row numbers from the window mean something only with their revision. */
export interface Revision extends Rows {
  number: number;
  showsMedia: boolean;
}

/** The rows with the selection moved to a gap, as they will be once that is saved. */
function withMoved(rows: Rows, selection: Ranges, gap: number): Rows {
  const [level] = rows.levels;
  const ids = new Uint32Array(rows.ids.length);
  const staying: Ranges = [[0, 0], ...selection].map(([, end], at) => [end, selection[at]?.[0] ?? ids.length]);
  const [above, below] = [Math.min, Math.max].map(
    (clamp): Ranges => staying.map(([start, end]) => [clamp(start, gap), clamp(end, gap)]),
  );
  let next = 0;
  for (const [start, end] of [...above, ...selection, ...below]) {
    const run = rows.ids.subarray(start, end);
    ids.set(run, next);
    next += run.length;
  }
  const arrangement = { ...level.arrangement, criteria: level.arrangement.criteria.filter(({ heading }) => !heading) };
  return {
    ...rows,
    ids,
    levels: [{ ...level, arrangement, visible: rows.ids === level.visible ? ids : level.visible }],
  };
}

/** One showing of one folder, from when the user goes there until they have left and their last action has started. */
export class View {
  private readonly shared: Shared;
  private readonly onChange: () => void;
  private readonly folder: OpenFolder;
  private source: { key: string; rows: RowSource } | undefined;
  private revisions: Revision[] = [];
  private turn: Promise<unknown> = Promise.resolve();
  private progressTimer: NodeJS.Timeout | undefined;
  private verifyTimer: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(path: string, shared: Shared, onChange: () => void) {
    this.shared = shared;
    this.onChange = onChange;
    this.folder = shared.cache.acquire(path, this.listener);
    this.folder.isMain = true;
    this.verifyLater();
  }

  private readonly listener: Listener = (news) => {
    if (news === 'change') this.onChange();
    else this.progressTimer ??= setTimeout(this.reportProgress, PROGRESS_MS);
  };

  private readonly reportProgress = (): void => {
    this.progressTimer = undefined;
    if (!this.isClosed) this.onChange();
  };

  private verifyLater(known?: string): void {
    this.verifyTimer = setTimeout(async () => {
      const id = (await folderIdSoon(this.folder.path)) ?? '';
      if (this.isClosed) return;
      if (id !== (this.folder.state?.id ?? known ?? id)) this.onChange();
      this.verifyLater(id);
    }, VERIFY_MS);
  }

  private sourceFor(request: ShowRequest): RowSource {
    const { filter, searches, showHidden, reload, layout } = request;
    const { folder, shared, listener } = this;
    if (isTrashPlace(folder.path)) {
      this.source ??= { key: 'trash', rows: new TrashSource(folder, shared.services, listener) };
      return this.source.rows;
    }
    const isSearch = Boolean(searches && filter);
    const key = isSearch
      ? JSON.stringify([filter, showHidden, folder.state?.id])
      : layout === 'outline'
        ? layout
        : 'flat';
    if (this.source?.key === key && !(isSearch && reload === 'always')) return this.source.rows;
    this.source?.rows.close();
    const rows = isSearch
      ? new SearchSource(folder, request, shared.services, listener)
      : key === 'outline'
        ? new OutlineSource(folder.path, request, shared.cache, listener)
        : new FlatSource(folder);
    this.source = { key, rows };
    return rows;
  }

  private async revise(request: ShowRequest): Promise<ShowReply> {
    const { place: before, landOn, movingTo, top = 0, rowsShown = ROWS_AROUND } = request;
    if (this.isClosed) throw new OrderDirError('conflict', 'The folder was left.');
    const onScreen = this.revisions.find(({ number }) => number === before?.revision);
    if (request.searches) await this.folder.update('verify');
    const content =
      before && onScreen && !onScreen.outline && movingTo !== undefined
        ? withMoved(onScreen, before.selection, movingTo)
        : await this.sourceFor(request).update(request);
    this.shared.cache.trim();
    // Numbers rise across restarts of the thread too.
    const number = Math.max(Date.now(), (this.revisions.at(-1)?.number ?? 0) + 1);
    const revision = { ...content, number, showsMedia: needsMedia(content.spec) || Boolean(request.showsMedia) };
    this.revisions = onScreen ? [onScreen, revision] : [revision];

    const landed =
      landOn || !before || !onScreen ? landingPlace(revision, landOn ?? [], before?.top ?? top) : undefined;
    const place =
      before && onScreen && !landed?.selection.length ? carryPlace(before, onScreen, revision) : (landed as Place);
    const rows = new Map<number, Row>();
    const windows = [
      [place.cursor - rowsShown, place.cursor + rowsShown],
      ...[before?.top ?? 0, place.top].map((first) => [first - ROWS_AROUND, first + rowsShown + ROWS_AROUND]),
    ];
    for (const [from, end] of windows) {
      let start = Math.max(0, from);
      while (rows.has(start)) start++;
      const loaded = await loadRows(revision, start, Math.max(0, end - start), revision.showsMedia);
      for (const [at, row] of loaded.entries()) rows.set(start + at, row);
    }
    return {
      snapshot: snapshotOf(revision, number),
      place,
      rows: [...rows],
      opened: content.outline?.opened,
    };
  }

  /** Makes a revision of the folder as it is now. Each waits for the one before. */
  show(request: ShowRequest): Promise<ShowReply> {
    const reply = this.turn.then(() => this.revise(request));
    this.turn = Promise.allSettled([reply]);
    return reply;
  }

  revision(number: number): Revision | undefined {
    return this.revisions.find((each) => each.number === number);
  }

  stopSearch(): void {
    if (this.source?.rows instanceof SearchSource) this.source.rows.stop('stopped');
  }

  noteChanges(paths: string[], movedFolders: Move[]): void {
    this.source?.rows.noteChanges?.(paths, movedFolders);
  }

  close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.verifyTimer);
    return this.turn.then(() => {
      this.source?.rows.close();
      this.shared.cache.release(this.folder, this.listener);
    });
  }
}
