// Finds a date and a time in a file's name, such as `IMG_20240506_101500.jpg` or `6 May 2024.md`.
import { fold } from './letters.ts';
import { allMatches } from './matches.ts';
import { anyWord, monthNames } from './months.ts';

const YEAR = '(?<year>(?:1[89]|2[01])\\d\\d)';
const DAY = '(?<day>\\d\\d?)(?:st|nd|rd|th|er|o)?';
const SEPARATOR = '(?<separator>[-_ ,/∕⁄]|\\. ?)';
/** The text between the parts of a date that has a month's name, as in `6 de mayo de 2024` and `6th of May, 2024`. */
const GAP = '[-_., ]*(?:(?:del?|of)[-_ ])?';

const AM_PM = '(?:[-_ ]?(?<half>[ap])\\.? ?m(?!\\p{L}))';
const COLON = '(?:[.:∶꞉h]|[時时시] ?)';
const HOUR = '(?<hour>[01]?\\d|2[0-3])';
const MINUTE = '(?<minute>[0-5]\\d)';
const SECOND = '(?<second>[0-5]\\d)(?:[._]?(?<millisecond>\\d{3})\\d*)?';
/**
 * Patterns for a time that follows a date in a name. The first two, such as `10.15` and `10-15-00`, are clearly times,
 * so up to two short words such as `at` or `a las` may come before them.
 */
const TIMES = [
  `[-_., (–—]*(?:\\p{L}{1,5}\\.?[-_ ]){0,2}t?${HOUR}${COLON}${MINUTE}(?:(?:[.:∶꞉m]|[分분] ?)${SECOND})?[分분秒초]?${AM_PM}?`,
  `[-_., (–—]*(?:\\p{L}{1,5}\\.?[-_ ]){0,2}t?${HOUR}[-_ ]${MINUTE}[-_ ]${SECOND}${AM_PM}?`,
  `[-_., ]*(?:at[-_ ])?${HOUR}(?:[-_ ]?${MINUTE})?${AM_PM}`,
  `[-_.t ]*(?=\\d\\d)${HOUR}(?<=\\d\\d)[-_]?${MINUTE}(?:${SECOND})?${AM_PM}?`,
].map((form) => new RegExp(`^${form}(?!\\d)`, 'u'));

/**
 * Returns two lists of date patterns: those with a day of the month, and those without. From the first list, the match
 * that starts earliest in the name is used. From the second list, the first pattern that matches is used.
 */
function formsWith(monthName: string): RegExp[][] {
  const month = `(?<!\\p{L})(?<month>${monthName})(?!\\p{L})`;
  return [
    [
      `${YEAR}${SEPARATOR}(?<month>\\d\\d?)\\k<separator>${DAY}(?!\\d)`,
      `${YEAR}(?<month>\\d\\d)(?<day>\\d\\d)(?=(?:\\d{4}|\\d{6}|\\d{9})?(?!\\d))`,
      `${YEAR} ?[年년] ?(?<month>\\d\\d?) ?[月월] ?(?:(?<day>\\d\\d?) ?[日일号])?`,
      `(?<day>\\d\\d?)${SEPARATOR}(?<month>\\d\\d?)\\k<separator>(?<isYearLast>)${YEAR}(?!\\d)`,
      `(?<day>\\d\\d)(?<separator>)(?<month>\\d\\d)(?<isYearLast>)${YEAR}(?!\\d)`,
      `${DAY}${GAP}${month}${GAP}${YEAR}(?!\\d)`,
      `${month}${GAP}${DAY}[-_., ]+${YEAR}(?!\\d)`,
      `${YEAR}[-_., ]*${month}[-_., ]*${DAY}(?!\\d)`,
    ],
    [
      `${month}${GAP}${YEAR}(?!\\d)`,
      `${YEAR}[-_., ]*${month}`,
      `${YEAR}[-_.](?<month>\\d\\d)(?![-_.]?\\d)`,
      `(?<!\\d[-_.])(?<month>\\d\\d)[-_.]${YEAR}(?![-_.]?\\d)`,
    ],
  ].map((forms) => forms.map((form) => new RegExp(`(?:(?<!\\d)|(?=\\D))${form}`, 'gu')));
}

