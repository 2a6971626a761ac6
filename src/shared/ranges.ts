/**
 * A set of rows as sorted `[start, end)` ranges that do not overlap. A selection of a million rows can be one range.
 */
export type Ranges = [start: number, end: number][];

export const singleRow = (row: number): Ranges => [[row, row + 1]];

/** The rows from `a` to `b`, including both. Either can be the greater one. */
export const rowsBetween = (a: number, b: number): Ranges => [[Math.min(a, b), Math.max(a, b) + 1]];

export const countRows = (ranges: Ranges): number => ranges.reduce((count, [start, end]) => count + end - start, 0);

export const includesRow = (ranges: Ranges, row: number): boolean =>
  ranges.some(([start, end]) => row >= start && row < end);

export function union(a: Ranges, b: Ranges): Ranges {
  const merged: Ranges = [];
  for (const [start, end] of [...a, ...b].sort(([first], [second]) => first - second)) {
    const last = merged.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else merged.push([start, end]);
  }
  return merged;
}

/** The rows from 0 up to `total` that are not in `ranges`. Some of the returned ranges can be empty. */
export function complement(ranges: Ranges, total: number): Ranges {
  const gaps: Ranges = [];
  let gapStart = 0;
  for (const [start, end] of ranges) {
    gaps.push([gapStart, start]);
    gapStart = end;
  }
  gaps.push([gapStart, total]);
  return gaps;
}

/** Adds the row if it is not in the ranges, and removes it if it is. */
export function withRowToggled(ranges: Ranges, row: number): Ranges {
  if (!includesRow(ranges, row)) return union(ranges, singleRow(row));
  const parts = ranges.flatMap(
    ([start, end]): Ranges => [
      [start, Math.min(end, row)],
      [Math.max(start, row + 1), end],
    ],
  );
  return parts.filter(([start, end]) => start < end);
}

/** Builds ranges from row numbers in ascending order. Negative numbers are skipped. */
export function rangesOf(rows: Iterable<number>): Ranges {
  const ranges: Ranges = [];
  for (const row of rows) {
    const last = ranges.at(-1);
    if (last?.[1] === row) last[1]++;
    else if (row >= 0) ranges.push([row, row + 1]);
  }
  return ranges;
}

/** Yields each row number in the ranges that is less than `total`. */
export function* rowsOf(ranges: Ranges, total: number): Generator<number> {
  for (const [start, end] of ranges) {
    for (let row = start; row < Math.min(end, total); row++) yield row;
  }
}

/**
 * Returns the selection if it has at least two rows, and otherwise all rows. This is for commands that work on a whole
 * list, where a single selected row is usually just the cursor.
 */
export const multipleSelectedOrAll = (selection: Ranges, total: number): Ranges =>
  countRows(selection) > 1 ? selection : [[0, total]];
