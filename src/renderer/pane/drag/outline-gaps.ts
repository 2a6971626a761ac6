import { nameOf, parentOf } from '../../../shared/breadcrumbs.ts';
import type { FolderInsertPosition, Row } from '../../../shared/contract.ts';

const depthOf = (row: Row | undefined): number => row?.tree?.depth ?? 0;

/**
 * Where a drop between two rows of an outline (tree) inserts the items. Below a folder's last child, the drop could
 * mean last in that folder, after that folder, after its parent, and so on. This picks the choice whose nesting depth
 * is nearest to `wantedDepth`.
 */
export function insertPositionInOutline(
  above: Row | undefined,
  below: Row | undefined,
  wantedDepth: number,
): { position: FolderInsertPosition; depth: number } | undefined {
  const maxDepth = above?.tree?.isExpanded ? depthOf(above) + 1 : depthOf(above);
  const depth = Math.max(depthOf(below), Math.min(wantedDepth, maxDepth));
  if (below && depth === depthOf(below))
    return {
      depth,
      position: {
        type: 'folder',
        folder: parentOf(below.path),
        destination: { before: below.name },
        baseOrder: 'shown',
      },
    };
  if (!above) return undefined;
  if (depth > depthOf(above))
    return {
      depth,
      position: { type: 'folder', folder: above.path, destination: { first: true }, baseOrder: 'shown' },
    };
  let neighbour = above.path;
  for (let level = depthOf(above); level > depth; level--) neighbour = parentOf(neighbour);
  return {
    depth,
    position: {
      type: 'folder',
      folder: parentOf(neighbour),
      destination: { after: nameOf(neighbour) },
      baseOrder: 'shown',
    },
  };
}