/**
 * Handles four digits after a date that are a counter and not a valid time, as in `2024-05-06_0075`.
 * The result is the last millisecond of the hour in the first two digits, so `0075` sorts between `0059` and `0100`.
 */
function counterAfter(text: string): number {
  const [, hundreds] = /^[-_. ]*(\d\d)\d\d(?![\d\p{L}])/u.exec(text) ?? [];
  return hundreds ? Math.min(Number(hundreds) + 1, 24) * 3_600_000 - 1 : 0;
}

/** Returns the time of day at the start of the text, in milliseconds since midnight, or 0 if there is none. */
function timeAfter(textAfterDate: string): number {
  // Chinese, Japanese and Korean put the word for a.m. or p.m. before the time. Move it after the time.
  const text = textAfterDate
    .replace('(s)', '')
    .replace(/(?:오전|上午|午前) ?([\d.:時时시分분秒초 ]+)/, '$1am')
    .replace(/(?:오후|下午|午後) ?([\d.:時时시分분秒초 ]+)/, '$1pm')
    .replace(/\.(?=[ap]m)/, '');
  const found = TIMES.map((form) => form.exec(text)).find(Boolean);
  if (!found) return counterAfter(text);
  const { hour = 0, minute = 0, second = 0, millisecond = 0, half } = found.groups ?? {};
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  return ((hours * 60 + Number(minute)) * 60 + Number(second)) * 1000 + Number(millisecond);
}

function dayOf(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() : undefined;
}

const readers = new Map<string | undefined, (name: string) => number | undefined>();

function makeReader(locale: string | undefined): (name: string) => number | undefined {
  const months = monthNames(locale);
  const [formsWithDay, formsWithoutDay] = formsWith(anyWord(months.keys()));
  const parts = new Intl.DateTimeFormat(locale, { day: 'numeric', month: 'numeric' }).formatToParts(0);
  const isMonthFirst = parts.find(({ type }) => type !== 'literal')?.type === 'month';

  function dateOf({ groups = {} }: RegExpExecArray): number | undefined {
    const year = Number(groups.year);
    const month = months.get(groups.month) ?? Number(groups.month);
    const day = Number(groups.day ?? 1);
    const dayFirst = dayOf(year, month, day);
    if (groups.isYearLast === undefined) return dayFirst;
    // `03-04-2024` can be March 4 or 3 April. The locale decides, except that a date with dots has the day first.
    const monthFirst = dayOf(year, day, month);
    const prefersMonthFirst = isMonthFirst && groups.separator[0] !== '.';
    return prefersMonthFirst ? (monthFirst ?? dayFirst) : (dayFirst ?? monthFirst);
  }

  return (name) => {
    const plain = /[０-９]/.test(name) ? name.normalize('NFKC') : name;
    if (!/(1[89]|2[01])\d\d/.test(plain)) return undefined;
    const text = fold(plain);
    const valid = (forms: RegExp[]): RegExpExecArray[] =>
      forms.flatMap((form) => allMatches(form, text)).filter((match) => dateOf(match) !== undefined);
    const [match] = valid(formsWithDay).sort((a, b) => a.index - b.index);
    if (match) return (dateOf(match) as number) + timeAfter(text.slice(match.index + match[0].length));
    return valid(formsWithoutDay).map(dateOf).at(0);
  };
}

/**
 * Returns a function that finds the date and time in a name. The result is in milliseconds since 1970, with the time
 * read as UTC.
 */
export function dateReader(locale: string | undefined): (name: string) => number | undefined {
  const reader = readers.get(locale) ?? makeReader(locale);
  readers.set(locale, reader);
  return reader;
}
