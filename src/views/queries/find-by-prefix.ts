import { fold } from '../../engine/names/letters.ts';
import type { Request } from '../../shared/contract.ts';
import { nameAt, type Rows } from '../sources/row-source.ts';

/**
 * Finds the next row whose name starts with `prefix`. The search starts at the row `from`, and wraps around at the end.
 */
export function findByPrefix(rows: Rows, { prefix, from }: Request<'findByPrefix'>): number | undefined {
  const foldedPrefix = fold(prefix);
  for (let offset = 0; offset < rows.ids.length; offset++) {
    const row = (from + offset) % rows.ids.length;
    if (fold(nameAt(rows, row)).startsWith(foldedPrefix)) return row;
  }
  return undefined;
}
