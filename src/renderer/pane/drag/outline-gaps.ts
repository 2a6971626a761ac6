// In an outline, a gap between two rows can mean several places.
import type { FolderSpot, Row } from '../../../shared/contract.ts';
import { nameOf, parentOf } from '../../../shared/crumbs.ts';

const depthOf = (row: Row | undefined): number => row?.tree?.depth ?? 0;

/** At the end of a subtree, `wanted` picks among the depths from the next row's to the previous row's. */
export function outlineSpot(
  above: Row | undefined,
  below: Row | undefined,
  wanted: number,
): { spot: FolderSpot; depth: number } | undefined {
  const deepest = depthOf(above) + Number(above?.tree?.isOpen ?? false);
  const depth = Math.max(depthOf(below), Math.min(wanted, deepest));
  if (below && depth === depthOf(below))
    return { depth, spot: { folder: parentOf(below.path), at: { before: below.name }, basis: 'shown' } };
  if (!above) return undefined;
  if (depth > depthOf(above)) return { depth, spot: { folder: above.path, at: { first: true }, basis: 'shown' } };
  let neighbour = above.path;
  for (let at = depthOf(above); at > depth; at--) neighbour = parentOf(neighbour);
  return { depth, spot: { folder: parentOf(neighbour), at: { after: nameOf(neighbour) }, basis: 'shown' } };
}
