import { dirname } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { readPagesFile } from '../disk/order/pages-file.ts';
import { totalsOf } from '../disk/read/scan.ts';
import { OrderDirError } from '../engine/errors.ts';
import type { Media } from '../engine/listing.ts';
import { isArranged } from '../engine/pages/model.ts';
import type { ExportSource } from '../export/sources.ts';
import { type Message, message } from '../messages/message.ts';
import type {
  EarlierOrder,
  ExportPreview,
  InsertPosition,
  ItemDetails,
  JobItems,
  LastExport,
  NumberingFolder,
  Reply,
  Request,
  Row,
} from '../shared/contract.ts';
import type { JobRequest, JobTarget } from '../shared/jobs.ts';
import type { Move } from '../shared/paths.ts';
import { type Ranges, rangesOf } from '../shared/ranges.ts';
import { FolderCache } from './folders/folder-cache.ts';
import { ProseReader } from './folders/prose-reader.ts';
import { linesToCopy } from './queries/copy-text.ts';
import { listEarlierOrders, previewEarlierOrder } from './queries/earlier-orders.ts';
import { explainPosition } from './queries/explain-position.ts';
import { previewExport } from './queries/export-preview.ts';
import { type SourceScope, sourcesOfRows } from './queries/export-sources.ts';
import { findByPrefix } from './queries/find-by-prefix.ts';
import { itemCounts } from './queries/item-counts.ts';
import { readItemDetails } from './queries/item-details.ts';
import { sortLanguages } from './queries/languages.ts';
import { foldersToNumber } from './queries/numbering.ts';
import { playQueue, slideRows } from './queries/playback.ts';
import { firstNamesIn, foldersBelow } from './queries/subtrees.ts';
import { completePath, locate } from './queries/typed-paths.ts';
import { itemRefAt, selectedItemRefs } from './rows/item-refs.ts';
import { resolveTarget } from './rows/job-target.ts';
import { loadRows } from './rows/load-rows.ts';
import { outermostSelectedRows, withoutPartlySelected } from './rows/partial-selection.ts';
import type { ViewServices } from './services.ts';
import { planKeyboardMove } from './sources/outline/keyboard-moves.ts';
import { isFilterContext } from './sources/outline/tree.ts';
import { pathAt, pathsAt, type ShowRequest } from './sources/row-source.ts';
import { FolderView, type Revision, type ShowReply } from './view.ts';

interface RevisionRef {
  view: number;
  revision: number;
}

/** The items that a job will work on, with their identities. */
export type PickedItems = Pick<JobRequest, 'items' | 'isArranged'>;

/**
 * The API of the views thread: the main process calls the public methods by name. Most of them answer the IPC method
 * of the same name, which is documented in shared/requests.ts and shared/contract.ts.
 */
export class Views {
  private readonly views = new Map<number, FolderView>();
  private readonly services: ViewServices;
  private readonly cache: FolderCache;
  private readonly onChange: (view: number) => void;
  private readonly proseReader = new ProseReader();
  private exportPreviewController = new AbortController();
  private totalSizeController = new AbortController();

  /** `onChange` is called with the id of a view when that view has something new to show. */
  constructor(services: ViewServices, onChange: (view: number) => void) {
    this.services = services;
    this.cache = new FolderCache(services);
    this.onChange = onChange;
  }

  private revisionOf({ view, revision }: RevisionRef): Revision {
    const found = this.views.get(view)?.findRevision(revision);
    if (!found) throw new OrderDirError('conflict', message('view.outOfDate'));
    return found;
  }

  /** Creates the view if its id is new. So the window does not need to reopen its views after this thread restarts. */
  show(request: ShowRequest): Promise<ShowReply> {
    const { view: id, path } = request;
    const view = this.views.get(id) ?? new FolderView(path, this.services, this.cache, () => this.onChange(id));
    this.views.set(id, view);
    return view.show(request);
  }

  async closeView({ view }: Request<'closeView'>): Promise<undefined> {
    const closing = this.views.get(view)?.close();
    this.views.delete(view);
    this.proseReader.stop(view);
    await closing;
  }

  async close(): Promise<void> {
    await Promise.all(Array.from(this.views.keys(), (view) => this.closeView({ view })));
    this.cache.close();
  }

  rows(request: Request<'rows'>): Promise<Row[]> {
    const revision = this.revisionOf(request);
    return loadRows(revision, request.start, request.count, revision.showsMedia);
  }

  paths(request: Request<'paths'>): string[] {
    const rows = this.revisionOf(request);
    return pathsAt(rows, withoutPartlySelected(rows, request.selection));
  }

  /** Turns selected rows, or plain paths, into the items of a job. */
  pickItems(request: Extract<JobItems, { type: 'selection' | 'paths' }>): PickedItems {
    if (request.type === 'paths') return { items: request.paths.map((path) => itemRefAt(path)) };
    const rows = this.revisionOf(request);
    const isInManualOrder = rows.levels.some(({ arrangement, folder }) => arrangement.manual && folder.file.content);
    return { items: selectedItemRefs(rows, request.selection), isArranged: isInManualOrder };
  }

  /** Turns an insert position, such as "after row 5", into a folder and a position by name, which a job can use. */
  pickTarget(request: RevisionRef & { insertPosition: InsertPosition }): Promise<JobTarget | 'replacesOrder'> {
    return resolveTarget(this.revisionOf(request), request.insertPosition, this.cache);
  }

  numbering(request: Request<'numbering'>): Promise<NumberingFolder[]> {
    return foldersToNumber(this.revisionOf(request), request, this.cache);
  }

