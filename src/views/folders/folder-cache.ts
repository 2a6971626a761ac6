import { basename, dirname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { PLATFORM } from '../../disk/fs/fs.ts';
import { fallBackTo } from '../../engine/log.ts';
import { pathAndAncestors } from '../../shared/paths.ts';
import { IdleQueue } from '../idle-queue.ts';
import type { ViewServices } from '../services.ts';
import { CachedFolder, type FolderListener, type FolderState } from './cached-folder.ts';

/**
 * How many folders stay cached although no view shows them. On systems where a watch locks its folder, none do,
 * because the watch would stop other programs from renaming the folder or ejecting its drive.
 */
const MAX_UNUSED_FOLDERS = PLATFORM.watchingLocksFolders ? 0 : 8;
/** When all cached folders together have more items than this, unused folders are evicted. */
const MAX_CACHED_ITEMS = 1_200_000;
/** Linux may allow a user only 8,192 watches, and other programs need some too. */
const MAX_WATCHES = 500;

/**
 * Holds one `CachedFolder` for each folder that any view shows. A few recently used folders stay cached too, and their
 * watches keep them up to date.
 */
export class FolderCache {
  private readonly services: ViewServices;
  private readonly idleQueue = new IdleQueue();
  private readonly folders = new Map<string, CachedFolder>();
  /** The cached folders that no view shows, least recently used first. */
  private readonly unusedFolders = new Set<CachedFolder>();
  /** The folders that count towards `MAX_WATCHES`. */
  private readonly watchedFolders = new Set<CachedFolder>();
  /** For each job, the destination path of the item that the job is copying now. */
  private readonly incomingPathByJob = new Map<string, string>();
  /** For each job, the paths that it moves or deletes. No folder in or below these paths is watched until it ends. */
  private readonly suspendedPathsByJob = new Map<string, Set<string>>();

  constructor(services: ViewServices) {
    this.services = services;
  }

  private add(path: string): CachedFolder {
    const folder: CachedFolder = new CachedFolder(path, this.services, this.idleQueue, () => this.reserveWatch(folder));
    this.folders.set(path, folder);
    if (this.incomingPathByJob.size > 0) folder.setIncomingNames(this.incomingNamesIn(path));
    return folder;
  }

  /**
   * Returns whether the folder may be watched. A folder that the user has opened may be watched even above the limit.
   */
  private reserveWatch(folder: CachedFolder): boolean {
    if (this.isWatchSuspended(folder.path)) return false;
    if (folder.isViewRoot || this.watchedFolders.size < MAX_WATCHES) this.watchedFolders.add(folder);
    return this.watchedFolders.has(folder);
  }

  /** Returns the folder at `path`. It stays in the cache at least until `release` is called with the same listener. */
  acquire(path: string, listener: FolderListener): CachedFolder {
    const folder = this.folders.get(path) ?? this.add(path);
    const wasUnused = this.unusedFolders.delete(folder);
    if (wasUnused) folder.forgetUnwatchedStats();
    folder.listeners.add(listener);
    return folder;
  }

  release(folder: CachedFolder, listener: FolderListener): void {
    folder.listeners.delete(listener);
    if (folder.listeners.size > 0) return;
    folder.state?.sortValues.stop();
    if (folder.isWatched) this.unusedFolders.add(folder);
    else this.evict(folder);
    const [oldest] = this.unusedFolders;
    if (this.unusedFolders.size > MAX_UNUSED_FOLDERS) this.evict(oldest);
  }

  private evict(folder: CachedFolder): void {
    folder.close();
    this.folders.delete(folder.path);
    this.unusedFolders.delete(folder);
    this.watchedFolders.delete(folder);
  }

  /** Whether the folder is watched and has not changed since `state` was read. */
  async isCurrent(state: FolderState): Promise<boolean> {
    const folder = this.folders.get(state.path);
    // Give the event loop a chance to deliver pending watch events.
    await setImmediate();
    return folder?.isWatched === true && folder.state === state && folder.hasNoPendingChanges;
  }

  /** Evicts unused folders until the cache holds at most `MAX_CACHED_ITEMS` items, or no unused folder is left. */
  trim(): void {
    if (this.unusedFolders.size === 0) return;
    let itemCount = 0;
    for (const folder of this.folders.values()) itemCount += folder.itemCount;
    for (const folder of this.unusedFolders) {
      if (itemCount <= MAX_CACHED_ITEMS) return;
      itemCount -= folder.itemCount;
      this.evict(folder);
    }
  }

  private isWatchSuspended(path: string): boolean {
    for (const suspendedPaths of this.suspendedPathsByJob.values()) {
      if ([...pathAndAncestors(path)].some((ancestor) => suspendedPaths.has(ancestor))) return true;
    }
    return false;
  }

  private suspendedFolders(): CachedFolder[] {
    return [...this.folders.values()].filter(({ path }) => this.isWatchSuspended(path));
  }

  /** Stops watching the folders in and below `paths`, until `resumeWatches` is called for the same job. */
  suspendWatches(job: string, paths: string[]): void {
    this.suspendedPathsByJob.set(job, new Set(paths));
    for (const folder of this.suspendedFolders()) folder.unwatch();
  }

  /** Ends `suspendWatches` for this job. The affected folders are read again, which also restarts their watches. */
  resumeWatches(job: string): void {
    const folders = this.suspendedFolders();
    this.suspendedPathsByJob.delete(job);
    for (const folder of folders) {
      void folder
        .update('always')
        .catch(fallBackTo(undefined, 'Reading a folder after a job'))
        .then(() => folder.notify());
    }
  }

  /** Marks the paths that a job has changed, so that the next update of their folders reads them again. */
  applyJobChanges(paths: string[]): void {
    const changedFolders = new Set<CachedFolder>();
    for (const path of paths) {
      const folder = this.folders.get(dirname(path));
      if (!folder) continue;
      folder.markChanged(basename(path));
      changedFolders.add(folder);
    }
    for (const folder of changedFolders) folder.notify('progress');
  }

  private incomingNamesIn(folder: string): Set<string> {
    const paths = [...this.incomingPathByJob.values()].filter((path) => dirname(path) === folder);
    return new Set(paths.map((path) => basename(path)));
  }

  /** Records the destination path of the item that a job is copying now. Undefined means that there is none. */
  setIncomingPath(job: string, path: string | undefined): void {
    const previousPath = this.incomingPathByJob.get(job);
    if (path === undefined) this.incomingPathByJob.delete(job);
    else this.incomingPathByJob.set(job, path);
    for (const affectedPath of [previousPath, path]) {
      if (affectedPath === undefined) continue;
      const parent = dirname(affectedPath);
      this.folders.get(parent)?.setIncomingNames(this.incomingNamesIn(parent));
    }
  }

  close(): void {
    for (const folder of this.folders.values()) this.evict(folder);
  }
}
