import type { Collation } from '../names/compare.ts';
import { ByteKeys } from './radix.ts';

const END_OF_STEM = 0;
const ZERO = 48;

/** The ranks of each character that occurs, by the collator: none if it is ignored, several if it expands. */
function rankCharacters(texts: string[], compare: (a: string, b: string) => number): number[][] {
  const seen = new Uint8Array(0x10000).fill(1, 32, 127);
  for (const text of texts) for (let at = 0; at < text.length; at++) seen[text.charCodeAt(at)] = 1;
  const characters: string[] = [];
  for (let code = 0; code < seen.length; code++) if (seen[code]) characters.push(String.fromCharCode(code));

  const ranks: number[][] = new Array(0x10000);
  const expansions = new Map<string, string>();
  let rank = END_OF_STEM;
  let previous = '';
  for (const character of characters.sort(compare)) {
    const letters =
      character > '\x7f' ? [character.toUpperCase(), character.normalize('NFKD'), 'ae', 'oe', 'ue', 'th'] : [];
    const expansion = letters.find((text) => /^[ -~]{2,}$/.test(text) && compare(text, character) === 0);
    if (expansion) {
      expansions.set(character, expansion);
      continue;
    }
    if (compare(previous, character) !== 0) rank++;
    ranks[character.charCodeAt(0)] = rank === END_OF_STEM ? [] : [rank];
    previous = character;
  }
  for (const [character, text] of expansions)
    ranks[character.charCodeAt(0)] = [...text].flatMap((letter) => ranks[letter.charCodeAt(0)]);
  return ranks;
}

/**
 * Keys that order stems as the collation nearly always does. Case, accents and contractions are left
 * to the comparator, which has the last word.
 */
export function stemKeys(stems: string[], { rewrite, compareLetters, numeric }: Collation): ByteKeys {
  const texts = stems.map((stem) => rewrite(stem));
  const keys = new ByteKeys(texts.length);
  if (!compareLetters) {
    texts.forEach((text, index) => {
      keys.pushCodeUnits(text);
      keys.endKey(index);
    });
    return keys;
  }

  const ranks = rankCharacters(texts, compareLetters);
  const digits = new Int8Array(0x10000).fill(-1);
  if (numeric) digits.set([0, 1, 2, 3, 4, 5, 6, 7, 8, 9], ZERO);
  for (let index = 0; index < texts.length; index++) {
    const text = texts[index];
    keys.reserve(text.length * 16);
    const { bytes } = keys;
    for (let at = 0; at < text.length; ) {
      const code = text.charCodeAt(at);
      if (digits[code] < 0) {
        const parts = ranks[code];
        for (let part = 0; part < parts.length; part++) keys.pushRank(parts[part]);
        at++;
        continue;
      }
      while (at < text.length && digits[text.charCodeAt(at)] === 0) at++;
      let end = at;
      while (end < text.length && digits[text.charCodeAt(end)] >= 0) end++;
      keys.pushRank(ranks[ZERO][0]);
      bytes[keys.length++] = end - at;
      for (; at < end; at += 2) {
        bytes[keys.length++] = digits[text.charCodeAt(at)] * 10 + (at + 1 < end ? digits[text.charCodeAt(at + 1)] : 0);
      }
      at = end;
    }
    keys.endKey(index);
  }
  return keys;
}
