// Telling a position at the start of a name from a title, a date or a version.

const NUMBER = /^(\d{1,7})( *[_\-–] *|[.)] +|[.)](?!\d)| +)(?=[^.\s])/;

const MONTH =
  'jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t(ember)?)?|oct(ober)?|nov(ember)?|dec(ember)?';
const DAY = '([12]\\d|3[01]|0?[1-9])';
const YEAR = '(19|20)\\d\\d';
const DATE = new RegExp(
  `^(${[
    `${DAY}(?<a>[-_ ]|\\. ?)${DAY}\\k<a>(${YEAR}|\\d\\d)`,
    `\\d\\d(?<b>[-_])(0[1-9]|1[0-2])\\k<b>${DAY}`,
    `${DAY}-${DAY}(?!-\\d)`,
    `(1[0-2]|0?[1-9])-${YEAR}(?![-_.]\\d)`,
    `${DAY}(?<c>[-_ ])(${MONTH})\\k<c>${YEAR}`,
    `${DAY}\\.? (${MONTH})[.,]? ${YEAR}`,
    `${YEAR}(?<d>[-_ ])(1[0-2]|0?[1-9])(\\k<d>${DAY})?`,
  ].join('|')})(?!\\d)`,
  'i',
);

/** Six digits are a date, as in `231128_minutes`, unless they start with two zeros. */
const COMPACT_DATE = /^(?!00)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/;

interface OldNumber {
  digits: string;
  /** What parts it from the rest of the name. */
  style: string;
}

function numberIn(stem: string): OldNumber | undefined {
  const [, digits, style] = NUMBER.exec(stem) ?? [];
  return digits === undefined || DATE.test(stem) || COMPACT_DATE.test(digits) ? undefined : { digits, style };
}

const isPadded = ({ digits }: OldNumber): boolean => digits[0] === '0';

/** `12 Angry Men` and `21 Grams` are no series, and nor are years. Positions are padded, or lie close together. */
function areSeries(numbers: OldNumber[]): boolean {
  if (numbers.some(isPadded)) return true;
  const values = numbers.map(({ digits }) => Number(digits)).sort((a, b) => a - b);
  const median = values[values.length >> 1];
  if (numbers.length < 2 || (values[0] >= 1000 && median < 2200)) return false;
  return numbers[0].style !== ' ' || median - values[0] <= values.length;
}

export interface OldNumbers {
  /** Whether most of the names carry a number in one style. */
  areUsual: boolean;
  /** For each stem, how many characters to drop if old numbers are to go. */
  lengths: number[];
}

/** Where most names have one style, only that counts as a number. Otherwise any does, should the user say so. */
export function oldNumbersIn(stems: string[]): OldNumbers {
  const found = stems.map(numberIn);
  const byStyle = new Map<string, OldNumber[]>();
  for (const number of found)
    if (number && !byStyle.get(number.style)?.push(number)) byStyle.set(number.style, [number]);
  const usual = [...byStyle.values()].find((numbers) => numbers.length > stems.length / 2 && areSeries(numbers));
  // Among a few hundred positions, `1984 notes` is still a title.
  const widest = Math.max(3, String(stems.length).length, usual?.find(isPadded)?.digits.length ?? 0);
  const counts = (number: OldNumber): boolean =>
    !usual ||
    (number.style === usual[0].style &&
      number.digits.length <= Math.max(widest, usual[usual.length >> 1].digits.length));
  return {
    areUsual: usual !== undefined,
    lengths: found.map((number) => (number && counts(number) ? number.digits.length + number.style.length : 0)),
  };
}
