// A cache of thumbnails in IndexedDB. When it is full, the least recently used thumbnails are deleted.
import { delMany, entries, get, set } from 'idb-keyval';
import { fallBackTo, logUnlessOrdinary } from '../../../engine/log.ts';

const MAX_CACHE_BYTES = 250e6;
/** An estimate of the disk space that a stored thumbnail needs in addition to its picture data. */
const ENTRY_OVERHEAD_BYTES = 4000;
const WRITES_BETWEEN_TRIMS = 500;
/** Deleting old thumbnails is slow, so it does not start while the user waits for the first screen of thumbnails. */
const WRITES_BEFORE_FIRST_TRIM = 50;
const DAY_MS = 24 * 3600_000;

/** An older release of the app stored plain blobs. Such a value has neither of these fields. */
interface StoredThumbnail {
  blob?: Blob;
  usedAt?: number;
}

/**
 * The keys of the thumbnails to delete, so that the most recently used thumbnails fit in `maxBytes`. A thumbnail
 * without `usedAt` is always deleted.
 */
export function keysToEvict(allEntries: [IDBValidKey, StoredThumbnail][], maxBytes: number): IDBValidKey[] {
  const newestFirst = allEntries.toSorted(([, a], [, b]) => (b.usedAt ?? 0) - (a.usedAt ?? 0));
  const keys: IDBValidKey[] = [];
  let bytes = 0;
  for (const [key, { blob, usedAt }] of newestFirst) {
    bytes += (blob?.size ?? 0) + ENTRY_OVERHEAD_BYTES;
    if (bytes > maxBytes || !usedAt) keys.push(key);
  }
  return keys;
}

let writeCount = 0;

async function writeAndTrim(key: string, blob: Blob): Promise<void> {
  await set(key, { blob, usedAt: Date.now() } satisfies StoredThumbnail);
  writeCount++;
  if (writeCount % WRITES_BETWEEN_TRIMS === WRITES_BEFORE_FIRST_TRIM)
    await delMany(keysToEvict(await entries(), MAX_CACHE_BYTES));
}

/** Stores a thumbnail in the background. If the disk is full, the thumbnail is not stored, and no error is shown. */
export function storeThumbnail(key: string, blob: Blob): void {
  writeAndTrim(key, blob).catch((error) => logUnlessOrdinary('Storing a thumbnail', error, ['QuotaExceededError']));
}

export async function storedThumbnail(key: string): Promise<Blob | undefined> {
  const entry = await get<StoredThumbnail>(key).catch(fallBackTo(undefined, 'Reading a stored thumbnail'));
  const { blob, usedAt = 0 } = entry ?? {};
  // Store the thumbnail again to update `usedAt`, but at most once a day.
  if (blob && Date.now() - usedAt > DAY_MS) storeThumbnail(key, blob);
  return blob;
}
