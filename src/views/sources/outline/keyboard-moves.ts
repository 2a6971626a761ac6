// Computes where the selected items go when the user moves them with the keyboard in an outline.
// If the sort is not manual, a move to another folder names no position, because the sort decides the position.
import { dirname } from 'node:path';
import { Flag } from '../../../engine/listing.ts';
import { isManual } from '../../../engine/spec.ts';
import { message } from '../../../messages/message.ts';
import type { Reply, Request } from '../../../shared/contract.ts';
import { outermostSelectedRows } from '../../rows/partial-selection.ts';
import { levelAt, nameAt, type OutlineState, type Rows } from '../row-source.ts';
import { indexAmongSiblings, spanAt } from './tree.ts';

/** Moves the items out of the folder that contains `row`, to just after that folder. */
function moveOutOfFolder(rows: Rows, outline: OutlineState, row: number): Reply<'step'> {
  const { folderRow } = spanAt(rows, outline, row);
  if (folderRow < 0) return { refusal: message('view.outline.alreadyAtTopLevel') };
  const folder = dirname(levelAt(rows, row).folder.path);
  if (!isManual(rows.spec)) return { insertPosition: { type: 'folder', folder } };
  return {
    insertPosition: { type: 'folder', folder, destination: { after: nameAt(rows, folderRow) }, baseOrder: 'shown' },
  };
}

/** Moves the items to the end of the nearest folder that is a sibling of `row` and comes before it. */
function moveIntoFolderAbove(rows: Rows, outline: OutlineState, row: number): Reply<'step'> {
  const { listing } = levelAt(rows, row).folder;
  const siblingsAbove = spanAt(rows, outline, row).ids.subarray(0, indexAmongSiblings(rows, outline, row));
  const folderId = siblingsAbove.findLast((id) => listing.has(id, Flag.folder));
  if (folderId === undefined) return { refusal: message('view.outline.noFolderAbove') };
  const folder = listing.pathOf(folderId);
  if (!isManual(rows.spec)) return { insertPosition: { type: 'folder', folder } };
  return { insertPosition: { type: 'folder', folder, destination: { last: true }, baseOrder: 'own' } };
}

function moveWithinFolder(
  rows: Rows,
  outline: OutlineState,
  selectedRows: number[],
  direction: 'up' | 'down' | 'top' | 'bottom',
): Reply<'step'> {
  const [firstRow] = selectedRows;
  const span = spanAt(rows, outline, firstRow);
  if (selectedRows.some((row) => spanAt(rows, outline, row) !== span)) {
    return { refusal: message('view.outline.severalFolders') };
  }
  const start = indexAmongSiblings(rows, outline, firstRow);
  const end = indexAmongSiblings(rows, outline, selectedRows[selectedRows.length - 1]) + 1;
  const count = span.ids.length;
  const insertIndex = { up: Math.max(0, start - 1), down: Math.min(count, end + 1), top: 0, bottom: count }[direction];
  const isContiguous = end - start === selectedRows.length;
  const isAlreadyThere = isContiguous && insertIndex >= start && insertIndex <= end;
  if (isAlreadyThere) return {};
  const { listing, path: folder } = levelAt(rows, firstRow).folder;
  const siblingName = (index: number): string => listing.names[span.ids[index]];
  const destination = insertIndex < count ? { before: siblingName(insertIndex) } : { after: siblingName(count - 1) };
  return { insertPosition: { type: 'folder', folder, destination, baseOrder: 'shown' } };
}

export function planKeyboardMove(rows: Rows, outline: OutlineState, request: Request<'step'>): Reply<'step'> {
  const { selection, step: direction } = request;
  const selectedRows = outermostSelectedRows(rows, selection);
  if (direction === 'out') return moveOutOfFolder(rows, outline, selectedRows[0]);
  if (direction === 'in') return moveIntoFolderAbove(rows, outline, selectedRows[0]);
  return moveWithinFolder(rows, outline, selectedRows, direction);
}
