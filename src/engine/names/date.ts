import { fold } from './letters.ts';
import { allMatches } from './matches.ts';
import { anyWord, monthNames } from './months.ts';

const YEAR = '(?<year>(?:1[89]|2[01])\\d\\d)';
const DAY = '(?<day>\\d\\d?)(?:st|nd|rd|th|er|o)?';
const SEPARATOR = '(?<separator>[-_ ,/∕⁄]|\\. ?)';
/** Between words, as in `6 de mayo de 2024` and `6th of May, 2024`. */
const GAP = '[-_., ]*(?:(?:del?|of)[-_ ])?';

const HALF = '(?:[-_ ]?(?<half>[ap])\\.? ?m(?!\\p{L}))';
const COLON = '(?:[.:∶꞉h]|[時时시] ?)';
const [HOUR, MINUTE] = ['(?<hour>[01]?\\d|2[0-3])', '(?<minute>[0-5]\\d)'];
const SECOND = '(?<second>[0-5]\\d)(?:[._]?(?<millisecond>\\d{3})\\d*)?';
/** What can follow a date. A time that is plainly one can have a word or two before it, such as `at` or `a las`. */
const TIMES = [
  `[-_., (–—]*(?:\\p{L}{1,5}\\.?[-_ ]){0,2}t?${HOUR}${COLON}${MINUTE}(?:(?:[.:∶꞉m]|[分분] ?)${SECOND})?[分분秒초]?${HALF}?`,
  `[-_., (–—]*(?:\\p{L}{1,5}\\.?[-_ ]){0,2}t?${HOUR}[-_ ]${MINUTE}[-_ ]${SECOND}${HALF}?`,
  `[-_., ]*(?:at[-_ ])?${HOUR}(?:[-_ ]?${MINUTE})?${HALF}`,
  `[-_.t ]*(?=\\d\\d)${HOUR}(?<=\\d\\d)[-_]?${MINUTE}(?:${SECOND})?${HALF}?`,
].map((form) => new RegExp(`^${form}(?!\\d)`, 'u'));

/** Those with a day, of which the first in a name counts, and those without, of which the first form does. */
function formsWith(monthName: string): RegExp[][] {
  const month = `(?<!\\p{L})(?<month>${monthName})(?!\\p{L})`;
  return [
    [
      `${YEAR}${SEPARATOR}(?<month>\\d\\d?)\\k<separator>${DAY}(?!\\d)`,
      `${YEAR}(?<month>\\d\\d)(?<day>\\d\\d)(?=(?:\\d{4}|\\d{6}|\\d{9})?(?!\\d))`,
      `${YEAR} ?[年년] ?(?<month>\\d\\d?) ?[月월] ?(?:(?<day>\\d\\d?) ?[日일号])?`,
      `(?<day>\\d\\d?)${SEPARATOR}(?<month>\\d\\d?)\\k<separator>(?<isLast>)${YEAR}(?!\\d)`,
      `(?<day>\\d\\d)(?<separator>)(?<month>\\d\\d)(?<isLast>)${YEAR}(?!\\d)`,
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

/** Four digits that are no time are a counter. They count as the last time below them, and so stay in their order. */
function counterAfter(text: string): number {
  const [, hundreds] = /^[-_. ]*(\d\d)\d\d(?![\d\p{L}])/u.exec(text) ?? [];
  return hundreds ? Math.min(Number(hundreds) + 1, 24) * 3_600_000 - 1 : 0;
}

function timeAfter(spelt: string): number {
  // In East Asia the half of the day comes before the time.
  const text = spelt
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
  const [whole, partial] = formsWith(anyWord(months.keys()));
  const parts = new Intl.DateTimeFormat(locale, { day: 'numeric', month: 'numeric' }).formatToParts(0);
  const isMonthFirst = parts.find(({ type }) => type !== 'literal')?.type === 'month';

  function dateOf({ groups = {} }: RegExpExecArray): number | undefined {
    const [year, month, day] = [
      Number(groups.year),
      months.get(groups.month) ?? Number(groups.month),
      Number(groups.day ?? 1),
    ];
    if (groups.isLast === undefined) return dayOf(year, month, day);
    const readings = [dayOf(year, month, day), dayOf(year, day, month)];
    return isMonthFirst && groups.separator[0] !== '.' ? (readings[1] ?? readings[0]) : (readings[0] ?? readings[1]);
  }

  return (name) => {
    const plain = /[０-９]/.test(name) ? name.normalize('NFKC') : name;
    if (!/(1[89]|2[01])\d\d/.test(plain)) return undefined;
    const text = fold(plain);
    const valid = (forms: RegExp[]): RegExpExecArray[] =>
      forms.flatMap((form) => allMatches(form, text)).filter((match) => dateOf(match) !== undefined);
    const [match] = valid(whole).sort((a, b) => a.index - b.index);
    if (match) return (dateOf(match) as number) + timeAfter(text.slice(match.index + match[0].length));
    return valid(partial).map(dateOf).at(0);
  };
}

/** Gives the function that reads the date and time in a name, in milliseconds as if in UTC. */
export function dateReader(locale: string | undefined): (name: string) => number | undefined {
  const reader = readers.get(locale) ?? makeReader(locale);
  readers.set(locale, reader);
  return reader;
}
