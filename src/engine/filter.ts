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

/** Each piece between two stars is taken where it first fits, which never needs going back. */
function wildcardTest(pattern: string): (name: string) => boolean {
  const pieces = pattern.split('*').map((piece, at, { length }) => {
    const source = piece.replace(/[$()+.[\\\]^{|}]/g, '\\$&').replaceAll('?', '.');
    return new RegExp(`${at === 0 ? '^' : ''}${source}${at === length - 1 ? '$' : ''}`, 'gsu');
  });
  return (name) => {
    let from = 0;
    for (const piece of pieces) {
      piece.lastIndex = from;
      if (!piece.test(name)) return false;
      from = piece.lastIndex;
    }
    return true;
  };
}

const hasWildcards = (typed: string): boolean => /[*?]/.test(typed);

/** Takes a folded name. It must hold what was typed, or as a whole fit that as a pattern such as `*.tiff`. */
export function filterTest(typed: string): (folded: string) => boolean {
  const wanted = fold(typed);
  const fits = hasWildcards(wanted) ? wildcardTest(wanted) : undefined;
  return (name) => name.includes(wanted) || fits?.(name) === true;
}

/** Those of `ids` whose names pass `filterTest`. */
export function matching(listing: Listing, ids: Uint32Array, typed: string): Uint32Array {
  const wanted = fold(typed);
  if (wanted === '') return ids;
  while (prepareFilter(listing));
  const test = hasWildcards(wanted) ? filterTest(typed) : undefined;
  const matches = new Uint8Array(listing.names.length);
  for (const [index, { text, ends }] of (chunksByListing.get(listing) ?? []).entries()) {
    if (test)
      for (let name = 0; name < ends.length; name++)
        matches[index * CHUNK + name] = Number(test(text.slice(ends[name - 1], ends[name] - 1)));
    else
      for (let name = 0, at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, ends[name])) {
        while (ends[name] <= at) name++;
        matches[index * CHUNK + name] = 1;
      }
  }
  return selectIds(ids, matches, 1, 1);
}
