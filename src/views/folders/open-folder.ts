import { basename, join } from 'node:path';
import { folderIdAt, type ItemId } from '../../disk/fs/identity.ts';
import { hasCaseTwins } from '../../disk/fs/letter-case.ts';
import { type OrderedFolder, readOrder, trackOrder, withoutSlots } from '../../disk/order/folder-order.ts';
import { noteVersion } from '../../disk/order/order-versions.ts';
import { clearInterruptedWrites, NO_FILE, type PagesFile, readPagesFile } from '../../disk/order/pages-file.ts';
import { conflictCopiesIn, type Folder, readFolder } from '../../disk/read/folder.ts';
import { refreshName, statsOfPath } from '../../disk/read/read-listing.ts';
import { type Watch, watchFolder } from '../../disk/read/watch.ts';
import type { Listing } from '../../engine/listing.ts';
import { Flag } from '../../engine/listing.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import type { IdleQueue } from '../idle-queue.ts';
import type { Services } from '../services.ts';
import { ValueLoader } from './value-loader.ts';

/** Beyond this many changes, reading the folder anew is quicker than looking at each. */
const LOOKED_AT_UP_TO = 2000;

/** A folder at one moment. Its order already follows the items that were renamed outside. */
export interface FolderState extends OrderedFolder {
  id: ItemId;
  conflictCopies: string[];
  /** Whether a save was found cut short when the folder was opened. */
  wasInterrupted: boolean;
  values: ValueLoader;
  /** The names of items that are still being copied here. */
  arriving: ReadonlySet<string>;
}

/** For items of several folders, which have no manual order. */
export const unorderedState = ({ path, id }: FolderState, listing: Listing, values: ValueLoader): FolderState => ({
  ...withoutSlots({ path, listing, file: NO_FILE }),
  id,
  values,
  conflictCopies: [],
  wasInterrupted: false,
  arriving: new Set(),
});

/** `verify` only makes sure that the path still leads to the same folder, which no watch reports. */
export type Freshness = 'always' | 'unlessWatched' | 'verify' | 'trust';

/** A change wants showing at once; progress comes in a stream, and can wait. */
export type Listener = (news: 'change' | 'progress') => void;

/** One folder, kept up to date for the views that show it. It owns its watch, stats and media. */
export class OpenFolder {
  readonly path: string;
  readonly listeners = new Set<Listener>();
  state: FolderState | undefined;
  /** Whether a view has been opened on it, and not only on a folder above. */
  isMain = false;
  private readonly services: Services;
  private readonly chores: IdleQueue;
  /** Watches are bounded, but a view's own folder always gets one. */
  private readonly mayWatch: (isMain: boolean) => boolean;
  private onDisk: Folder | undefined;
  private watch: Watch | undefined;
  /** Our own changes are known before the watch reports them. */
  private readonly touched = new Set<string>();
  private arriving: ReadonlySet<string> = new Set();
  private turn: Promise<unknown> = Promise.resolve();

  constructor(path: string, services: Services, chores: IdleQueue, mayWatch: OpenFolder['mayWatch']) {
    this.path = path;
    this.services = services;
    this.chores = chores;
    this.mayWatch = mayWatch;
  }

  get size(): number {
    return this.onDisk?.listing.names.length ?? 0;
  }

  get isWatched(): boolean {
    return this.watch?.isLive() ?? false;
  }

  /** Whether no change waits to be taken in. */
  get isQuiet(): boolean {
    return this.touched.size === 0 && this.watch?.hasChanges() === false;
  }

  notify(news: Parameters<Listener>[0] = 'change'): void {
    for (const listener of this.listeners) listener(news);
  }

  unwatch(): void {
    this.watch?.close();
    this.watch = undefined;
  }

  touch(name: string): void {
    this.touched.add(name);
  }

  setArriving(names: ReadonlySet<string>): void {
    for (const name of [...this.arriving, ...names]) if (names.has(name) !== this.arriving.has(name)) this.touch(name);
    this.arriving = names;
    if (this.touched.size > 0) this.notify();
  }

  /** A watch does not report what happens inside subfolders or behind links. */
  forgetInnerStats(): void {
    const { listing } = this.onDisk ?? {};
    for (let id = 0; listing && id < listing.names.length; id++)
      if (listing.has(id, Flag.statted) && listing.has(id, Flag.folder | Flag.link)) listing.forgetValues(id);
  }

