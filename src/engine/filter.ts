// The filter box: finds the items of a folder whose names match the typed text, ignoring case and accents.
import { type Listing, selectIds } from './listing.ts';
import { fold } from './names/letters.ts';

const NAMES_PER_CHUNK = 8192;

/**
 * Many names in lower case and without accents, joined by NUL characters.
 * Searching one long text is many times faster than searching each name.
 */
interface NameChunk {
  text: string;
  /** For each name, the offset just after its NUL character. */
  ends: Uint32Array;
}

const chunksByListing = new WeakMap<Listing, NameChunk[]>();

/**
 * Adds the next batch of a folder's names to the text that the filter searches, so that filtering is fast later.
 * Returns false if all names were already added.
 */
export function prepareFilter(listing: Listing): boolean {
  const chunks = chunksByListing.get(listing) ?? [];
  chunksByListing.set(listing, chunks);
  const lastChunk = chunks.at(-1);
  const isLastChunkPartial = lastChunk !== undefined && lastChunk.ends.length < NAMES_PER_CHUNK;
  const index = isLastChunkPartial ? chunks.length - 1 : chunks.length;
  const names = listing.names.slice(index * NAMES_PER_CHUNK, (index + 1) * NAMES_PER_CHUNK);
  if (names.length === (chunks[index]?.ends.length ?? 0)) return false;
  const text = fold(`${names.join('\0')}\0`);
  const ends = new Uint32Array(names.length);
  for (let position = 0; position < ends.length; position++)
    ends[position] = text.indexOf('\0', position > 0 ? ends[position - 1] : 0) + 1;
  chunks[index] = { text, ends };
  return true;
}

/**
 * Splits the pattern at each `*`, and finds the first match of each piece from left to right.
 * This never has to backtrack.
 */
function wildcardTest(pattern: string): (name: string) => boolean {
  const pieces = pattern.split('*').map((piece, index, { length }) => {
    const source = piece.replace(/[$()+.[\\\]^{|}]/g, '\\$&').replaceAll('?', '.');
    return new RegExp(`${index === 0 ? '^' : ''}${source}${index === length - 1 ? '$' : ''}`, 'gsu');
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

/**
 * Returns a test for a name from which `fold` has removed case and accents.
 * The name passes if it contains the typed text, or matches it as a pattern such as `*.tiff`.
 */
export function filterTest(typed: string): (folded: string) => boolean {
  const wanted = fold(typed);
  const fits = hasWildcards(wanted) ? wildcardTest(wanted) : undefined;
  return (name) => name.includes(wanted) || fits?.(name) === true;
}

/** Returns the `ids` whose names pass `filterTest`. */
export function filterIds(listing: Listing, ids: Uint32Array, typed: string): Uint32Array {
  const wanted = fold(typed);
  if (wanted === '') return ids;
  while (prepareFilter(listing));
  const test = hasWildcards(wanted) ? filterTest(typed) : undefined;
  const matches = new Uint8Array(listing.names.length);
  for (const [index, { text, ends }] of (chunksByListing.get(listing) ?? []).entries()) {
    if (test)
      for (let position = 0; position < ends.length; position++)
        matches[index * NAMES_PER_CHUNK + position] = Number(test(text.slice(ends[position - 1], ends[position] - 1)));
    else
      for (
        let position = 0, offset = text.indexOf(wanted);
        offset >= 0;
        offset = text.indexOf(wanted, ends[position])
      ) {
        while (ends[position] <= offset) position++;
        matches[index * NAMES_PER_CHUNK + position] = 1;
      }
  }
  return selectIds(ids, matches, 1, 1);
}
