import { isManual } from '../../../engine/spec.ts';
import { parentOf } from '../../../shared/breadcrumbs.ts';
import type { FolderInsertPosition, InsertPosition } from '../../../shared/contract.ts';
import { call } from '../../app/api.ts';
import { isOutline } from '../view/outline.ts';
import type { View } from '../view/view.ts';

/**
 * Where new, pasted or duplicated items are inserted. In manual order, they go after the selection. In the outline
 * (tree) layout, they go into the folder that contains the selection. If `mayGoInside` is set and the last selected
 * row is an expanded folder, they go into that folder instead.
 */
export async function insertPosition(view: View, mayGoInside = true): Promise<InsertPosition> {
  const { snapshot, selection } = view.state;
  if (!snapshot || selection.length === 0 || snapshot.search) return { type: 'folder', folder: view.path };
  const isManualOrder = isManual(snapshot.spec);
  if (!isOutline(view)) {
    const lastSelectedRow = selection[selection.length - 1][1] - 1;
    return isManualOrder ? { type: 'row', row: lastSelectedRow, side: 'after' } : { type: 'folder', folder: view.path };
  }
  const { lastRow } = await call('whereSelected', view.selected());
  const item = await view.rowAt(lastRow);
  if (mayGoInside && item?.tree?.isExpanded) return insertPositionInside(view, item.path);
  if (isManualOrder) return { type: 'row', row: lastRow, side: 'after', baseOrder: 'own' };
  return { type: 'folder', folder: item ? parentOf(item.path) : view.path };
}

/**
 * Where items are inserted when they are put into `folder`. If the view is an outline (tree) in manual order, they go
 * last, because the user can see the order inside `folder`. Otherwise that folder's own order decides.
 */
export function insertPositionInside(view: View | undefined, folder: string): FolderInsertPosition {
  const showsOrderInside = view && isOutline(view) && isManual(view.state.spec);
  return showsOrderInside
    ? { type: 'folder', folder, destination: { last: true }, baseOrder: 'own' }
    : { type: 'folder', folder };
}
