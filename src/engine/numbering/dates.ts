// Decides whether the number at the start of a name is part of a date.
import { fold } from '../names/letters.ts';
import { monthNamesIn } from '../names/months.ts';

const LANGUAGES = 'en de fr es it pt nl sv da nb fi pl cs ru uk tr hu ro el'.split(' ');

/** Returns 1 to 12 for a month's name or abbreviation in any of `LANGUAGES`. */
const monthOf = (word: string): number | undefined =>
  LANGUAGES.map((language) => monthNamesIn(language).get(fold(word))).find(Boolean);

const DAY = '([12]\\d|3[01]|0?[1-9])';
const MONTH = '(1[0-2]|0?[1-9])';
const YEAR = '(19|20)\\d\\d';
const anyOf = (...forms: string[]): RegExp => new RegExp(`^(${forms.join('|')})(?!\\d)`);

const DATE = anyOf(
  `${DAY}(?<a>[-_ ]|\\. ?)${DAY}\\k<a>(${YEAR}|\\d\\d)`,
  `\\d\\d(?<b>[-_])(0[1-9]|1[0-2])\\k<b>${DAY}`,
  `${YEAR}[-_. ]${MONTH}`,
  `${YEAR}(0[1-9]|1[0-2])`,
  '(?!00)\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])',
);
const PERHAPS_DATE_OR_TIME = anyOf(
  `\\d\\d?[-_]\\d\\d?(?![-_.]\\d)`,
  `${MONTH}[-_. ]${YEAR}(?![-_.]\\d)`,
  '\\d+\\.\\d+',
);
const DAY_AND_WORD = new RegExp(
  `^${DAY}(?:[-_]|\\. ?| (?:de )?)([\\p{L}\\p{M}]+)\\.?(?:([-_, ]+(?:de )?${YEAR}|[-_]\\d\\d)(?!\\d))?`,
  'u',
);

/**
 * Whether a name starts with a date. The answer is `perhaps` for names such as `01 May It Be` and `01-7 Rings`, where
 * only the other names in the folder can tell.
 */
export function startsWithDate(stem: string): 'yes' | 'perhaps' | 'no' {
  if (DATE.test(stem)) return 'yes';
  const [, day, word, year] = DAY_AND_WORD.exec(stem) ?? [];
  const month = word === undefined ? undefined : monthOf(word);
  if (month !== undefined && year) return 'yes';
  // `02 February` is not taken for a date, because `02` is just the number of that month.
  if (month !== undefined && month !== Number(day)) return 'perhaps';
  return PERHAPS_DATE_OR_TIME.test(stem) ? 'perhaps' : 'no';
}
