/** Rows as sorted, separate `[start, end)` ranges, so that selecting a million stays small. */
export type Ranges = [start: number, end: number][];

export const single = (row: number): Ranges => [[row, row + 1]];
export const between = (a: number, b: number): Ranges => [[Math.min(a, b), Math.max(a, b) + 1]];
export const countOf = (ranges: Ranges): number => ranges.reduce((count, [start, end]) => count + end - start, 0);
export const includes = (ranges: Ranges, row: number): boolean =>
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

export function toggle(ranges: Ranges, row: number): Ranges {
  if (!includes(ranges, row)) return union(ranges, single(row));
  const parts = ranges.flatMap(
    ([start, end]): Ranges => [
      [start, Math.min(end, row)],
      [Math.max(start, row + 1), end],
    ],
  );
  return parts.filter(([start, end]) => start < end);
}

/** From ascending rows; negative ones are left out. */
export function rangesOf(rows: Iterable<number>): Ranges {
  const ranges: Ranges = [];
  for (const row of rows) {
    const last = ranges.at(-1);
    if (last?.[1] === row) last[1]++;
    else if (row >= 0) ranges.push([row, row + 1]);
  }
  return ranges;
}

export function* rowsOf(ranges: Ranges, total: number): Generator<number> {
  for (const [start, end] of ranges) for (let row = start; row < Math.min(end, total); row++) yield row;
}

/** One selected row is mostly just where the cursor rests, so actions on a list take it to mean all. */
export const severalOrAll = (selection: Ranges, total: number): Ranges =>
  countOf(selection) > 1 ? selection : [[0, total]];
