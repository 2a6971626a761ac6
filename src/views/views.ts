import { dirname } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { readPagesFile } from '../disk/order/pages-file.ts';
import { extentOf } from '../disk/read/scan.ts';
import { OrderDirError } from '../engine/errors.ts';
import type { Media } from '../engine/listing.ts';
import { isArranged } from '../engine/pages/model.ts';
import type { Source } from '../export/sources.ts';
import type {
  EarlierOrder,
  ExportPreview,
  Facts,
  LastExport,
  NumberingFolder,
  Reply,
  Request,
  Row,
  Spot,
} from '../shared/contract.ts';
import type { JobRequest, Target } from '../shared/jobs.ts';
import type { Move } from '../shared/paths.ts';
import { type Ranges, rangesOf } from '../shared/ranges.ts';
import { FolderCache } from './folders/folder-cache.ts';
import { ProseReader } from './folders/prose-reader.ts';
import { explain, findByPrefix, linesOf, pathsAt } from './queries/describe.ts';
import { earlierOrders, previewOrder } from './queries/earlier-orders.ts';
import { previewExport } from './queries/export-preview.ts';
import { sourcesOf } from './queries/export-sources.ts';
import { facts } from './queries/facts.ts';
import { itemCounts } from './queries/item-counts.ts';
import { languages } from './queries/languages.ts';
import { numberingOf } from './queries/numbering.ts';
import { playQueue, slideRows } from './queries/playing.ts';
import { firstNamesIn, foldersBelow } from './queries/subtrees.ts';
import { completePath, locate } from './queries/typed-paths.ts';
import { loadRows } from './rows/load-rows.ts';
import { withoutPartlySelected } from './rows/partial-selection.ts';
import { pickItems, pickTarget, refOf } from './rows/picking.ts';
import type { Services } from './services.ts';
import { outermostRows, spotOfStep } from './sources/outline/steps.ts';
import { isContext } from './sources/outline/tree.ts';
import { pathAt, type ShowRequest } from './sources/row-source.ts';
import { type Revision, type Shared, type ShowReply, View } from './view.ts';

interface RevisionRef {
  view: number;
  revision: number;
}

export type Picked = Pick<JobRequest, 'items' | 'isArranged'>;

/** Everything that is shown. Each public method is a task that main can ask of the thread. */
export class Views {
  private readonly views = new Map<number, View>();
  private readonly shared: Shared;
  private readonly onChange: (view: number) => void;
  private readonly proseReader = new ProseReader();
  private previewing = new AbortController();
  private counting = new AbortController();

  /** `onChange` hears that a view has something new to show. */
  constructor(services: Services, onChange: (view: number) => void) {
    this.shared = { services, cache: new FolderCache(services) };
    this.onChange = onChange;
  }

  private revisionOf({ view, revision }: RevisionRef): Revision {
    const found = this.views.get(view)?.revision(revision);
    if (!found) throw new OrderDirError('conflict', 'The folder has changed meanwhile. Try again.');
    return found;
  }

  /** A view is opened by its first showing, so it comes back by itself after a restart of the thread. */
  show(request: ShowRequest): Promise<ShowReply> {
    const { view: id, path } = request;
    const view = this.views.get(id) ?? new View(path, this.shared, () => this.onChange(id));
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
    this.shared.cache.close();
  }

  rows(request: Request<'rows'>): Promise<Row[]> {
    const revision = this.revisionOf(request);
    return loadRows(revision, request.start, request.count, revision.showsMedia);
  }

  paths(request: Request<'paths'>): string[] {
    const rows = this.revisionOf(request);
    return pathsAt(rows, withoutPartlySelected(rows, request.selection));
  }

  pickItems(request: Request<'pick'> | { paths: string[] }): Picked {
    if ('paths' in request) return { items: request.paths.map((path) => refOf(path)) };
    const rows = this.revisionOf(request);
    const isArranged = rows.levels.some(({ arrangement, folder }) => arrangement.manual && folder.file.content);
    return { items: pickItems(rows, request.selection), isArranged };
  }

  pickTarget(request: RevisionRef & { spot: Spot }): Promise<Target | 'replacesOrder'> {
    return pickTarget(this.revisionOf(request), request.spot, this.shared.cache);
  }

  numbering(request: Request<'numbering'>): Promise<NumberingFolder[]> {
    return numberingOf(this.revisionOf(request), request, this.shared.cache);
  }

  exportSources(request: Request<'exportSources'>): Promise<Source[]> {
    return sourcesOf(this.revisionOf(request), request, this.shared.cache);
  }

