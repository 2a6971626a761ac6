// Where the keys move the selection in an outline.
import { dirname } from 'node:path';
import { Flag } from '../../../engine/listing.ts';
import { isManual } from '../../../engine/spec.ts';
import type { Reply, Request } from '../../../shared/contract.ts';
import { type Ranges, rowsOf } from '../../../shared/ranges.ts';
import { withoutPartlySelected } from '../../rows/partial-selection.ts';
import { levelAt, nameAt, type Outline, type Rows } from '../row-source.ts';
import { indexAmongSiblings, spanAt } from './tree.ts';

/** The selected rows, less partly selected folders and the rows that go along with a selected folder. */
export function outermostRows(rows: Rows, selection: Ranges): number[] {
  const ends = new Map(rows.outline?.spans.map(({ row, end }) => [row, end]));
  const found: number[] = [];
  let coveredUpTo = 0;
  for (const row of rowsOf(withoutPartlySelected(rows, selection), rows.ids.length)) {
    if (row < coveredUpTo) continue;
    found.push(row);
    coveredUpTo = ends.get(row) ?? 0;
  }
  return found;
}

export function spotOfStep(rows: Rows, outline: Outline, { selection, step }: Request<'step'>): Reply<'step'> {
  const chosen = outermostRows(rows, selection);
  const span = spanAt(rows, outline, chosen[0]);
  const { listing, path: folder } = levelAt(rows, chosen[0]).folder;
  const first = indexAmongSiblings(rows, outline, chosen[0]);
  // In a sort, an item has its place in the other folder by itself.
  const inManual = isManual(rows.spec);
  if (step === 'out') {
    if (span.row < 0) return { refusal: 'It is at the top level already' };
    if (!inManual) return { spot: { folder: dirname(folder) } };
    return { spot: { folder: dirname(folder), at: { after: nameAt(rows, span.row) }, basis: 'shown' } };
  }
  if (step === 'in') {
    const id = span.ids.subarray(0, first).findLast((each) => listing.has(each, Flag.folder));
    if (id === undefined) return { refusal: 'There is no folder above it to move into' };
    if (!inManual) return { spot: { folder: listing.pathOf(id) } };
    return { spot: { folder: listing.pathOf(id), at: { last: true }, basis: 'own' } };
  }

  if (chosen.some((row) => spanAt(rows, outline, row) !== span))
    return { refusal: 'These items are in several folders. Drag them, or use Move to…' };
  const end = indexAmongSiblings(rows, outline, chosen[chosen.length - 1]) + 1;
  const count = span.ids.length;
  const gap = { up: Math.max(0, first - 1), down: Math.min(count, end + 1), top: 0, bottom: count }[step];
  if (end - first === chosen.length && gap >= first && gap <= end) return {};
  const at = gap < count ? { before: listing.names[span.ids[gap]] } : { after: listing.names[span.ids[count - 1]] };
  return { spot: { folder, at, basis: 'shown' } };
}
