import { fold } from './letters.ts';

const cache = new Map<string | undefined, Map<string, number>>();

/**
 * Maps a language's month names and their abbreviations to the numbers 1 to 12.
 * The names are in lower case, without accents and without a final dot.
 */
export function monthNamesIn(language: string | undefined): Map<string, number> {
  const names = cache.get(language) ?? new Map<string, number>();
  if (cache.has(language)) return names;
  cache.set(language, names);
  // Many languages use a different form of the month's name next to a day or a year, so collect all forms.
  for (const month of ['short', 'long'] as const)
    for (const otherFields of [{}, { day: 'numeric' }, { year: 'numeric' }] as const) {
      const format = new Intl.DateTimeFormat(language, { ...otherFields, month, calendar: 'gregory' });
      for (let index = 0; index < 12; index++) {
        const name = format.formatToParts(new Date(2001, index, 15)).find(({ type }) => type === 'month')?.value ?? '';
        if (/^\P{N}{2,}$/u.test(name)) names.set(fold(name).replace(/\.$/, ''), index + 1);
      }
    }
  return names;
}

/** The month names of `locale` and of English. British English is included for its abbreviation `Sept`. */
export const monthNames = (locale: string | undefined): Map<string, number> =>
  new Map(['en', 'en-GB', locale].flatMap((language) => [...monthNamesIn(language)]));

/**
 * Returns the source of a regular expression that matches any of the words, and prefers the longest. `spell` gives the
 * pattern for one letter.
 */
export const anyWord = (words: Iterable<string>, spell = (letter: string): string => letter): string =>
  [...words]
    .sort((a, b) => b.length - a.length)
    .map((word) =>
      Array.from(word, (letter) =>
        /[\p{L}\p{M}]/u.test(letter) ? spell(letter) : `\\u{${letter.codePointAt(0)?.toString(16)}}`,
      ).join(''),
    )
    .join('|');
