import type { Collation } from '../names/compare.ts';

/**
 * Characters that sort the same whatever stands next to them, in the languages of `WITHOUT_CONTRACTIONS`: ASCII,
 * precomposed letters and ideographs.
 */
const SELF_CONTAINED = /[ -~\u00c0-\u017f\u0386-\u03ce\u0400-\u045f\u4e00-\u9fff\uac00-\ud7a3]/;
/**
 * Languages that sort each letter separately. Czech, for example, is not listed, because it sorts `ch` as one letter.
 */
const WITHOUT_CONTRACTIONS = /^(en|de|fr|es|it|pt|nl|sv|fi|pl|ro|tr|ru|el|id|ja|ko)(-[A-Z]{2})?$/;
const LAST_CHARACTER = '\uffff';
const EXPANSIONS = ['ae', 'oe', 'ue', 'th'];

export interface CharacterRanks {
  /**
   * The position of each code unit in the sort order, from 1.
   * It is 0 if the collator ignores the character, or if the character is in `expansions`.
   */
  ranks: Uint16Array;
  /** For a character that sorts as several letters, the ranks of those letters. For example, `ß` sorts as `ss`. */
  expansions: Map<number, number[]>;
  /** 1 for each code unit whose rank fully decides how it sorts, apart from case and accents. */
  exact: Uint8Array;
}

/**
 * Gives each character a rank: its position when the collator sorts the characters.
 * This covers all printable ASCII characters and those that are marked in `occurs`.
 */
export function rankCharacters(
  occurs: Uint8Array,
  { compare, locale }: NonNullable<Collation['letters']>,
): CharacterRanks {
  const characters: string[] = [];
  for (let code = 0; code < occurs.length; code++)
    if (occurs[code] || (code >= 32 && code < 127)) characters.push(String.fromCharCode(code));

  const ranks = new Uint16Array(0x10000);
  const exact = new Uint8Array(0x10000);
  const expansionTexts = new Map<number, string>();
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
      expansionTexts.set(code, spelling);
      exact[code] = Number(mayBeExact);
      continue;
    }
    if (compare(previous, character) !== 0) rank++;
    ranks[code] = rank;
    previous = character;
    // Mark a character as `exact` if its rank alone decides how it sorts. That fails for a character that sorts like
    // several letters: `œ` can lie between `oa` and `oz`. So the character must sort after every text that starts
    // with the previous exact character.
    if (
      mayBeExact &&
      (lastExact === '' ||
        ranks[lastExact.charCodeAt(0)] === rank ||
        compare(lastExact + LAST_CHARACTER, character) < 0)
    ) {
      exact[code] = 1;
      lastExact = character;
    }
  }
  const expansions = new Map(
    [...expansionTexts].map(([code, text]) => [
      code,
      Array.from(text, (letter) => ranks[letter.charCodeAt(0)]).filter(Boolean),
    ]),
  );
  return { ranks, expansions, exact };
}
