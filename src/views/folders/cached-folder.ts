import { basename, join } from 'node:path';
import { folderIdAt, type ItemId, MISSING_ID } from '../../disk/fs/identity.ts';
import { hasNamesDifferingInCase } from '../../disk/fs/letter-case.ts';
import { type OrderedFolder, readOrder, trackOrder, withoutSlots } from '../../disk/order/folder-order.ts';
import { storeVersion } from '../../disk/order/order-versions.ts';
import { clearInterruptedWrites, NO_FILE, type PagesFile, readPagesFile } from '../../disk/order/pages-file.ts';
import { conflictCopiesIn, type Folder, readFolder } from '../../disk/read/folder.ts';
import { refreshName, statsOfPath } from '../../disk/read/read-listing.ts';
import { type Watch, watchFolder } from '../../disk/read/watch.ts';
import { Flag, type Listing } from '../../engine/listing.ts';
import { Mutex } from '../../engine/mutex.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import type { IdleQueue } from '../idle-queue.ts';
import type { ViewServices } from '../services.ts';
import { SortValueLoader } from './sort-value-loader.ts';

/** With more changed names than this, reading the whole folder again is faster than updating each item. */
const MAX_INCREMENTAL_CHANGES = 2000;

/**
 * A folder's items and order at one moment. An item that another program has renamed keeps its position here, even if
 * pages.yaml still has its old name.
 */
export interface FolderState extends OrderedFolder {
  id: ItemId;
  /** The names of the duplicates of pages.yaml that a sync program, such as Dropbox, left after conflicting edits. */
  conflictCopies: string[];
  /** Whether the folder contained the temporary file of an interrupted save of pages.yaml when it was read. */
  wasSaveInterrupted: boolean;
  sortValues: SortValueLoader;
  /** The names of the items that jobs are still copying into this folder. */
  incomingNames: ReadonlySet<string>;
}

/** The state for search results or the trash. Their items come from many folders, so they have no manual order. */
export function stateWithoutOrder(root: FolderState, listing: Listing, sortValues: SortValueLoader): FolderState {
  return {
    ...withoutSlots({ path: root.path, listing, file: NO_FILE }),
    id: root.id,
    sortValues,
    conflictCopies: [],
    wasSaveInterrupted: false,
    incomingNames: new Set(),
  };
}

/**
 * How much `CachedFolder.update` reads from the disk. Every mode applies the changes that have been reported.
 * - `always`: read the whole folder again.
 * - `unlessWatched`: read the whole folder again if it has no reliable watch. Otherwise like `checkIdentity`.
 * - `checkIdentity`: check that the path still leads to the same folder, which a watch cannot tell.
 * - `reportedOnly`: read nothing unless a change was reported.
 */
export type RefreshMode = 'always' | 'unlessWatched' | 'checkIdentity' | 'reportedOnly';

/**
 * A `change` should be shown immediately. `progress` events can be frequent, so a view redraws once for many of them.
 */
export type FolderEvent = 'change' | 'progress';
export type FolderListener = (event: FolderEvent) => void;

/** The fields of a `FolderState` that are set when the whole folder is read, and that partial updates carry over. */
type PersistentState = Pick<FolderState, 'id' | 'wasSaveInterrupted' | 'sortValues'>;

/**
 * One folder's items and order, kept up to date by a file watcher. All views that show the folder share this object.
 */
export class CachedFolder {
  readonly path: string;
  readonly listeners = new Set<FolderListener>();
  state: FolderState | undefined;
  /**
   * True if the user has opened this folder itself. False if it has only been read as a subfolder, as in an outline.
   */
  isViewRoot = false;
  private readonly services: ViewServices;
  private readonly idleQueue: IdleQueue;
  /** Asks the cache for permission to watch this folder, because the number of watches is limited. */
  private readonly reserveWatch: () => boolean;
  private readonly mutex = new Mutex();
  /** The folder's items and pages.yaml as they were read. This order still has the old names of renamed items. */
  private onDisk: Folder | undefined;
  private watch: Watch | undefined;
  /** Names that this app's jobs have changed since the last update. The watch may not have reported them yet. */
  private readonly namesChangedByJobs = new Set<string>();
  private incomingNames: ReadonlySet<string> = new Set();

  constructor(path: string, services: ViewServices, idleQueue: IdleQueue, reserveWatch: () => boolean) {
    this.path = path;
    this.services = services;
    this.idleQueue = idleQueue;
    this.reserveWatch = reserveWatch;
  }

  get itemCount(): number {
    return this.onDisk?.listing.names.length ?? 0;
  }

  get isWatched(): boolean {
    return this.watch?.isLive() ?? false;
  }

  /** Whether the folder has a watch, and neither the watch nor a job has reported a change since the last update. */
  get hasNoPendingChanges(): boolean {
    return this.namesChangedByJobs.size === 0 && this.watch?.hasChanges() === false;
  }

  notify(event: FolderEvent = 'change'): void {
    for (const listener of this.listeners) listener(event);
  }

  unwatch(): void {
    this.watch?.close();
    this.watch = undefined;
  }

  /** Makes the next update read this item again. */
  markChanged(name: string): void {
    this.namesChangedByJobs.add(name);
  }

  /** Sets the names of the items that jobs are still copying into this folder. Each of them gets a row. */
  setIncomingNames(names: ReadonlySet<string>): void {
    for (const name of [...this.incomingNames, ...names]) {
      if (names.has(name) !== this.incomingNames.has(name)) this.markChanged(name);
    }
    this.incomingNames = names;
    if (this.namesChangedByJobs.size > 0) this.notify();
  }

