import { type Listing, selectIds } from './listing.ts';
import { fold } from './names/letters.ts';

const CHUNK = 8192;

/** Folded names joined into one text, which is searched many times faster than each name by itself. */
interface Chunk {
  text: string;
  /** Where each name ends. */
  ends: Uint32Array;
}

const chunksByListing = new WeakMap<Listing, Chunk[]>();

/** Folds the next few thousand names ahead of a filter, and tells whether there were any left. */
export function prepareFilter(listing: Listing): boolean {
  const chunks = chunksByListing.get(listing) ?? [];
  chunksByListing.set(listing, chunks);
  const index = chunks.length - Number((chunks.at(-1)?.ends.length ?? CHUNK) < CHUNK);
  const names = listing.names.slice(index * CHUNK, (index + 1) * CHUNK);
  if (names.length === (chunks[index]?.ends.length ?? 0)) return false;
  const text = fold(`${names.join('\0')}\0`);
  const ends = new Uint32Array(names.length);
  for (let at = 0; at < ends.length; at++) ends[at] = text.indexOf('\0', at > 0 ? ends[at - 1] : 0) + 1;
  chunks[index] = { text, ends };
  return true;
}

/** Those of `ids` whose name holds `typed`, case and accents aside. */
export function matching(listing: Listing, ids: Uint32Array, typed: string): Uint32Array {
  const wanted = fold(typed);
  if (wanted === '') return ids;
  while (prepareFilter(listing));
  const matches = new Uint8Array(listing.names.length);
  for (const [index, { text, ends }] of (chunksByListing.get(listing) ?? []).entries()) {
    for (let name = 0, at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, ends[name])) {
      while (ends[name] <= at) name++;
      matches[index * CHUNK + name] = 1;
    }
  }
  return selectIds(ids, matches, 1, 1);
}
