import { fs, toBytes } from '../disk/fs/fs.ts';
import { readPagesFile } from '../disk/order/pages-file.ts';
import { type Folder, readFolder } from '../disk/read/folder.ts';
import { Flag, type Listing } from '../engine/listing.ts';
import { fallBackTo } from '../engine/log.ts';

/** A folder changed this recently may change again without its time moving: FAT counts in two seconds. */
const SETTLED_MS = 2000;

/**
 * Keeps folders' names, types and name order between calls, for as long as each folder's inode and mtime stay.
 * Sizes and times are always read anew, since changing a file leaves its folder's mtime alone.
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
    const known = this.listings.get(path);
    this.listings.delete(path);
    const folder =
      known?.stamp === stamp
        ? { path, listing: known.listing, file: await readPagesFile(path) }
        : await readFolder(path);
    const { listing } = folder;
    listing.flags = listing.flags.map((flags) => flags & ~Flag.statted);
    // What a link points to can change without this folder changing.
    const hasLinks = listing.flags.some((flags) => flags & Flag.link);
    if (stats && !hasLinks && Date.now() - stats.mtimeMs > SETTLED_MS) this.listings.set(path, { stamp, listing });

    let items = 0;
    for (const [key, kept] of [...this.listings].reverse()) {
      items += kept.listing.names.length;
      if (items > this.maxItems) this.listings.delete(key);
    }
    return folder;
  }
}
