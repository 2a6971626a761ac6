// Decides whether the number at the start of a name only marks the item's position (`01_intro`), so that renumbering
// may replace it. It may instead be part of a title, a date or a serial number (`12 Angry Men`).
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
 * Whether the leading numbers 01, 02, 03 and so on are certainly not dates. That is so if one of them cannot be a date,
 * or if the years after them differ. `01_2024 rent` and `02_2024 gas` may be January and February, but `01_2024 budget`
 * and `02_2019 trip` are just numbered.
 */
function cannotBeDates(run: OldNumber[]): boolean {
  const years = run.map(({ rest }) => LEADING_YEAR.exec(rest)?.[0]);
  return run.some(({ mayBeDate }) => !mayBeDate) || new Set(years).size > 1;
}

/**
 * Removes the leading numbers that may be dates from `series`.
 * Such a number stays only if it occurs once and is close to the other numbers.
 */
function withoutStrayDates(series: OldNumber[], step: number): OldNumber[] {
  const counts = new Map<number, number>();
  for (const { value } of series) counts.set(value, (counts.get(value) ?? 0) + 1);
  const isClose = (value: number): boolean =>
    value <= series.length * 2 || counts.has(value - step) || counts.has(value + step);
  return series.filter(({ value, mayBeDate }) => !mayBeDate || (counts.get(value) === 1 && isClose(value)));
}

/**
 * Picks the leading numbers of names that look like a numbering (01, 02, 03), and not like parts of titles. A
 * numbering has leading zeros, starts at 1, or goes up in tens. It has few repeats and no wide gaps.
 * `21 Jump Street` and `22 Jump Street` do not qualify, nor does `300 Spartans` after `03 Alien`. All `numbers` must
 * be followed by the same separator.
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
 * Maps each name such as `01_intro` to its leading number.
 * The map is empty unless most of the names are numbered in that way, with the same separator after the number.
 */
function positionsIn(stems: string[]): Map<string, OldNumber> {
  const found = stems.map(numberIn);
  const numbers = found.filter((number) => number !== undefined);
  const bySeparator = groupBy(numbers, (number) => number.separator);
  const usual = new Set(Array.from(bySeparator.values(), seriesAmong).find(({ length }) => length > stems.length / 2));
  return new Map(found.flatMap((number, index) => (number && usual.has(number) ? [[stems[index], number]] : [])));
}

export interface OldNumbers {
  /** Whether most of the names are already numbered, as in `01_intro`, all with the same separator. */
  mostAreNumbered: boolean;
  /** For each name, how many characters its old number takes up, such as 3 for `01_intro`. */
  lengths: number[];
}

/**
 * Finds the old numbers, such as `01_`, at the start of `stems` (names without their extensions). If most names
 * are numbered in one style, only numbers in that style count. Otherwise every leading number counts, and the
 * user decides whether to remove them. In that case, a number that may be a date counts only if the folder is
 * numbered 01, 02, 03 without gaps. `all` has the stems of the whole folder, which helps when `stems` are only a
 * few from the middle of a series.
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
