// Describes where a row is in an outline's tree: its depth, its parent, its siblings and its position number.

import { pagesFileErrorOf } from '../../../disk/read/folder.ts';
import { filterTest } from '../../../engine/filter.ts';
import { fold } from '../../../engine/names/letters.ts';
import { type Message, message, sentences } from '../../../messages/message.ts';
import type { Row } from '../../../shared/contract.ts';
import { positionOf } from '../../rows/saved-order.ts';
import type { Level } from '../level.ts';
import { levelAt, nameAt, type OutlineState, pathAt, type Rows } from '../row-source.ts';
import type { LevelSpan } from './flatten.ts';

export const spanAt = ({ levelIndexByRow }: Rows, { spans }: OutlineState, row: number): LevelSpan =>
  spans[levelIndexByRow?.[row] ?? 0];

/** The index of a row among the rows that are directly in the same folder, starting at 0. */
export function indexAmongSiblings(rows: Rows, outline: OutlineState, row: number): number {
  const span = spanAt(rows, outline, row);
  let index = row - span.folderRow - 1;
  // Subtract the rows inside the expanded siblings above this row.
  for (const child of span.children) {
    const { folderRow, endRow } = outline.spans[child];
    if (folderRow >= row) break;
    index -= endRow - folderRow - 1;
  }
  return index;
}

/** A row's position with the positions of its parent folders in front, such as "2.3.1". */
export function outlinePosition(rows: Rows, outline: OutlineState, row: number): string {
  const { folderRow } = spanAt(rows, outline, row);
  const position = positionOf(levelAt(rows, row), rows.ids[row]);
  return folderRow < 0 ? String(position) : `${outlinePosition(rows, outline, folderRow)}.${position}`;
}

/** The greatest number of characters that a position such as "2.3.1" can have in this outline. */
export function maxPositionLength({ levels }: Rows, { spans }: OutlineState): number {
  const lengths: number[] = [];
  for (const [index, { parent }] of spans.entries()) {
    const prefixLength = parent < 0 ? 0 : lengths[parent] + 1;
    lengths.push(prefixLength + String(levels[index].visibleIds.length).length);
  }
  return lengths.reduce((a, b) => Math.max(a, b));
}

/**
 * The warning on an expanded folder's row: its pages.yaml cannot be used, or a sync program has left a duplicate of it.
 */
function orderWarningOf({ folder }: Level, { order }: OutlineState): Message | undefined {
  const { problem } = folder.file;
  if (problem && pagesFileErrorOf(folder, order.specWithPagesFile)) {
    return sentences(problem.userMessage, message('view.order.notUsed'));
  }
  const [name] = folder.conflictCopies;
  return name === undefined ? undefined : message('view.order.conflictCopy', { name });
}

/** Whether a row does not match the filter. Such a row is shown because it contains a match, or is inside a match. */
export const isFilterContext = (rows: Rows, { filter }: OutlineState, row: number): boolean =>
  filter !== '' && !filterTest(filter)(fold(nameAt(rows, row)));

export function treeInfoOf(rows: Rows, outline: OutlineState, row: number): Row['tree'] {
  const { depth, ids, folderRow, children } = spanAt(rows, outline, row);
  const ownLevelIndex = children.find((child) => outline.spans[child].folderRow === row);
  const isExpanded = ownLevelIndex !== undefined;
  return {
    depth,
    parentRow: folderRow,
    indexInFolder: indexAmongSiblings(rows, outline, row),
    rowsInFolder: ids.length,
    isExpanded,
    isFilterContext: isFilterContext(rows, outline, row),
    problem: isExpanded ? orderWarningOf(rows.levels[ownLevelIndex], outline) : outline.errors.get(pathAt(rows, row)),
  };
}