  private noteVersionOf({ content }: PagesFile): void {
    if (!content) return;
    const time = statsOfPath(join(this.path, PAGES_FILE))?.mtime;
    noteVersion(this.services.stores.orders, this.path, content, 'found', time);
  }

  private readonly takeNotes = (): void => {
    if (!this.onDisk) return;
    this.noteVersionOf(this.onDisk.file);
    if (folderIdAt(this.path)) trackOrder(this.services.stores, this.onDisk);
  };

  private adopt(
    onDisk: Folder,
    kept: Pick<FolderState, 'id' | 'wasInterrupted' | 'values'>,
    changed?: string[],
  ): FolderState {
    const { arriving, services } = this;
    const { listing, file } = onDisk;
    // An outline opens thousands of folders at once, and takes its notes on them afterwards.
    const notesLater = !this.isMain && !changed;
    if (!notesLater && file !== this.onDisk?.file) this.noteVersionOf(file);
    for (const name of arriving) if (listing.idOf(name) === undefined) listing.add(name, 0);
    const { stores } = services;
    const ordered = notesLater ? readOrder(stores, onDisk) : trackOrder(stores, onDisk, changed);
    const hasNewCopies = changed?.some((name) => name.startsWith('pages')) ?? true;
    const conflictCopies = hasNewCopies ? conflictCopiesIn(onDisk) : (this.state?.conflictCopies ?? []);
    const { id, wasInterrupted, values } = kept;
    this.onDisk = onDisk;
    if (notesLater && file.content) this.chores.add(this.takeNotes);
    this.state = { ...ordered, id, wasInterrupted, values, conflictCopies, arriving };
    return this.state;
  }

  private async readAnew(): Promise<FolderState> {
    const { path } = this;
    const known = this.onDisk?.file;
    this.close();
    // Watching starts first, so that nothing falls between the two.
    this.watch = this.mayWatch(this.isMain) ? watchFolder(path, () => this.notify()) : undefined;
    try {
      const id = folderIdAt(path) ?? '';
      const folder = await readFolder(path, known);
      const wasInterrupted = await clearInterruptedWrites(path, folder.listing.names);
      const values = new ValueLoader(folder.listing, this.services, () => this.notify('progress'));
      return this.adopt(folder, { id, wasInterrupted, values });
    } catch (error) {
      this.close();
      throw error;
    }
  }

  private async catchUp(freshness: Freshness): Promise<FolderState> {
    const { path, state, onDisk, touched } = this;
    const mustRead =
      freshness === 'always' || (freshness === 'unlessWatched' && !this.isWatched) || (this.isMain && !this.watch);
    const changes = this.watch ? this.watch.takeChanges() : new Set<string>();
    for (const name of touched) changes?.add(name);
    const wasWritten = touched.has(PAGES_FILE);
    touched.clear();
    if (!state || !onDisk || mustRead || !changes || changes.size > LOOKED_AT_UP_TO) return this.readAnew();
    if (changes.size === 0 && freshness === 'trust') return state;
    // The folder's own removal is reported under its own name.
    if (changes.has(basename(path)) || hasCaseTwins(changes) || folderIdAt(path) !== state.id) return this.readAnew();

    const file = changes.has(PAGES_FILE) ? await readPagesFile(path, onDisk.file) : onDisk.file;
    const isEcho = (name: string): boolean =>
      name.startsWith(`.${PAGES_FILE}.`) || (name === PAGES_FILE && file === onDisk.file);
    const news = [...changes].filter((name) => !isEcho(name));
    if (news.length > 0 && this.chores.cancel(this.takeNotes)) this.takeNotes();
    onDisk.listing.endLookUps();
    for (const name of news) refreshName(onDisk.listing, name);
    const kept = { ...state, wasInterrupted: state.wasInterrupted && !wasWritten };
    return news.length > 0 ? this.adopt({ ...onDisk, file }, kept, news) : state;
  }

  /** The folder as it is now. It is a new object whenever something in it has changed. */
  update(freshness: Freshness): Promise<FolderState> {
    const updated = this.turn.then(() => this.catchUp(freshness));
    this.turn = Promise.allSettled([updated]);
    return updated;
  }

  close(): void {
    this.chores.cancel(this.takeNotes);
    this.state?.values.stop();
    this.watch?.close();
    [this.state, this.onDisk, this.watch] = [undefined, undefined, undefined];
  }
}
