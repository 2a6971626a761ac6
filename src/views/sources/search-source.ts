import { basename, dirname, join, sep } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { flagsOf } from '../../disk/fs/entries.ts';
import { fs, toBytes } from '../../disk/fs/fs.ts';
import { type Scanned, scan } from '../../disk/read/scan.ts';
import { filterTest } from '../../engine/filter.ts';
import { Listing } from '../../engine/listing.ts';
import { fold } from '../../engine/names/letters.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import { isHiddenName } from '../../engine/platforms.ts';
import { isManual } from '../../engine/spec.ts';
import type { Snapshot } from '../../shared/contract.ts';
import { type FolderState, type Listener, type OpenFolder, unorderedState } from '../folders/open-folder.ts';
import { ValueLoader } from '../folders/value-loader.ts';
import type { Services } from '../services.ts';
import { specFor } from './flat-source.ts';
import { type Level, levelOf, specInterner, whileLoading } from './level.ts';
import { mediaDeadline, type RowSource, type Rows, type ShowRequest, withRules } from './row-source.ts';

const MAX_RESULTS = 100_000;
/** A search that ends this soon shows once, whole. */
const PATIENCE_MS = 80;

/** The items in and below a folder whose names hold a text, as they are found. */
export class SearchSource implements RowSource {
  private readonly top: OpenFolder;
  private readonly listing: Listing;
  private readonly values: ValueLoader;
  private readonly notify: Listener;
  private readonly isWanted: (folded: string) => boolean;
  private readonly showHidden: boolean;
  private readonly status: NonNullable<Snapshot['search']> = { state: 'running', seen: 0, unreadable: 0 };
  private readonly cancel = new AbortController();
  private readonly found = new Map<string, number>();
  /** Found since the last showing. The listing takes them in only then, so that it holds still while it is sorted. */
  private readonly news = new Map<string, Scanned>();
  private readonly intern = specInterner();
  private results: FolderState | undefined;
  private level: Level | undefined;

  constructor(top: OpenFolder, { filter, showHidden }: ShowRequest, services: Services, notify: Listener) {
    this.top = top;
    this.listing = new Listing(join(top.path, sep));
    this.values = new ValueLoader(this.listing, services, () => notify('progress'));
    this.notify = notify;
    this.isWanted = filterTest(filter);
    this.showHidden = showHidden;
  }

  private consider(item: Scanned): void {
    const path = item.folder + item.name;
    this.status.seen++;
    if (!this.isWanted(fold(item.name)) || this.found.has(path)) return;
    if (this.news.set(path, item).size + this.found.size >= MAX_RESULTS) this.stop('full');
  }

  private readonly skips = (name: string): boolean => !this.showHidden && (isHiddenName(name) || name === PAGES_FILE);

  private async searchBelow(top: string): Promise<void> {
    const options = {
      signal: this.cancel.signal,
      skips: this.skips,
      skipsMarked: !this.showHidden,
      onUnreadable: () => void this.status.unreadable++,
    };
    for await (const item of scan(top, options)) {
      this.consider(item);
      this.notify('progress');
    }
  }

  private async start(top: FolderState): Promise<FolderState> {
    const finished = this.searchBelow(top.path).then(() => this.stop('done'));
    await Promise.race([finished, delay(PATIENCE_MS)]);
    return unorderedState(top, this.listing, this.values);
  }

  async update(request: ShowRequest): Promise<Rows> {
    const { listing, news } = this;
    const top = await this.top.update(request.reload ?? 'verify');
    this.results ??= await this.start(top);
    const search = { ...this.status };
    for (const [path, { folder, name, entry }] of news) {
      listing.subfolders.push(folder.slice(listing.prefix.length));
      this.found.set(path, listing.add(name, flagsOf(entry, folder, name)));
    }
    news.clear();
    const spec = specFor(top, request);
    const wanted = withRules(isManual(spec) ? { ...spec, keys: undefined } : spec, request);
    const progress = await this.values.load(wanted, mediaDeadline());
    this.level = await levelOf(
      this.results,
      this.intern(progress ? whileLoading(wanted) : wanted),
      this.showHidden,
      this.level,
    );
    const { visible } = this.level;
    return { spec, progress, search, levels: [this.level], ids: visible, unfilteredTotal: visible.length };
  }

  /** Keeps what was found. */
  stop(state: 'done' | 'stopped' | 'full'): void {
    if (this.status.state !== 'running') return;
    this.status.state = state;
    if (state !== 'done') this.cancel.abort();
    this.notify('change');
  }

  /** A tree is too large to watch, but the results follow the user's own file work. */
  noteChanges(paths: string[]): void {
    const { listing, found, news } = this;
    const changed = new Set(paths.filter((path) => path.startsWith(listing.prefix)));
    if (changed.size === 0) return;
    const isChanged = (path: string): boolean =>
      path.length > listing.prefix.length && (changed.has(path) || isChanged(dirname(path)));
    for (const path of news.keys()) if (isChanged(path)) news.delete(path);
    for (const [path, id] of found) {
      if (!isChanged(path)) continue;
      listing.remove(id);
      found.delete(path);
    }
    for (const path of changed) {
      const isThere = !this.skips(basename(path)) && fs.existsSync(toBytes(path));
      const entry = isThere ? fs.lstatSync(toBytes(path), { throwIfNoEntry: false }) : undefined;
      if (entry) this.consider({ folder: join(dirname(path), sep), name: basename(path), entry });
      if (entry?.isDirectory()) void this.searchBelow(path);
    }
    this.notify('progress');
  }

  close(): void {
    this.status.state = 'stopped';
    this.cancel.abort();
    this.values.stop();
  }
}
