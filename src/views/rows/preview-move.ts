import { complement, type Ranges } from '../../shared/ranges.ts';
import type { Rows } from '../sources/row-source.ts';

/**
 * Returns the rows with the selection moved to just above the row `insertRow`. The window shows this result while a
 * slow save of the new order is still running.
 */
export function previewMove(rows: Rows, selection: Ranges, insertRow: number): Rows {
  const [level] = rows.levels;
  const unselected = complement(selection, rows.ids.length);
  const above: Ranges = unselected.map(([start, end]) => [Math.min(start, insertRow), Math.min(end, insertRow)]);
  const below: Ranges = unselected.map(([start, end]) => [Math.max(start, insertRow), Math.max(end, insertRow)]);
  const ids = new Uint32Array(rows.ids.length);
  let nextRow = 0;
  for (const [start, end] of [...above, ...selection, ...below]) {
    const part = rows.ids.subarray(start, end);
    ids.set(part, nextRow);
    nextRow += part.length;
  }
  // Drop the group headings, because the rows of a group may no longer be next to each other.
  const criteria = level.arrangement.criteria.filter(({ heading }) => !heading);
  const visibleIds = rows.ids === level.visibleIds ? ids : level.visibleIds;
  return { ...rows, ids, levels: [{ ...level, arrangement: { ...level.arrangement, criteria }, visibleIds }] };
}
