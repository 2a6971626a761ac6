import { fold } from './letters.ts';

const known = new Map<string | undefined, Map<string, number>>();

/** From a language's month names and their abbreviations, folded and without dots, to their numbers from 1. */
export function monthNamesIn(language: string | undefined): Map<string, number> {
  const names = known.get(language) ?? new Map<string, number>();
  if (known.has(language)) return names;
  known.set(language, names);
  // Beside a day or a year, many languages inflect the name.
  for (const month of ['short', 'long'] as const)
    for (const beside of [{}, { day: 'numeric' }, { year: 'numeric' }] as const) {
      const format = new Intl.DateTimeFormat(language, { ...beside, month, calendar: 'gregory' });
      for (let at = 0; at < 12; at++) {
        const name = format.formatToParts(new Date(2001, at, 15)).find(({ type }) => type === 'month')?.value ?? '';
        if (/^\P{N}{2,}$/u.test(name)) names.set(fold(name).replace(/\.$/, ''), at + 1);
      }
    }
  return names;
}

/** Those of English too. Britain shortens September in its own way. */
export const monthNames = (locale: string | undefined): Map<string, number> =>
  new Map(['en', 'en-GB', locale].flatMap((language) => [...monthNamesIn(language)]));

/** A part of a regular expression for any of the words, the longest first. */
export const anyWord = (words: Iterable<string>, spell = (letter: string): string => letter): string =>
  [...words]
    .sort((a, b) => b.length - a.length)
    .map((word) =>
      Array.from(word, (letter) =>
        /[\p{L}\p{M}]/u.test(letter) ? spell(letter) : `\\u{${letter.codePointAt(0)?.toString(16)}}`,
      ).join(''),
    )
    .join('|');