  /**
   * Discards the stats of subfolders and links. The watch does not report changes inside them, so they may be stale.
   */
  forgetUnwatchedStats(): void {
    if (!this.onDisk) return;
    const { listing } = this.onDisk;
    for (let id = 0; id < listing.names.length; id++) {
      if (listing.has(id, Flag.statted) && listing.has(id, Flag.folder | Flag.link)) listing.forgetValues(id);
    }
  }

  /** Keeps a copy of pages.yaml in the app's data, for the Earlier orders dialog. */
  private saveOrderVersion({ content }: PagesFile): void {
    if (!content) return;
    const time = statsOfPath(join(this.path, PAGES_FILE))?.mtime;
    storeVersion(this.services.stores.orders, this.path, content, 'found', time);
  }

  /**
   * Saves two things in the app's data: a backup of pages.yaml, and which file holds each position in the order, so
   * that a later rename can be detected. This runs as a task of the idle queue.
   */
  private readonly saveOrderRecords = (): void => {
    if (!this.onDisk) return;
    this.saveOrderVersion(this.onDisk.file);
    if (folderIdAt(this.path)) trackOrder(this.services.stores, this.onDisk);
  };

  /** Builds the new state from what was read. `changedNames` is absent if the whole folder was read. */
  private setState(onDisk: Folder, persistent: PersistentState, changedNames?: string[]): FolderState {
    const { stores } = this.services;
    const { listing, file } = onDisk;
    // An outline can read thousands of subfolders at once. Writing to the app's data for each would slow it down.
    const postponeSaving = !this.isViewRoot && !changedNames;
    if (!postponeSaving && file !== this.onDisk?.file) this.saveOrderVersion(file);
    for (const name of this.incomingNames) {
      if (listing.idOf(name) === undefined) listing.add(name, 0);
    }
    const ordered = postponeSaving ? readOrder(stores, onDisk) : trackOrder(stores, onDisk, changedNames);
    const mayHaveNewCopies = changedNames?.some((name) => name.startsWith('pages')) ?? true;
    const conflictCopies = mayHaveNewCopies ? conflictCopiesIn(onDisk) : (this.state?.conflictCopies ?? []);
    const { id, wasSaveInterrupted, sortValues } = persistent;
    this.onDisk = onDisk;
    if (postponeSaving && file.content) this.idleQueue.add(this.saveOrderRecords);
    this.state = { ...ordered, id, wasSaveInterrupted, sortValues, conflictCopies, incomingNames: this.incomingNames };
    return this.state;
  }

  private async readWholeFolder(): Promise<FolderState> {
    const { path } = this;
    const previousFile = this.onDisk?.file;
    this.close();
    // Start watching before reading, so that a change during the read is not missed.
    this.watch = this.reserveWatch() ? watchFolder(path, () => this.notify()) : undefined;
    try {
      const id = folderIdAt(path) ?? MISSING_ID;
      const folder = await readFolder(path, previousFile);
      const wasSaveInterrupted = await clearInterruptedWrites(path, folder.listing.names);
      const sortValues = new SortValueLoader(folder.listing, this.services, () => this.notify('progress'));
      return this.setState(folder, { id, wasSaveInterrupted, sortValues });
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Returns and clears the names that the watch and the jobs have reported. Undefined if the watch has lost events. */
  private takeReportedNames(): Set<string> | undefined {
    const names = this.watch ? this.watch.takeChanges() : new Set<string>();
    for (const name of this.namesChangedByJobs) names?.add(name);
    this.namesChangedByJobs.clear();
    return names;
  }

  private async refresh(mode: RefreshMode): Promise<FolderState> {
    const { path, state, onDisk } = this;
    const mustReadAll =
      mode === 'always' || (mode === 'unlessWatched' && !this.isWatched) || (this.isViewRoot && !this.watch);
    const didJobSaveOrder = this.namesChangedByJobs.has(PAGES_FILE);
    const reported = this.takeReportedNames();
    if (!state || !onDisk || mustReadAll || !reported || reported.size > MAX_INCREMENTAL_CHANGES) {
      return this.readWholeFolder();
    }
    if (reported.size === 0 && mode === 'reportedOnly') return state;
    // When the watched folder itself is removed, the watch reports the folder's own name.
    const mayBeRemoved = reported.has(basename(path));
    if (mayBeRemoved || hasNamesDifferingInCase(reported) || folderIdAt(path) !== state.id)
      return this.readWholeFolder();

    const file = reported.has(PAGES_FILE) ? await readPagesFile(path, onDisk.file) : onDisk.file;
    // Ignore the temporary files of a save, and a pages.yaml that has not changed since it was last read.
    const isIrrelevant = (name: string): boolean =>
      name.startsWith(`.${PAGES_FILE}.`) || (name === PAGES_FILE && file === onDisk.file);
    const changedNames = [...reported].filter((name) => !isIrrelevant(name));
    // If saving which file holds each position was postponed, do it now, before the list of items is updated. Renames
    // can be detected only if the old names were saved.
    if (changedNames.length > 0 && this.idleQueue.cancel(this.saveOrderRecords)) this.saveOrderRecords();
    onDisk.listing.resetLookupCount();
    if (changedNames.length === 0) return state;
    for (const name of changedNames) refreshName(onDisk.listing, name);
    const wasSaveInterrupted = state.wasSaveInterrupted && !didJobSaveOrder;
    return this.setState({ ...onDisk, file }, { ...state, wasSaveInterrupted }, changedNames);
  }

  /** Returns the folder's current state. If nothing has changed, this is the same object as last time. */
  update(mode: RefreshMode): Promise<FolderState> {
    return this.mutex.run(() => this.refresh(mode));
  }

  close(): void {
    this.idleQueue.cancel(this.saveOrderRecords);
    this.state?.sortValues.stop();
    this.unwatch();
    this.state = undefined;
    this.onDisk = undefined;
  }
}
