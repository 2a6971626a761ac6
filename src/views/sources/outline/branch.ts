import { hasManualOrder } from '../../../disk/read/folder.ts';
import { messageOf } from '../../../engine/errors.ts';
import { Flag } from '../../../engine/listing.ts';
import { isManual, type JsonSpec } from '../../../engine/spec.ts';
import type { Snapshot } from '../../../shared/contract.ts';
import type { FolderCache } from '../../folders/folder-cache.ts';
import type { FolderState, Freshness, Listener, OpenFolder } from '../../folders/open-folder.ts';
import { type Level, levelOf, whileLoading } from '../level.ts';

/** How the folders of a tree are shown. It is the same object for as long as nothing in it changes. */
export interface TreeOrder {
  /** For folders with a pages.yaml, and for those without. */
  arranged: JsonSpec;
  unarranged: JsonSpec;
  showHidden: boolean;
}

/** In manual order, a folder that has none is in the `usual` sort, as it would be in a list. */
export function treeOrderOf(spec: JsonSpec, usual: JsonSpec, showHidden: boolean): TreeOrder {
  const { keys, folders, folderKeys }: JsonSpec = isManual(usual) ? {} : usual;
  const unarranged = isManual(spec) ? { ...spec, keys, folders: spec.folders ?? folders, folderKeys } : spec;
  return { arranged: spec, unarranged, showHidden };
}

export interface Subfolder {
  id: number;
  path: string;
  isLink: boolean;
}

function subfoldersOf({ folder: { listing }, visible }: Level): Subfolder[] {
  const found: Subfolder[] = [];
  for (let at = 0; at < visible.length; at++) {
    const id = visible[at];
    if (listing.has(id, Flag.folder)) found.push({ id, path: listing.pathOf(id), isLink: listing.has(id, Flag.link) });
  }
  return found;
}

/** One folder that a tree holds open, and its level. */
export class Branch {
  level: Level | undefined;
  subfolders: Subfolder[] = [];
  /** The branches of those subfolders, by id. */
  children = new Map<number, Branch>();
  progress: Snapshot['progress'];
  /** Why it has no level. */
  failure: string | undefined;
  /** How closely the folder must be looked at next time, if at all. */
  doubt: Freshness | undefined = 'unlessWatched';
  readonly path: string;
  private readonly folder: OpenFolder;
  private readonly cache: FolderCache;
  private readonly listener: Listener;
  private order: TreeOrder | undefined;

  constructor(path: string, cache: FolderCache, listener: Listener) {
    this.path = path;
    this.cache = cache;
    this.listener = (news) => {
      this.doubt ??= 'trust';
      listener(news);
    };
    this.folder = cache.acquire(path, this.listener);
  }

  isCurrent(order: TreeOrder): boolean {
    return this.doubt === undefined && this.order === order;
  }

  private async arrange(state: FolderState, order: TreeOrder, deadline: number): Promise<void> {
    const spec = hasManualOrder(state.file) ? order.arranged : order.unarranged;
    this.progress = await state.values.load(spec, deadline);
    const level = await levelOf(state, this.progress ? whileLoading(spec) : spec, order.showHidden, this.level);
    if (level !== this.level) this.subfolders = subfoldersOf(level);
    this.level = level;
  }

  /** Rejects if the folder cannot be read. `deadline` is how long to wait for a few files' media. */
  async update(order: TreeOrder, deadline: number): Promise<void> {
    const { doubt = 'trust' } = this;
    [this.doubt, this.order, this.failure] = [undefined, order, undefined];
    try {
      await this.arrange(await this.folder.update(doubt), order, deadline);
    } catch (error) {
      [this.level, this.subfolders, this.progress, this.failure] = [undefined, [], undefined, messageOf(error)];
      throw error;
    }
  }

  close(): void {
    this.cache.release(this.folder, this.listener);
  }
}
