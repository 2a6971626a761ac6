import { Flag, type Listing } from '../listing.ts';
import type { Collation } from '../names/compare.ts';
import { stemLength } from '../names/split.ts';
import { ByteKeys, ONE_BYTE, writeRank } from './byte-keys.ts';
import { type CharacterRanks, rankCharacters } from './character-ranks.ts';

const ZERO = 48;
const NINE = 57;
/** The most that one character adds to a key, by expanding into several. */
const MAX_BYTES = 16;

interface StemKeys {
  keys: ByteKeys;
  /** By id: 1 if the key is exact. Two exact keys that differ need no comparator to confirm their order. */
  exact: Uint8Array;
}

/** The stems as the collation rewrites them: each is its text up to its end. */
interface Stems {
  texts: string[];
  ends: Uint16Array;
  characters: number;
  /** By code unit: 1 if it occurs. ASCII may go unmarked, and if there is nothing else, this is absent. */
  occurs?: Uint8Array;
}

/** Most characters are one exact byte, which `plain` gives by one look-up. */
type Table = CharacterRanks & { plain: Uint8Array };

export const isAscii = (text: string): boolean => !/[^ -~]/.test(text);

const asciiTables = new WeakMap<Collation, Table>();

function tableFor(collation: Collation, occurs: Uint8Array | undefined): Table {
  const known = occurs ? undefined : asciiTables.get(collation);
  if (known) return known;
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

function stemsOf(listing: Listing, { rewrite, leavesAlone }: Collation): Stems {
  const { names, flags } = listing;
  const ends = new Uint16Array(names.length);
  let occurs: Uint8Array | undefined;
  let texts = names;
  let characters = 0;
  for (let id = 0; id < names.length; id++) {
    let text = names[id];
    let end = stemLength(text, (flags[id] & Flag.folder) !== 0);
    if (!leavesAlone(text)) {
      text = rewrite(text.slice(0, end));
      end = text.length;
      if (texts === names) texts = names.slice();
      texts[id] = text;
    }
    if (!isAscii(text)) {
      occurs ??= new Uint8Array(0x10000);
      for (let at = 0; at < end; at++) occurs[text.charCodeAt(at)] = 1;
    }
    ends[id] = end;
    characters += end;
  }
  return { texts, ends, characters, occurs };
}

/** Writes the keys and marks the inexact ones. A number is its length, then its digits in pairs. */
function writeRanked({ texts, ends }: Stems, table: Table, numeric: boolean, result: StemKeys): void {
  const { ranks, expansions, exact, plain } = table;
  const { keys } = result;
  let next = 0;
  for (let id = 0; id < texts.length; id++) {
    const text = texts[id];
    const end = ends[id];
    const bytes = keys.roomFor(id, end * MAX_BYTES);
    let isExact = 1;
    for (let at = 0; at < end; ) {
      let code = text.charCodeAt(at++);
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
      const lengthAt = writeRank(bytes, next, ranks[ZERO]);
      next = lengthAt + 1;
      let digits = 0;
      for (; code >= ZERO && code <= NINE; code = at++ < end ? text.charCodeAt(at - 1) : 0) {
        if (digits === 0 && code === ZERO) continue;
        if (digits++ & 1) bytes[next - 1] += code - ZERO;
        else bytes[next++] = (code - ZERO) * 10;
      }
      at--;
      bytes[lengthAt] = digits;
    }
    keys.starts[id + 1] = next;
    result.exact[id] = isExact;
  }
}

/** Keys that order the names' stems as the collation nearly always does, leaving case and accents to the comparator. */
export function stemKeys(listing: Listing, collation: Collation): StemKeys {
  const { letters, numeric } = collation;
  const stems = stemsOf(listing, collation);
  const { texts, characters, occurs } = stems;
  const result = { keys: new ByteKeys(texts.length, characters), exact: new Uint8Array(texts.length).fill(1) };
  if (letters) writeRanked(stems, tableFor(collation, occurs), numeric, result);
  else for (let id = 0; id < texts.length; id++) result.keys.writeCodeUnits(id, texts[id]);
  return result;
}
