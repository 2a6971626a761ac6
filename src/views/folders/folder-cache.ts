import { basename, dirname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { PLATFORM } from '../../disk/fs/fs.ts';
import { fallBackTo } from '../../engine/log.ts';
import { lineageOf } from '../../shared/paths.ts';
import { IdleQueue } from '../idle-queue.ts';
import type { Services } from '../services.ts';
import { type FolderState, type Listener, OpenFolder } from './open-folder.ts';

/** Where a watch locks its folder, one that is not shown must not keep other programs from renaming or ejecting. */
const MAX_IDLE = PLATFORM.watchesLock ? 0 : 8;
const MAX_ITEMS = 1_200_000;
/** Other programs need watches too, and a user gets as few as 8,192. */
const MAX_WATCHES = 500;

/** The folders that views show, each held once. Some that were left stay, watched, which is what keeps them right. */
export class FolderCache {
  private readonly services: Services;
  private readonly chores = new IdleQueue();
  private readonly folders = new Map<string, OpenFolder>();
  /** Those that no view shows, the longest unused first. */
  private readonly idle = new Set<OpenFolder>();
  private readonly watching = new Set<OpenFolder>();
  /** By job, the path of the item that is on its way. */
  private readonly arriving = new Map<string, string>();

  /** By job, the items that it moves or removes, in which nothing is watched meanwhile. */
  private readonly released = new Map<string, Set<string>>();

  constructor(services: Services) {
    this.services = services;
  }

  private open(path: string): OpenFolder {
    const folder: OpenFolder = new OpenFolder(path, this.services, this.chores, (isMain) => {
      if (this.isReleased(path)) return false;
      if (isMain || this.watching.size < MAX_WATCHES) this.watching.add(folder);
      return this.watching.has(folder);
    });
    this.folders.set(path, folder);
    if (this.arriving.size > 0) folder.setArriving(this.arrivingIn(path));
    return folder;
  }

  /** The folder is held for as long as it has a listener. */
  acquire(path: string, listener: Listener): OpenFolder {
    const folder = this.folders.get(path) ?? this.open(path);
    if (this.idle.delete(folder)) folder.forgetInnerStats();
    folder.listeners.add(listener);
    return folder;
  }

  release(folder: OpenFolder, listener: Listener): void {
    folder.listeners.delete(listener);
    if (folder.listeners.size > 0) return;
    folder.state?.values.stop();
    if (folder.isWatched) this.idle.add(folder);
    else this.forget(folder);
    const [oldest] = this.idle;
    if (this.idle.size > MAX_IDLE) this.forget(oldest);
  }

  private forget(folder: OpenFolder): void {
    folder.close();
    this.folders.delete(folder.path);
    this.idle.delete(folder);
    this.watching.delete(folder);
  }

  /** Whether a watch vouches that nothing has happened to a folder since it was in this state. */
  async isCurrent(state: FolderState): Promise<boolean> {
    const folder = this.folders.get(state.path);
    // Lets the events through that are on their way.
    await setImmediate();
    return folder?.isWatched === true && folder.state === state && folder.isQuiet;
  }

  /** Forgets idle folders until all that are held fit the bound. */
  trim(): void {
    let items = 0;
    for (const { size } of this.idle.size > 0 ? this.folders.values() : []) items += size;
    for (const folder of this.idle) {
      if (items <= MAX_ITEMS) return;
      items -= folder.size;
      this.forget(folder);
    }
  }

  private isReleased(path: string): boolean {
    return [...this.released.values()].some((paths) => [...lineageOf(path)].some((above) => paths.has(above)));
  }

  /** Without `paths`, the job has ended, and the folders are read and watched anew. */
  releaseWatches(job: string, paths: string[] | undefined): void {
    if (paths) this.released.set(job, new Set(paths));
    const folders = [...this.folders.values()].filter(({ path }) => this.isReleased(path));
    if (!paths) this.released.delete(job);
    for (const folder of folders) {
      if (paths) folder.unwatch();
      else
        void folder
          .update('always')
          .catch(fallBackTo(undefined, 'Reading a folder after a job'))
          .then(() => folder.notify());
    }
  }

  /** Takes in the paths that a job has changed. */
  noteChanges(paths: string[]): void {
    const changed = new Set<OpenFolder>();
    for (const path of paths) {
      const folder = this.folders.get(dirname(path));
      folder?.touch(basename(path));
      if (folder) changed.add(folder);
    }
    for (const folder of changed) folder.notify('progress');
  }

  private arrivingIn(folder: string): Set<string> {
    return new Set(
      [...this.arriving.values()].filter((path) => dirname(path) === folder).map((path) => basename(path)),
    );
  }

  setArriving(job: string, path: string | undefined): void {
    const paths = [this.arriving.get(job), path];
    if (path === undefined) this.arriving.delete(job);
    else this.arriving.set(job, path);
    for (const each of paths)
      if (each !== undefined) this.folders.get(dirname(each))?.setArriving(this.arrivingIn(dirname(each)));
  }

  close(): void {
    for (const folder of this.folders.values()) this.forget(folder);
  }
}
