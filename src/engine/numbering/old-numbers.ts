// Telling a position at the start of a name from a title, a date or a serial number.
import { startsWithDate } from './dates.ts';

const NUMBER = /^(\d{1,7})( *[_\-–] *|[.)] *| +)(?=\S)/;
const LEADING_YEAR = /^(19|20)\d\d(?!\d)/;

interface OldNumber {
  value: number;
  width: number;
  isPadded: boolean;
  /** What parts it from the rest of the name. */
  style: string;
  /** Whether it could also be part of a date. */
  isDoubtful: boolean;
  /** The name after the number. */
  rest: string;
}

function numberIn(stem: string): OldNumber | undefined {
  const [, digits, style] = NUMBER.exec(stem) ?? [];
  const date = digits === undefined ? 'yes' : startsWithDate(stem);
  if (date === 'yes') return undefined;
  const isPadded = digits.length > 1 && digits[0] === '0';
  const rest = stem.slice(digits.length + style.length);
  return { value: Number(digits), width: digits.length, isPadded, style, isDoubtful: date === 'perhaps', rest };
}

/** Whether the numbers are 01, 02, 03… without a gap or a repeat, each before another name, as numbering leaves them. */
function isCompleteRun(numbers: OldNumber[]): boolean {
  const sorted = numbers.toSorted((a, b) => a.value - b.value);
  return (
    sorted.every(({ value, width }, at) => value === at + 1 && width > 1) &&
    new Set(numbers.map(({ rest }) => rest)).size === numbers.length
  );
}

/**
 * Whether a complete run cannot be a list of dates: one of its numbers is no date, or the years after them differ.
 * `01_2024 rent` and `02_2024 gas` may be January and February, but `01_2024 budget` and `02_2019 trip` are positions.
 */
function cannotBeDates(run: OldNumber[]): boolean {
  const years = run.map(({ rest }) => LEADING_YEAR.exec(rest)?.[0]);
  return run.some(({ isDoubtful }) => !isDoubtful) || new Set(years).size > 1;
}

/** A number that may be a date counts as a position only if no other name has it, and it lies close to the others. */
function withoutStrayDates(series: OldNumber[], step: number): OldNumber[] {
  const counts = new Map<number, number>();
  for (const { value } of series) counts.set(value, (counts.get(value) ?? 0) + 1);
  const isClose = (value: number): boolean =>
    value <= series.length * 2 || counts.has(value - step) || counts.has(value + step);
  return series.filter(({ value, isDoubtful }) => !isDoubtful || (counts.get(value) === 1 && isClose(value)));
}

/**
 * Those of the numbers of one style that are positions. These are padded, start at 1 or go in tens; they seldom repeat,
 * and leave no wide gaps. `21 Jump Street` and `22 Jump Street` are none, and nor is `300 Spartans` after `03 Alien`.
 */
function seriesAmong(numbers: OldNumber[]): OldNumber[] {
  const width = numbers.find(({ isPadded }) => isPadded)?.width;
  const sorted = numbers.filter((number) => number.width >= (width ?? 0)).sort((a, b) => a.value - b.value);
  const [{ value: first, style }] = sorted;
  const step = [10, 100].includes(first) && sorted.every(({ value }) => value % 5 === 0) ? first : 0;
  if (width === undefined && first > 1 && step === 0) return [];
  // A title that starts with a number has a space after it, so that style gets the least benefit of the doubt.
  const gap = Math.max(step * 2, style === ' ' ? Math.max(4, sorted.length / 4) : Math.max(10, sorted.length));
  const end = sorted.findIndex(
    (number, at) => at > 0 && number.value > sorted[at - 1].value + gap && (style === ' ' || number.width !== width),
  );
  const series = end < 0 ? sorted : sorted.slice(0, end);
  const hasFewDoubts = series.filter(({ isDoubtful }) => isDoubtful).length <= series.length / 2;
  const isPlain =
    new Set(series.map(({ value }) => value)).size > series.length / 2 &&
    (hasFewDoubts || (isCompleteRun(series) && cannotBeDates(series))) &&
    (series.length > 1 || (width !== undefined && style !== ' '));
  return isPlain ? withoutStrayDates(series, step || 1) : [];
}

/** By stem, the positions that most of the stems carry in one style. Empty if they do not. */
function positionsIn(stems: string[]): Map<string, OldNumber> {
  const found = stems.map(numberIn);
  const byStyle = new Map<string, OldNumber[]>();
  for (const number of found) {
    if (!number) continue;
    const sameStyle = byStyle.get(number.style) ?? [];
    sameStyle.push(number);
    byStyle.set(number.style, sameStyle);
  }
  const usual = new Set(Array.from(byStyle.values(), seriesAmong).find(({ length }) => length > stems.length / 2));
  return new Map(found.flatMap((number, at) => (number && usual.has(number) ? [[stems[at], number]] : [])));
}

export interface OldNumbers {
  /** Whether most of the names carry a number in one style. */
  areUsual: boolean;
  /** For each stem, how many characters to drop if old numbers are to go. */
  lengths: number[];
}

/**
 * Where most names have one style, only that counts as a number. Otherwise any does, should the user say so,
 * but one that may be a date only as part of a complete run.
 * A few items from the middle of a series are known by `all` of their folder's stems.
 */
export function oldNumbersIn(stems: string[], all = stems): OldNumbers {
  const usual = [...new Set([all, stems])]
    .map(positionsIn)
    .find((positions) => stems.filter((stem) => positions.has(stem)).length > stems.length / 2);
  const mayDropDoubtful = usual !== undefined || isCompleteRun(all.flatMap((stem) => numberIn(stem) ?? []));
  const lengthIn = (stem: string): number => {
    const number = usual ? usual.get(stem) : numberIn(stem);
    return number && (mayDropDoubtful || !number.isDoubtful) ? number.width + number.style.length : 0;
  };
  return { areUsual: usual !== undefined, lengths: stems.map(lengthIn) };
}
