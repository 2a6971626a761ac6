// What a row's place in an outline is.

import { problemOf } from '../../../disk/read/folder.ts';
import { filterTest } from '../../../engine/filter.ts';
import { fold } from '../../../engine/names/letters.ts';
import type { Row } from '../../../shared/contract.ts';
import { positionOf } from '../../rows/saved-order.ts';
import type { Level } from '../level.ts';
import { levelAt, nameAt, type Outline, pathAt, type Rows } from '../row-source.ts';
import type { Span } from './flatten.ts';

export const spanAt = ({ levelOf }: Rows, { spans }: Outline, row: number): Span => spans[levelOf?.[row] ?? 0];

/** Among the rows of its own level, from 0. */
export function indexAmongSiblings(rows: Rows, outline: Outline, row: number): number {
  const span = spanAt(rows, outline, row);
  let index = row - span.row - 1;
  for (const child of span.children) {
    const { row: start, end } = outline.spans[child];
    if (start >= row) break;
    index -= end - start - 1;
  }
  return index;
}

/** Such as 2.3.1. */
export function outlinePosition(rows: Rows, outline: Outline, row: number): string {
  const { row: parent } = spanAt(rows, outline, row);
  const own = positionOf(levelAt(rows, row), rows.ids[row]);
  return parent < 0 ? String(own) : `${outlinePosition(rows, outline, parent)}.${own}`;
}

/** How many characters the longest position can have. */
export function positionLength({ levels }: Rows, { spans }: Outline): number {
  const lengths: number[] = [];
  for (const [at, { parent }] of spans.entries())
    lengths.push((parent < 0 ? 0 : lengths[parent] + 1) + String(levels[at].visible.length).length);
  return lengths.reduce((a, b) => Math.max(a, b));
}

function warningOf({ folder }: Level, { order }: Outline): string | undefined {
  const problem = problemOf(folder, order.arranged);
  if (problem) return `${problem}. The file is left as it is, and its order is not used.`;
  const [copy] = folder.conflictCopies;
  return copy && `A sync tool left a conflict copy of its order: “${copy}”. Enter the folder to compare them.`;
}

/** Whether a row is shown only because it holds a match of the filter, or lies in a folder that is one. */
export const isContext = (rows: Rows, { filter }: Outline, row: number): boolean =>
  filter !== '' && !filterTest(filter)(fold(nameAt(rows, row)));

export function treePlaceOf(rows: Rows, outline: Outline, row: number): Row['tree'] {
  const { depth, ids, row: parentRow, children } = spanAt(rows, outline, row);
  const own = children.find((child) => outline.spans[child].row === row);
  return {
    depth,
    parentRow,
    index: indexAmongSiblings(rows, outline, row),
    siblings: ids.length,
    isOpen: own !== undefined,
    isContext: isContext(rows, outline, row),
    fault: own === undefined ? outline.faults.get(pathAt(rows, row)) : warningOf(rows.levels[own], outline),
  };
}