  /** Each call cancels the one before. */
  async previewExport(request: Request<'previewExport'> & { last?: LastExport }): Promise<ExportPreview> {
    const rows = this.revisionOf(request);
    this.previewing.abort();
    this.previewing = new AbortController();
    const lost = new Set<string>();
    const scope = { ...request, onLostOrder: (message: string) => lost.add(message) };
    const sources = await sourcesOf(rows, scope, this.shared.cache, this.previewing.signal);
    const { exports } = this.shared.services.stores;
    return { ...(await previewExport(rows.levels[0].folder.path, sources, request, exports)), lostOrders: [...lost] };
  }

  playQueue(request: Request<'playQueue'>): Promise<Reply<'playQueue'>> {
    return playQueue(this.revisionOf(request), request.row, this.shared.cache);
  }

  slideRows(request: Request<'slideRows'>): number[] {
    return slideRows(this.revisionOf(request));
  }

  step(request: Request<'step'>): Reply<'step'> {
    const rows = this.revisionOf(request);
    return rows.outline ? spotOfStep(rows, rows.outline, request) : {};
  }

  whereSelected(request: Request<'whereSelected'>): Reply<'whereSelected'> {
    const rows = this.revisionOf(request);
    const chosen = outermostRows(rows, request.selection);
    return { row: chosen.at(-1) ?? 0, folders: [...new Set(chosen.map((row) => dirname(pathAt(rows, row))))] };
  }

  allMatches(request: Request<'allMatches'>): Ranges {
    const rows = this.revisionOf(request);
    const { ids, outline } = rows;
    return rangesOf(Int32Array.from(ids, (_, row) => (outline && isContext(rows, outline, row) ? -1 : row)));
  }

  foldersBelow(request: Request<'foldersBelow'>): Promise<Reply<'foldersBelow'>> {
    return foldersBelow(this.revisionOf(request), this.shared.cache);
  }

  namesIn(request: Request<'namesIn'>): Promise<string[]> {
    return firstNamesIn(this.revisionOf(request), request.path, this.shared.cache);
  }

  prose({ view, items }: Request<'prose'>): Promise<Reply<'prose'>> {
    return this.proseReader.read(view, items);
  }

  findByPrefix(request: Request<'findByPrefix'>): number | undefined {
    return findByPrefix(this.revisionOf(request), request);
  }

  explain(request: Request<'explain'>): string {
    return explain(this.revisionOf(request), request.row);
  }

  linesOf(request: Request<'copyText'>): Promise<string[]> {
    return linesOf(this.revisionOf(request), request, this.shared.services.readMedia);
  }

  stopSearch({ view }: Request<'stopSearch'>): undefined {
    this.views.get(view)?.stopSearch();
  }

  /** Takes in what a job has done, ahead of the watches. */
  noteChanges({ changed, movedFolders }: { changed: string[]; movedFolders: Move[] }): void {
    this.shared.cache.noteChanges(changed);
    for (const view of this.views.values()) view.noteChanges(changed, movedFolders);
  }

  /** A watch lets go of its folder only at the next turn of the event loop. */
  async releaseWatches({ job, paths }: { job: string; paths?: string[] }): Promise<void> {
    this.shared.cache.releaseWatches(job, paths);
    await delay(1);
  }

  setArriving({ job, path }: { job: string; path?: string }): void {
    this.shared.cache.setArriving(job, path);
  }

  async isArranged(folder: string): Promise<boolean> {
    return isArranged((await readPagesFile(folder)).pages);
  }

  earlierOrders(request: Request<'earlierOrders'>): Promise<EarlierOrder[]> {
    return earlierOrders(this.shared.services.stores.orders, request);
  }

  previewOrder(request: Request<'previewOrder'>): Promise<Reply<'previewOrder'>> {
    return previewOrder(this.shared.services.stores, request);
  }

  facts(request: Request<'facts'>): Promise<Facts> {
    return facts(request, this.shared.services.readMedia);
  }

  mediaOf(path: string): Promise<Media> {
    return this.shared.services.readMedia(path);
  }

  /** Each call cancels the one before. */
  extent({ paths }: Request<'extent'>): Promise<Reply<'extent'>> {
    this.counting.abort();
    this.counting = new AbortController();
    return extentOf(paths, this.counting.signal);
  }

  readonly languages = (_: undefined): string[] => languages();
  readonly itemCounts = itemCounts;
  readonly locate = locate;
  readonly completePath = completePath;
}
