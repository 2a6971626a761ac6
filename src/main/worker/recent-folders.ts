import type { Folder } from '../../disk/folder.ts';
import { fs, toBytes } from '../../disk/fs.ts';
import type { Watch } from '../../disk/watch.ts';
import { Flag } from '../../engine/listing.ts';

const MAX_FOLDERS = 8;
const MAX_ITEMS = 1_200_000;

export interface Watched {
  onDisk: Folder;
  watch: Watch;
}

/** A watch follows a folder even when one above it is renamed, so the path must still lead to the same one. */
function inodeOf(path: string): string | undefined {
  try {
    const { dev, ino } = fs.statSync(toBytes(path), { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** Folders that were left. They stay watched, which is what keeps them right. */
export class RecentFolders<T extends Watched> {
  private readonly kept = new Map<string, { folder: T; inode?: string }>();

  keep(folder: T): void {
    const { path } = folder.onDisk;
    this.kept.set(path, { folder, inode: folder.watch.isLive() ? inodeOf(path) : undefined });
    this.trim(0);
  }

  /** Forgets the oldest until they fit in the bound, together with the open folder's `openItems`. */
  trim(openItems: number): void {
    let [items, count] = [openItems, 0];
    for (const [path, { folder, inode }] of [...this.kept].reverse()) {
      items += folder.onDisk.listing.names.length;
      if (inode && ++count <= MAX_FOLDERS && items <= MAX_ITEMS) continue;
      folder.watch.close();
      this.kept.delete(path);
    }
  }

  take(path: string): T | undefined {
    const { folder, inode } = this.kept.get(path) ?? {};
    this.kept.delete(path);
    if (!folder?.watch.isLive() || inode !== inodeOf(path)) {
      folder?.watch.close();
      return undefined;
    }
    // A watch does not report what happens inside subfolders or behind links.
    const { flags } = folder.onDisk.listing;
    for (let id = 0; id < flags.length; id++) if (flags[id] & (Flag.folder | Flag.link)) flags[id] &= ~Flag.statted;
    return folder;
  }
}
