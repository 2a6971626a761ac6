// Decides whether the number at the start of a name is a position from an earlier numbering (`01_intro`), or part of a
// title, a date or a serial number (`12 Angry Men`).
import { groupBy } from '../group-by.ts';
import { startsWithDate } from './dates.ts';

const NUMBER = /^(\d{1,7})( *[_\-–] *|[.)] *| +)(?=\S)/;
const LEADING_YEAR = /^(19|20)\d\d(?!\d)/;

interface OldNumber {
  value: number;
  width: number;
  isPadded: boolean;
  /** The text between the number and the rest of the name, such as `_` or ` - `. */
  separator: string;
  /** Whether the number could also be part of a date. */
  mayBeDate: boolean;
  /** The name after the number. */
  rest: string;
}

function numberIn(stem: string): OldNumber | undefined {
  const [, digits, separator] = NUMBER.exec(stem) ?? [];
  if (digits === undefined) return undefined;
  const date = startsWithDate(stem);
  if (date === 'yes') return undefined;
  const isPadded = digits.length > 1 && digits[0] === '0';
  const rest = stem.slice(digits.length + separator.length);
  return { value: Number(digits), width: digits.length, isPadded, separator, mayBeDate: date === 'perhaps', rest };
}

/** Whether the numbers are 01, 02, 03 and so on, with no gaps or repeats, and the names after them all differ. */
function isCompleteRun(numbers: OldNumber[]): boolean {
  const sorted = numbers.toSorted((a, b) => a.value - b.value);
  return (
    sorted.every(({ value, width }, index) => value === index + 1 && width > 1) &&
    new Set(numbers.map(({ rest }) => rest)).size === numbers.length
  );
}

/**
 * Whether the numbers 01, 02, 03 and so on must be positions: one of them cannot be a date, or the years after them
 * differ. `01_2024 rent` and `02_2024 gas` may be January and February, but `01_2024 budget` and `02_2019 trip` are
 * positions.
 */
function cannotBeDates(run: OldNumber[]): boolean {
  const years = run.map(({ rest }) => LEADING_YEAR.exec(rest)?.[0]);
  return run.some(({ mayBeDate }) => !mayBeDate) || new Set(years).size > 1;
}

/** Removes the numbers that may be dates, unless such a number is unique and close to the other numbers. */
function withoutStrayDates(series: OldNumber[], step: number): OldNumber[] {
  const counts = new Map<number, number>();
  for (const { value } of series) counts.set(value, (counts.get(value) ?? 0) + 1);
  const isClose = (value: number): boolean =>
    value <= series.length * 2 || counts.has(value - step) || counts.has(value + step);
  return series.filter(({ value, mayBeDate }) => !mayBeDate || (counts.get(value) === 1 && isClose(value)));
}

/**
 * Returns the numbers that look like positions. All `numbers` have the same separator. Positions have leading zeros,
 * start at 1, or go up in tens. They rarely repeat and have no wide gaps. `21 Jump Street` and `22 Jump Street` are not
 * positions, and neither is `300 Spartans` after `03 Alien`.
 */
function seriesAmong(numbers: OldNumber[]): OldNumber[] {
  const width = numbers.find(({ isPadded }) => isPadded)?.width;
  const sorted = numbers.filter((number) => number.width >= (width ?? 0)).sort((a, b) => a.value - b.value);
  const [{ value: first, separator }] = sorted;
  const step = [10, 100].includes(first) && sorted.every(({ value }) => value % 5 === 0) ? first : 0;
  if (width === undefined && first > 1 && step === 0) return [];
  // Titles such as `12 Monkeys` have a space after the number, so smaller gaps are allowed if the separator is a space.
  const maxGap = Math.max(step * 2, separator === ' ' ? Math.max(4, sorted.length / 4) : Math.max(10, sorted.length));
  const end = sorted.findIndex(
    (number, index) =>
      index > 0 && number.value > sorted[index - 1].value + maxGap && (separator === ' ' || number.width !== width),
  );
  const series = end < 0 ? sorted : sorted.slice(0, end);
  const hasFewDates = series.filter(({ mayBeDate }) => mayBeDate).length <= series.length / 2;
  const looksLikePositions =
    new Set(series.map(({ value }) => value)).size > series.length / 2 &&
    (hasFewDates || (isCompleteRun(series) && cannotBeDates(series))) &&
    (series.length > 1 || (width !== undefined && separator !== ' '));
  return looksLikePositions ? withoutStrayDates(series, step || 1) : [];
}

/**
 * Returns the position of each stem that has one. The map is empty unless most stems have a position with the same
 * separator.
 */
function positionsIn(stems: string[]): Map<string, OldNumber> {
  const found = stems.map(numberIn);
  const numbers = found.filter((number) => number !== undefined);
  const bySeparator = groupBy(numbers, (number) => number.separator);
  const usual = new Set(Array.from(bySeparator.values(), seriesAmong).find(({ length }) => length > stems.length / 2));
  return new Map(found.flatMap((number, index) => (number && usual.has(number) ? [[stems[index], number]] : [])));
}

export interface OldNumbers {
  /** Whether most of the names start with a position, all with the same separator. */
  mostAreNumbered: boolean;
  /** For each stem, how many characters to remove from its start to remove the old number. */
  lengths: number[];
}

/**
 * Finds the old numbers in `stems`. If most names have positions with one separator, only those count. Otherwise every
 * leading number counts, and the user decides whether to remove them. A number that may be a date then counts only in a
 * complete run (01, 02, 03). `all` has the stems of the whole folder, which helps to recognise a few items from the
 * middle of a series.
 */
export function oldNumbersIn(stems: string[], all = stems): OldNumbers {
  const usual = [...new Set([all, stems])]
    .map(positionsIn)
    .find((positions) => stems.filter((stem) => positions.has(stem)).length > stems.length / 2);
  const mayDropDates = usual !== undefined || isCompleteRun(all.flatMap((stem) => numberIn(stem) ?? []));
  const lengthIn = (stem: string): number => {
    const number = usual ? usual.get(stem) : numberIn(stem);
    return number && (mayDropDates || !number.mayBeDate) ? number.width + number.separator.length : 0;
  };
  return { mostAreNumbered: usual !== undefined, lengths: stems.map(lengthIn) };
}
