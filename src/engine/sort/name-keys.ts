import { Flag, type Listing } from '../listing.ts';
import type { Collation } from '../names/compare.ts';
import { stemLength } from '../names/split.ts';
import { rankCharacters } from './character-ranks.ts';
import { ByteKeys } from './radix.ts';

const ZERO = 48;
const isDigit = (code: number): boolean => code >= ZERO && code <= ZERO + 9;

export interface StemKeys {
  keys: ByteKeys;
  /** By id: 1 if the key is exact. Two exact keys that differ need no comparator to confirm their order. */
  exact: Uint8Array;
}

function charactersIn(texts: string[]): Uint8Array {
  const occurs = new Uint8Array(0x10000);
  for (const text of texts)
    if (/[^ -~]/.test(text)) for (let at = 0; at < text.length; at++) occurs[text.charCodeAt(at)] = 1;
  return occurs;
}

/** Appends the digit run at `start` as its length and its digits in pairs, and returns where it ends. */
function pushNumber(keys: ByteKeys, text: string, start: number, limit: number): number {
  const { bytes } = keys;
  let at = start;
  while (at < limit && text.charCodeAt(at) === ZERO) at++;
  let end = at;
  while (end < limit && isDigit(text.charCodeAt(end))) end++;
  bytes[keys.length++] = end - at;
  for (; at < end; at += 2)
    bytes[keys.length++] = (text.charCodeAt(at) - ZERO) * 10 + (at + 1 < end ? text.charCodeAt(at + 1) - ZERO : 0);
  return end;
}

/** Keys that order the names' stems as the collation nearly always does, leaving case and accents to the comparator. */
export function stemKeys(listing: Listing, { rewrite, leavesAlone, letters, numeric }: Collation): StemKeys {
  const { names } = listing;
  const ends = new Uint32Array(names.length);
  const texts = names.map((name, id) => {
    ends[id] = stemLength(name, listing.has(id, Flag.folder));
    if (leavesAlone(name)) return name;
    const text = rewrite(name.slice(0, ends[id]));
    ends[id] = text.length;
    return text;
  });
  const keys = new ByteKeys(
    texts.length,
    ends.reduce((sum, end) => sum + end, 0),
  );
  const exact = new Uint8Array(texts.length).fill(1);
  if (!letters) {
    texts.forEach((text, id) => {
      keys.pushCodeUnits(text);
      keys.endKey(id);
    });
    return { keys, exact };
  }

  const { ranks, expansions, exact: exactCharacters } = rankCharacters(charactersIn(texts), letters);
  for (let id = 0; id < texts.length; id++) {
    const text = texts[id];
    const end = ends[id];
    let isExact = 1;
    keys.reserve(end * 16);
    for (let at = 0; at < end; ) {
      const code = text.charCodeAt(at);
      isExact &= exactCharacters[code];
      if (numeric && isDigit(code)) {
        keys.pushRank(ranks[ZERO]);
        at = pushNumber(keys, text, at, end);
        continue;
      }
      const rank = ranks[code];
      if (rank > 0) keys.pushRank(rank);
      else for (const part of expansions.get(code) ?? []) keys.pushRank(part);
      at++;
    }
    exact[id] = isExact;
    keys.endKey(id);
  }
  return { keys, exact };
}
