import type { Collation } from '../names/compare.ts';

/** Characters that never combine with a neighbour in the languages below: ASCII, whole letters and ideographs. */
const SELF_CONTAINED = /[ -~\u00c0-\u017f\u0386-\u03ce\u0400-\u045f\u4e00-\u9fff\uac00-\ud7a3]/;
/** Unlike Czech with `ch`, or Chinese with words that are read specially, these join only letters with accents. */
const WITHOUT_CONTRACTIONS = /^(en|de|fr|es|it|pt|nl|sv|fi|pl|ro|tr|ru|el|id|ja|ko)(-[A-Z]{2})?$/;
const HEAVIEST = '\uffff';
const EXPANSIONS = ['ae', 'oe', 'ue', 'th'];

export interface CharacterRanks {
  /** By code unit: its rank from 1 up, or 0 if it is ignored or expands. */
  ranks: Uint16Array;
  /** The ranks of characters that sort as several, such as `ß`. */
  expansions: Map<number, number[]>;
  /** By code unit: 1 if its rank says all there is to say, case and accents aside. */
  exact: Uint8Array;
}

/** Ranks the characters marked in `occurs` by the collator. */
export function rankCharacters(
  occurs: Uint8Array,
  { compare, locale }: NonNullable<Collation['letters']>,
): CharacterRanks {
  const characters: string[] = [];
  for (let code = 0; code < occurs.length; code++)
    if (occurs[code] || (code >= 32 && code < 127)) characters.push(String.fromCharCode(code));

  const ranks = new Uint16Array(0x10000);
  const exact = new Uint8Array(0x10000);
  const spelt = new Map<number, string>();
  const isTrusted = WITHOUT_CONTRACTIONS.test(locale);
  let rank = 0;
  let previous = '';
  let lastExact = '';
  for (const character of characters.sort(compare)) {
    const code = character.charCodeAt(0);
    const spellings =
      code > 0x7f && code < 0x2e80 ? [character.toUpperCase(), character.normalize('NFKD'), ...EXPANSIONS] : [];
    const spelling = spellings.find((text) => /^[ -~]{2,}$/.test(text) && compare(text, character) === 0);
    const mayBeExact = isTrusted && SELF_CONTAINED.test(character);
    if (spelling) {
      spelt.set(code, spelling);
      exact[code] = Number(mayBeExact);
      continue;
    }
    if (compare(previous, character) !== 0) rank++;
    ranks[code] = rank;
    previous = character;
    // A character whose weights begin with those of an earlier one sorts among that one's continuations.
    if (
      mayBeExact &&
      (lastExact === '' || ranks[lastExact.charCodeAt(0)] === rank || compare(lastExact + HEAVIEST, character) < 0)
    ) {
      exact[code] = 1;
      lastExact = character;
    }
  }
  const expansions = new Map(
    [...spelt].map(([code, text]) => [code, Array.from(text, (letter) => ranks[letter.charCodeAt(0)]).filter(Boolean)]),
  );
  return { ranks, expansions, exact };
}
