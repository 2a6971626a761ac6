const MONTHS =
  'jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t(?:ember)?)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?';
const YEAR = '(?<year>(?:1[89]|2[01])\\d\\d)';
const MONTH_NAME = `(?<![a-z])(?<month>${MONTHS})`;
const DAY = '(?<day>\\d\\d?)(?:st|nd|rd|th)?';
const TIME =
  '(?:(?: at |[T_ -])?(?<hour>[01]\\d|2[0-3]|\\d(?=[.:]))[.:_-]?(?<minute>[0-5]\\d)(?:[.:_-]?(?<second>[0-5]\\d)(?:\\d{3})?)?(?: ?(?<half>[ap])m)?)?';

// 01/02/2024 is left out: nothing in a name says which number is the month.
const FORMS = [
  `${YEAR}[-_. ](?<month>\\d\\d?)[-_. ]${DAY}${TIME}`,
  `${YEAR}(?<month>\\d\\d)(?<day>\\d\\d)${TIME}`,
  `${DAY}\\.(?<month>\\d\\d?)\\.${YEAR}`,
  `${DAY}[-_. ]*${MONTH_NAME}[-_., ]*${YEAR}`,
  `${MONTH_NAME}[-_. ]*${DAY}[-_., ]+${YEAR}`,
  `${MONTH_NAME}[-_. ]*${YEAR}`,
  `${YEAR}-(?<month>\\d\\d)(?!-\\d)`,
].map((form) => new RegExp(`(?<!\\d)${form}(?!\\d)`, 'gi'));

const MONTH_STARTS = MONTHS.split('|').map((month) => month.slice(0, 3));

/** The date written in a name, in milliseconds as if in UTC. */
export function dateIn(name: string): number | undefined {
  for (const form of FORMS) {
    for (const match of name.matchAll(form)) {
      const {
        year,
        month,
        day = '1',
        hour = '0',
        minute = '0',
        second = '0',
        half,
      } = match.groups as Record<string, string>;
      const monthIndex = /\d/.test(month) ? Number(month) - 1 : MONTH_STARTS.indexOf(month.slice(0, 3).toLowerCase());
      const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hour);
      const date = new Date(Date.UTC(Number(year), monthIndex, Number(day), hours, Number(minute), Number(second)));
      if (date.getUTCMonth() === monthIndex && date.getUTCDate() === Number(day)) return date.getTime();
    }
  }
  return undefined;
}
