import { fs, toBytes } from '../disk/fs/fs.ts';
import { readPagesFile } from '../disk/order/pages-file.ts';
import { type Folder, readFolder } from '../disk/read/folder.ts';
import { Flag, type Listing } from '../engine/listing.ts';
import { fallBackTo } from '../engine/log.ts';

/**
 * A folder that changed within this time is not cached. FAT stores times in steps of two seconds, so a second change
 * could leave the folder's mtime the same.
 */
const MIN_AGE_MS = 2000;

/**
 * Caches the names, types and name order of each folder's items, until the folder's inode or times change. Sizes and
 * times of items are never cached, because changing a file does not change its folder's mtime.
 */
export class MetadataCache {
  private readonly listings = new Map<string, { stamp: string; listing: Listing }>();
  private readonly maxItems: number;

  constructor(maxItems = 1_000_000) {
    this.maxItems = maxItems;
  }

  /** @internal */
  async read(path: string): Promise<Folder> {
    const stats = await fs.promises.stat(toBytes(path)).catch(fallBackTo(undefined, 'Checking a cached folder'));
    const stamp = `${stats?.dev}:${stats?.ino}:${stats?.mtimeMs}:${stats?.ctimeMs}`;
    const previous = this.listings.get(path);
    this.listings.delete(path);
    const folder =
      previous?.stamp === stamp
        ? { path, listing: previous.listing, file: await readPagesFile(path) }
        : await readFolder(path);
    const { listing } = folder;
    listing.flags = listing.flags.map((flags) => flags & ~Flag.statted);
    // A folder with links is not cached, because a link's target can change while this folder stays the same.
    const hasLinks = listing.flags.some((flags) => flags & Flag.link);
    if (stats && !hasLinks && Date.now() - stats.mtimeMs > MIN_AGE_MS) this.listings.set(path, { stamp, listing });

    // Drop the least recently used folders until the cache is within its limit.
    let items = 0;
    for (const [key, kept] of [...this.listings].reverse()) {
      items += kept.listing.names.length;
      if (items > this.maxItems) this.listings.delete(key);
    }
    return folder;
  }
}
