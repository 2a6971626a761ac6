// An outline or a search can show a folder together with items inside it. A folder is "partly selected" if some of the
// rows inside it are selected and others are not.
import { dirname } from 'node:path';
import { pathAndAncestors } from '../../shared/paths.ts';
import { complement, countRows, type Ranges, rangesOf, rowsOf } from '../../shared/ranges.ts';
import { pathAt, type Rows } from '../sources/row-source.ts';

/** All folders that contain any of these paths, at any depth. */
export function foldersAbove(paths: Iterable<string>): Set<string> {
  const parents = new Set(Array.from(paths, (path) => dirname(path)));
  return new Set([...parents].flatMap((parent) => [...pathAndAncestors(parent)]));
}

/**
 * Removes each folder from the selection that contains both selected and unselected rows, because an action on that
 * folder would also affect the unselected rows. The selected rows inside the folder stay selected.
 */
export function withoutPartlySelected(rows: Rows, selection: Ranges): Ranges {
  const total = rows.ids.length;
  const count = countRows(selection);
  if ((!rows.outline && !rows.search) || count <= 1 || count === total) return selection;
  const selectedRows = [...rowsOf(selection, total)];
  const pathOf = (row: number): string => pathAt(rows, row);
  const foldersWithSelected = foldersAbove(selectedRows.map(pathOf));
  if (!selectedRows.some((row) => foldersWithSelected.has(pathOf(row)))) return selection;

  const foldersWithUnselected = foldersAbove(Array.from(rowsOf(complement(selection, total), total), pathOf));
  const isPartlySelected = (path: string): boolean => foldersWithSelected.has(path) && foldersWithUnselected.has(path);
  return rangesOf(selectedRows.filter((row) => !isPartlySelected(pathOf(row))));
}

/**
 * The selected rows, without folders in which only some rows are selected. In an outline, a fully selected folder
 * stands for its contents, so the rows inside it are skipped.
 */
export function outermostSelectedRows(rows: Rows, selection: Ranges): number[] {
  const endByFolderRow = new Map(rows.outline?.spans.map(({ folderRow, endRow }) => [folderRow, endRow]));
  const outermost: number[] = [];
  let skipUntilRow = 0;
  for (const row of rowsOf(withoutPartlySelected(rows, selection), rows.ids.length)) {
    if (row < skipUntilRow) continue;
    outermost.push(row);
    skipUntilRow = endByFolderRow.get(row) ?? 0;
  }
  return outermost;
}
