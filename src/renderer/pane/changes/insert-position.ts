import { isManual } from '../../../engine/spec.ts';
import { parentOf } from '../../../shared/breadcrumbs.ts';
import type { FolderInsertPosition, InsertPosition } from '../../../shared/contract.ts';
import { call } from '../../app/api.ts';
import { isOutline } from '../view/outline.ts';
import type { View } from '../view/view.ts';

/**
 * Where new, pasted or duplicated items are inserted. In manual order, they go after the selection. In an outline, they
 * go into the folder that contains the selection, or into the selected folder if it is open and `mayGoInside` is set.
 */
export async function insertPosition(view: View, mayGoInside = true): Promise<InsertPosition> {
  const { snapshot, selection } = view.state;
  if (!snapshot || selection.length === 0 || snapshot.search) return { folder: view.path };
  const isManualOrder = isManual(snapshot.spec);
  if (!isOutline(view)) {
    const lastSelectedRow = selection[selection.length - 1][1] - 1;
    return isManualOrder ? { row: lastSelectedRow, side: 'after' } : { folder: view.path };
  }
  const { lastRow } = await call('whereSelected', view.selected());
  const item = await view.rowAt(lastRow);
  if (mayGoInside && item?.tree?.isExpanded) return insertPositionInside(view, item.path);
  if (isManualOrder) return { row: lastRow, side: 'after', baseOrder: 'own' };
  return { folder: item ? parentOf(item.path) : view.path };
}

/**
 * The insert position for items that go into `folder`. An outline in manual order shows the order inside that folder,
 * so there the items are put last. In all other views, the folder's own order decides where they appear.
 */
export function insertPositionInside(view: View | undefined, folder: string): FolderInsertPosition {
  const showsOrderInside = view && isOutline(view) && isManual(view.state.spec);
  return showsOrderInside ? { folder, destination: { last: true }, baseOrder: 'own' } : { folder };
}
