// Thumbnails on the disk, of which those that were used longest ago make way.
import { delMany, entries, get, set } from 'idb-keyval';
import { fallBackTo, logUnlessOrdinary } from '../../../engine/log.ts';

const KEPT_BYTES = 250e6;
/** What an entry takes besides its picture. */
const OVERHEAD = 4000;
const TRIM_EVERY = 500;
const DAY_MS = 24 * 3600_000;

interface Stored {
  blob?: Blob;
  usedAt?: number;
}

/** The keys of all but the newest that fit. An entry without a time is from an earlier release, and of no use. */
export function oldestBeyond(all: [IDBValidKey, Stored][], maxBytes: number): IDBValidKey[] {
  let bytes = 0;
  return all
    .toSorted(([, a], [, b]) => (b.usedAt ?? 0) - (a.usedAt ?? 0))
    .flatMap(([key, { blob, usedAt }]) => {
      bytes += (blob?.size ?? 0) + OVERHEAD;
      return bytes > maxBytes || !usedAt ? [key] : [];
    });
}

let written = 0;

/** A full disk costs only the cache. */
export function storeThumbnail(key: string, blob: Blob): void {
  set(key, { blob, usedAt: Date.now() } satisfies Stored)
    // Not with the first ones, which someone is waiting for.
    .then(async () => ++written % TRIM_EVERY === 50 && delMany(oldestBeyond(await entries(), KEPT_BYTES)))
    .catch((error) => logUnlessOrdinary('Storing a thumbnail', error, ['QuotaExceededError']));
}

export async function storedThumbnail(key: string): Promise<Blob | undefined> {
  const { blob, usedAt = 0 } =
    (await get<Stored>(key).catch(fallBackTo(undefined, 'Reading a stored thumbnail'))) ?? {};
  if (blob && Date.now() - usedAt > DAY_MS) storeThumbnail(key, blob);
  return blob;
}
