import { basename, dirname, join, sep } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { flagsOf } from '../../disk/fs/entries.ts';
import { fs, toBytes } from '../../disk/fs/fs.ts';
import { type ScannedItem, scan } from '../../disk/read/scan.ts';
import { filterTest } from '../../engine/filter.ts';
import { Listing } from '../../engine/listing.ts';
import { fold } from '../../engine/names/letters.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import { isHiddenName } from '../../engine/platforms.ts';
import { isManual } from '../../engine/spec.ts';
import type { Snapshot } from '../../shared/contract.ts';
import {
  type CachedFolder,
  type FolderListener,
  type FolderState,
  stateWithoutOrder,
} from '../folders/cached-folder.ts';
import { mediaDeadline, SortValueLoader } from '../folders/sort-value-loader.ts';
import type { ViewServices } from '../services.ts';
import { buildLevel, createSpecInterner, type Level, specWhileLoading } from './level.ts';
import { type RowSource, type Rows, type ShowRequest, specFor, withGlobalRules } from './row-source.ts';

const MAX_RESULTS = 100_000;
/** The first update waits this long for the search to end, so that a fast search shows all its results at once. */
const FIRST_RESULTS_WAIT_MS = 80;

/**
 * The rows of a search: all items in and below a folder whose names match the filter. Rows are added as they are found.
 */
export class SearchSource implements RowSource {
  private readonly root: CachedFolder;
  private readonly listing: Listing;
  private readonly sortValues: SortValueLoader;
  private readonly notify: FolderListener;
  private readonly matchesFilter: (foldedName: string) => boolean;
  private readonly showHidden: boolean;
  private readonly status: NonNullable<Snapshot['search']> = { state: 'running', searchedCount: 0, unreadableCount: 0 };
  private readonly controller = new AbortController();
  /** For each result in the listing, its path and its id. */
  private readonly idsByPath = new Map<string, number>();
  /**
   * The results found since the last update. They wait here until `update` adds them to `listing`, because `listing`
   * must not grow while it is being sorted.
   */
  private readonly pendingResults = new Map<string, ScannedItem>();
  private readonly internSpec = createSpecInterner();
  private state: FolderState | undefined;
  private level: Level | undefined;

  constructor(root: CachedFolder, { filter, showHidden }: ShowRequest, services: ViewServices, notify: FolderListener) {
    this.root = root;
    this.listing = new Listing(join(root.path, sep));
    this.sortValues = new SortValueLoader(this.listing, services, () => notify('progress'));
    this.notify = notify;
    this.matchesFilter = filterTest(filter);
    this.showHidden = showHidden;
  }

  private addIfMatching(item: ScannedItem): void {
    const path = item.folder + item.name;
    this.status.searchedCount++;
    if (!this.matchesFilter(fold(item.name)) || this.idsByPath.has(path)) return;
    this.pendingResults.set(path, item);
    if (this.pendingResults.size + this.idsByPath.size >= MAX_RESULTS) this.stop('full');
  }

  private readonly isSkipped = (name: string): boolean =>
    !this.showHidden && (isHiddenName(name) || name === PAGES_FILE);

  private async searchBelow(folder: string): Promise<void> {
    const items = scan(folder, {
      signal: this.controller.signal,
      skips: this.isSkipped,
      skipsMarked: !this.showHidden,
      onUnreadable: () => {
        this.status.unreadableCount++;
      },
    });
    for await (const item of items) {
      this.addIfMatching(item);
      this.notify('progress');
    }
  }

  private async start(root: FolderState): Promise<FolderState> {
    const finished = this.searchBelow(root.path).then(() => this.stop('done'));
    await Promise.race([finished, delay(FIRST_RESULTS_WAIT_MS)]);
    return stateWithoutOrder(root, this.listing, this.sortValues);
  }

  private addPendingResults(): void {
    const { listing } = this;
    for (const [path, { folder, name, entry }] of this.pendingResults) {
      listing.subfolders.push(folder.slice(listing.prefix.length));
      this.idsByPath.set(path, listing.add(name, flagsOf(entry, folder, name)));
    }
    this.pendingResults.clear();
  }

  async update(request: ShowRequest): Promise<Rows> {
    const root = await this.root.update(request.reload ?? 'checkIdentity');
    this.state ??= await this.start(root);
    const search = { ...this.status };
    this.addPendingResults();
    const spec = specFor(root, request);
    // Search results have no manual order, so they are sorted by name if the folder's sort is manual.
    const fullSpec = withGlobalRules(isManual(spec) ? { ...spec, keys: undefined } : spec, request);
    const progress = await this.sortValues.load(fullSpec, mediaDeadline());
    const currentSpec = this.internSpec(progress ? specWhileLoading(fullSpec) : fullSpec);
    this.level = await buildLevel(this.state, currentSpec, this.showHidden, this.level);
    const { visibleIds } = this.level;
    return { spec, progress, search, levels: [this.level], ids: visibleIds, unfilteredTotal: visibleIds.length };
  }

  /** Ends the search, and keeps the results that were found so far. */
  stop(state: 'done' | 'stopped' | 'full'): void {
    if (this.status.state !== 'running') return;
    this.status.state = state;
    if (state !== 'done') this.controller.abort();
    this.notify('change');
  }

  /** Removes the results that are at or below any of these paths. */
  private removeResultsIn(paths: Set<string>): void {
    const { listing, idsByPath, pendingResults } = this;
    const isAffected = (path: string): boolean =>
      path.length > listing.prefix.length && (paths.has(path) || isAffected(dirname(path)));
    for (const path of pendingResults.keys()) {
      if (isAffected(path)) pendingResults.delete(path);
    }
    for (const [path, id] of idsByPath) {
      if (!isAffected(path)) continue;
      listing.remove(id);
      idsByPath.delete(path);
    }
  }

  /** Searches the changed paths again. Subfolders are not watched, so only this app's jobs update the results. */
  applyJobChanges(paths: string[]): void {
    const changedPaths = new Set(paths.filter((path) => path.startsWith(this.listing.prefix)));
    if (changedPaths.size === 0) return;
    this.removeResultsIn(changedPaths);
    for (const path of changedPaths) {
      if (this.isSkipped(basename(path)) || !fs.existsSync(toBytes(path))) continue;
      const entry = fs.lstatSync(toBytes(path), { throwIfNoEntry: false });
      if (!entry) continue;
      this.addIfMatching({ folder: join(dirname(path), sep), name: basename(path), entry });
      if (entry.isDirectory()) void this.searchBelow(path);
    }
    this.notify('progress');
  }

  close(): void {
    this.status.state = 'stopped';
    this.controller.abort();
    this.sortValues.stop();
  }
}
