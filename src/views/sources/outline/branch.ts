import { hasManualOrder } from '../../../disk/read/folder.ts';
import { userMessageOf } from '../../../engine/errors.ts';
import { Flag } from '../../../engine/listing.ts';
import { isManual, type JsonSpec } from '../../../engine/spec.ts';
import type { Message } from '../../../messages/message.ts';
import type { Snapshot } from '../../../shared/contract.ts';
import type { CachedFolder, FolderListener, FolderState, RefreshMode } from '../../folders/cached-folder.ts';
import type { FolderCache } from '../../folders/folder-cache.ts';
import { buildLevel, type Level, specWhileLoading } from '../level.ts';

/** How the folders of an outline are sorted. The object is reused until a value changes, so `===` can compare it. */
export interface TreeOrder {
  specWithPagesFile: JsonSpec;
  specWithoutPagesFile: JsonSpec;
  showHidden: boolean;
}

/**
 * Chooses the sort settings for an outline's folders. All use `spec`, unless that is the manual order. Then folders
 * without a pages.yaml use `defaultSpec`, as they do in a list.
 */
export function treeOrderOf(spec: JsonSpec, defaultSpec: JsonSpec, showHidden: boolean): TreeOrder {
  const { keys, folders, folderKeys }: JsonSpec = isManual(defaultSpec) ? {} : defaultSpec;
  const specWithoutPagesFile = isManual(spec) ? { ...spec, keys, folders: spec.folders ?? folders, folderKeys } : spec;
  return { specWithPagesFile: spec, specWithoutPagesFile, showHidden };
}

export interface Subfolder {
  /** The subfolder's id in the listing of its parent. */
  id: number;
  path: string;
  isLink: boolean;
}

function subfoldersOf({ folder: { listing }, visibleIds }: Level): Subfolder[] {
  const subfolders: Subfolder[] = [];
  for (let index = 0; index < visibleIds.length; index++) {
    const id = visibleIds[index];
    if (!listing.has(id, Flag.folder)) continue;
    subfolders.push({ id, path: listing.pathOf(id), isLink: listing.has(id, Flag.link) });
  }
  return subfolders;
}

/** A node in an outline's tree: one folder whose items are loaded and sorted. */
export class Branch {
  /** The folder's sorted items. Undefined before the first update, and if the folder cannot be read. */
  level: Level | undefined;
  subfolders: Subfolder[] = [];
  /** The tree nodes of those subfolders whose items are loaded too, by `Subfolder.id`. */
  children = new Map<number, Branch>();
  progress: Snapshot['progress'];
  /** Why the last update could not read the folder. */
  error: Message | undefined;
  /** How the next update must refresh the folder. Undefined if the folder needs no refresh. */
  pendingRefresh: RefreshMode | undefined = 'unlessWatched';
  readonly path: string;
  private readonly folder: CachedFolder;
  private readonly cache: FolderCache;
  private readonly listener: FolderListener;
  private order: TreeOrder | undefined;

  constructor(path: string, cache: FolderCache, listener: FolderListener) {
    this.path = path;
    this.cache = cache;
    this.listener = (event) => {
      this.pendingRefresh ??= 'reportedOnly';
      listener(event);
    };
    this.folder = cache.acquire(path, this.listener);
  }

  isCurrent(order: TreeOrder): boolean {
    return this.pendingRefresh === undefined && this.order === order;
  }

  private async sort(state: FolderState, order: TreeOrder, deadline: number): Promise<void> {
    const spec = hasManualOrder(state.file) ? order.specWithPagesFile : order.specWithoutPagesFile;
    this.progress = await state.sortValues.load(spec, deadline);
    const level = await buildLevel(state, this.progress ? specWhileLoading(spec) : spec, order.showHidden, this.level);
    if (level !== this.level) this.subfolders = subfoldersOf(level);
    this.level = level;
  }

  /**
   * Refreshes and sorts the folder, and waits for media tags until `deadline`. Rejects if the folder cannot be read.
   */
  async update(order: TreeOrder, deadline: number): Promise<void> {
    const mode = this.pendingRefresh ?? 'reportedOnly';
    this.pendingRefresh = undefined;
    this.order = order;
    this.error = undefined;
    try {
      await this.sort(await this.folder.update(mode), order, deadline);
    } catch (error) {
      this.level = undefined;
      this.subfolders = [];
      this.progress = undefined;
      this.error = userMessageOf(error);
      throw error;
    }
  }

  close(): void {
    this.cache.release(this.folder, this.listener);
  }
}