  exportSources(request: Request<'exportSources'>): Promise<ExportSource[]> {
    return sourcesOfRows(this.revisionOf(request), request, this.cache);
  }

  /** Each call cancels the previous call. */
  async previewExport(request: Request<'previewExport'> & { last?: LastExport }): Promise<ExportPreview> {
    const rows = this.revisionOf(request);
    this.exportPreviewController.abort();
    this.exportPreviewController = new AbortController();
    // A folder can be reported several times. The key removes the duplicates.
    const warnings = new Map<string, Message>();
    const scope: SourceScope = {
      ...request,
      onUnreadableOrder: (warning) => warnings.set(JSON.stringify(warning), warning),
    };
    const sources = await sourcesOfRows(rows, scope, this.cache, this.exportPreviewController.signal);
    const preview = await previewExport(rows.levels[0].folder.path, sources, request, this.services.stores.exports);
    return { ...preview, orderWarnings: [...warnings.values()] };
  }

  playQueue(request: Request<'playQueue'>): Promise<Reply<'playQueue'>> {
    return playQueue(this.revisionOf(request), request.row, this.cache);
  }

  slideRows(request: Request<'slideRows'>): number[] {
    return slideRows(this.revisionOf(request));
  }

  step(request: Request<'step'>): Reply<'step'> {
    const rows = this.revisionOf(request);
    return rows.outline ? planKeyboardMove(rows, rows.outline, request) : {};
  }

  whereSelected(request: Request<'whereSelected'>): Reply<'whereSelected'> {
    const rows = this.revisionOf(request);
    const selectedRows = outermostSelectedRows(rows, request.selection);
    const folders = new Set(selectedRows.map((row) => dirname(pathAt(rows, row))));
    return { lastRow: selectedRows.at(-1) ?? 0, parentFolders: [...folders] };
  }

  allMatches(request: Request<'allMatches'>): Ranges {
    const rows = this.revisionOf(request);
    const { ids, outline } = rows;
    // `rangesOf` skips the rows that are mapped to -1.
    return rangesOf(Int32Array.from(ids, (_, row) => (outline && isFilterContext(rows, outline, row) ? -1 : row)));
  }

  foldersBelow(request: Request<'foldersBelow'>): Promise<Reply<'foldersBelow'>> {
    return foldersBelow(this.revisionOf(request), this.cache);
  }

  namesIn(request: Request<'namesIn'>): Promise<string[]> {
    return firstNamesIn(this.revisionOf(request), request.path, this.cache);
  }

  prose({ view, items }: Request<'prose'>): Promise<Reply<'prose'>> {
    return this.proseReader.read(view, items);
  }

  findByPrefix(request: Request<'findByPrefix'>): number | undefined {
    return findByPrefix(this.revisionOf(request), request);
  }

  explain(request: Request<'explain'>): Reply<'explain'> {
    return explainPosition(this.revisionOf(request), request.row);
  }

  /** The lines of text that `copyText` puts on the clipboard. */
  linesOf(request: Request<'copyText'>): Promise<string[]> {
    return linesToCopy(this.revisionOf(request), request, this.services.readMedia);
  }

  stopSearch({ view }: Request<'stopSearch'>): undefined {
    this.views.get(view)?.stopSearch();
  }

  /** Tells the views which paths a job has changed, so that they can update without waiting for the folder watches. */
  noteChanges({ changed, movedFolders }: { changed: string[]; movedFolders: Move[] }): void {
    this.cache.applyJobChanges(changed);
    for (const view of this.views.values()) view.applyJobChanges(changed, movedFolders);
  }

  /**
   * Stops watching the folders in and below `paths`, because on Windows a watch can block a job from moving or deleting
   * them. A second call without `paths` resumes the watches when the job has ended.
   */
  async releaseWatches({ job, paths }: { job: string; paths?: string[] }): Promise<void> {
    if (paths) this.cache.suspendWatches(job, paths);
    else this.cache.resumeWatches(job);
    // Node closes a watch's handle only in the next iteration of the event loop.
    await delay(1);
  }

  /** Shows a row at `path` for the item that a job is still copying. A call without `path` ends that. */
  setArriving({ job, path }: { job: string; path?: string }): void {
    this.cache.setIncomingPath(job, path);
  }

  /** Whether a folder has a pages.yaml that defines an order. */
  async isArranged(folder: string): Promise<boolean> {
    return isArranged((await readPagesFile(folder)).pages);
  }

  earlierOrders(request: Request<'earlierOrders'>): Promise<EarlierOrder[]> {
    return listEarlierOrders(this.services.stores.orders, request);
  }

  previewOrder(request: Request<'previewOrder'>): Promise<Reply<'previewOrder'>> {
    return previewEarlierOrder(this.services.stores, request);
  }

  facts(request: Request<'facts'>): Promise<ItemDetails> {
    return readItemDetails(request, this.services.readMedia);
  }

  mediaOf(path: string): Promise<Media> {
    return this.services.readMedia(path);
  }

  /** Adds up the sizes of the items and of everything inside them. Each call cancels the previous call. */
  extent({ paths }: Request<'extent'>): Promise<Reply<'extent'>> {
    this.totalSizeController.abort();
    this.totalSizeController = new AbortController();
    return totalsOf(paths, this.totalSizeController.signal);
  }

  readonly languages = (_: undefined): string[] => sortLanguages();
  readonly itemCounts = itemCounts;
  readonly locate = locate;
  readonly completePath = completePath;
}
