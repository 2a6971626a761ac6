// An outline or a search can show a folder together with rows that lie in it, so a folder can be selected in part.
import { dirname } from 'node:path';
import { lineageOf } from '../../shared/paths.ts';
import { countOf, type Ranges, rangesOf, rowsOf } from '../../shared/ranges.ts';
import { pathAt, type Rows } from '../sources/row-source.ts';

/** The folders that hold any of these items, at any depth. */
export function foldersAbove(paths: Iterable<string>): Set<string> {
  const parents = new Set(Array.from(paths, (path) => dirname(path)));
  return new Set([...parents].flatMap((parent) => [...lineageOf(parent)]));
}

/**
 * Leaves out each folder that has both selected and unselected rows below it, because acting on that folder would take
 * the unselected rows along. The selected rows below it remain.
 */
export function withoutPartlySelected(rows: Rows, selection: Ranges): Ranges {
  const total = rows.ids.length;
  const count = countOf(selection);
  if ((!rows.outline && !rows.search) || count <= 1 || count === total) return selection;
  const selected = [...rowsOf(selection, total)];
  const pathOf = (row: number): string => pathAt(rows, row);
  const holdsSelected = foldersAbove(selected.map(pathOf));
  if (!selected.some((row) => holdsSelected.has(pathOf(row)))) return selection;

  const gaps: Ranges = [[0, 0], ...selection].map(([, end], at) => [end, selection[at]?.[0] ?? total]);
  const holdsUnselected = foldersAbove(Array.from(rowsOf(gaps, total), pathOf));
  const isPartlySelected = (path: string): boolean => holdsSelected.has(path) && holdsUnselected.has(path);
  return rangesOf(selected.filter((row) => !isPartlySelected(pathOf(row))));
}
