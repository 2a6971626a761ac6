import type { FolderSpot, Row } from '../../../shared/contract.ts';
import { nameOf, parentOf } from '../../../shared/crumbs.ts';

const depthOf = (row: Row | undefined): number => row?.tree?.depth ?? 0;

/**
 * The insert position for the gap between two rows of an outline. Below a folder's last child, one gap has several
 * meanings: last in that folder, after that folder, and so on. This picks the meaning that is nearest to `wantedDepth`.
 */
export function insertPositionInOutline(
  above: Row | undefined,
  below: Row | undefined,
  wantedDepth: number,
): { position: FolderSpot; depth: number } | undefined {
  const maxDepth = above?.tree?.isOpen ? depthOf(above) + 1 : depthOf(above);
  const depth = Math.max(depthOf(below), Math.min(wantedDepth, maxDepth));
  if (below && depth === depthOf(below))
    return { depth, position: { folder: parentOf(below.path), at: { before: below.name }, basis: 'shown' } };
  if (!above) return undefined;
  if (depth > depthOf(above)) return { depth, position: { folder: above.path, at: { first: true }, basis: 'shown' } };
  let neighbour = above.path;
  for (let level = depthOf(above); level > depth; level--) neighbour = parentOf(neighbour);
  return { depth, position: { folder: parentOf(neighbour), at: { after: nameOf(neighbour) }, basis: 'shown' } };
}
