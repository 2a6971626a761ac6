// Turns names into byte keys for the radix sort. A "stem" is a name without its extension.
import { Flag, type Listing } from '../listing.ts';
import type { Collation } from '../names/compare.ts';
import { stemLength } from '../names/split.ts';
import { ByteKeys, ONE_BYTE, writeRank } from './byte-keys.ts';
import { type CharacterRanks, rankCharacters } from './character-ranks.ts';

const ZERO = 48;
const NINE = 57;
/** The most bytes that one character can add to a key. A character such as `ß` sorts as several letters. */
const MAX_BYTES_PER_CHARACTER = 16;

interface StemKeys {
  keys: ByteKeys;
  /**
   * 1 for each item whose key fully reflects how its name sorts.
   * If two such keys differ, their order is certain and needs no check with the slower comparator.
   */
  exact: Uint8Array;
}

/** The names without their extensions, after `Collation.rewrite`. An item's text is `texts[id].slice(0, ends[id])`. */
interface Stems {
  texts: string[];
  ends: Uint16Array;
  characters: number;
  /** 1 for each code unit that occurs in a stem. ASCII characters may be unmarked. Absent if all stems are ASCII. */
  occurs?: Uint8Array;
}

/**
 * The position (rank) of each character in the sort order. `plain` is a fast path: it has the ranks that fit in one
 * byte and fully decide how the character sorts, and 0 for all other characters.
 */
type RankTable = CharacterRanks & { plain: Uint8Array };

export const isAscii = (text: string): boolean => !/[^ -~]/.test(text);

const asciiTables = new WeakMap<Collation, RankTable>();

function tableFor(collation: Collation, occurs: Uint8Array | undefined): RankTable {
  const cached = occurs ? undefined : asciiTables.get(collation);
  if (cached) return cached;
  const ranked = rankCharacters(occurs ?? new Uint8Array(128), collation.letters as NonNullable<Collation['letters']>);
  const { ranks, exact } = ranked;
  const plain = new Uint8Array(ranks.length);
  for (let code = 0; code < (occurs?.length ?? 128); code++)
    if (exact[code] && ranks[code] < ONE_BYTE) plain[code] = ranks[code];
  if (collation.numeric) plain.fill(0, ZERO, NINE + 1);
  const table = { ...ranked, plain };
  if (!occurs) asciiTables.set(collation, table);
  return table;
}

function stemsOf(listing: Listing, { rewrite, needsNoRewrite }: Collation): Stems {
  const { names, flags } = listing;
  const ends = new Uint16Array(names.length);
  let occurs: Uint8Array | undefined;
  let texts = names;
  let characters = 0;
  for (let id = 0; id < names.length; id++) {
    let text = names[id];
    let end = stemLength(text, (flags[id] & Flag.folder) !== 0);
    if (!needsNoRewrite(text)) {
      text = rewrite(text.slice(0, end));
      end = text.length;
      if (texts === names) texts = names.slice();
      texts[id] = text;
    }
    if (!isAscii(text)) {
      occurs ??= new Uint8Array(0x10000);
      for (let offset = 0; offset < end; offset++) occurs[text.charCodeAt(offset)] = 1;
    }
    ends[id] = end;
    characters += end;
  }
  return { texts, ends, characters, occurs };
}

/**
 * Writes a byte key for each name, and records whether the key alone decides the name's order (`exact`).
 * With `numeric`, a number is written as its count of digits and then two digits in each byte, so 9 sorts before 10.
 */
function writeRanked({ texts, ends }: Stems, table: RankTable, numeric: boolean, result: StemKeys): void {
  const { ranks, expansions, exact, plain } = table;
  const { keys } = result;
  let next = 0;
  for (let id = 0; id < texts.length; id++) {
    const text = texts[id];
    const end = ends[id];
    const bytes = keys.roomFor(id, end * MAX_BYTES_PER_CHARACTER);
    let isExact = 1;
    for (let offset = 0; offset < end; ) {
      let code = text.charCodeAt(offset++);
      const byte = plain[code];
      if (byte > 0) {
        bytes[next++] = byte;
        continue;
      }
      isExact &= exact[code];
      if (code > NINE || code < ZERO || !numeric) {
        if (ranks[code] > 0) next = writeRank(bytes, next, ranks[code]);
        else for (const part of expansions.get(code) ?? []) next = writeRank(bytes, next, part);
        continue;
      }
      const lengthOffset = writeRank(bytes, next, ranks[ZERO]);
      next = lengthOffset + 1;
      let digits = 0;
      for (offset--; offset < end; offset++) {
        code = text.charCodeAt(offset);
        if (code < ZERO || code > NINE) break;
        if (digits === 0 && code === ZERO) continue;
        if (digits++ & 1) bytes[next - 1] += code - ZERO;
        else bytes[next++] = (code - ZERO) * 10;
      }
      bytes[lengthOffset] = digits;
    }
    keys.starts[id + 1] = next;
    result.exact[id] = isExact;
  }
}

/**
 * Returns a byte key for each name without its extension. In nearly all cases the keys sort as `collation` sorts the
 * names. The keys ignore case and accents, so the comparator must break ties.
 */
export function stemKeys(listing: Listing, collation: Collation): StemKeys {
  const { letters, numeric } = collation;
  const stems = stemsOf(listing, collation);
  const { texts, characters, occurs } = stems;
  const result = { keys: new ByteKeys(texts.length, characters), exact: new Uint8Array(texts.length).fill(1) };
  if (letters) writeRanked(stems, tableFor(collation, occurs), numeric, result);
  else for (let id = 0; id < texts.length; id++) result.keys.writeCodeUnits(id, texts[id]);
  return result;
}
