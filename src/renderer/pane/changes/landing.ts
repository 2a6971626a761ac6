import { isManual } from '../../../engine/spec.ts';
import type { FolderSpot, Spot } from '../../../shared/contract.ts';
import { parentOf } from '../../../shared/crumbs.ts';
import { call } from '../../app/api.ts';
import { isOutline } from '../view/outline.ts';
import type { View } from '../view/view.ts';

/**
 * Where what is made, pasted or duplicated lands. In a manual order that is after the selection. In an outline it is in
 * the selection's folder, or, if it `mayEnter`, at the end of a selected folder that is open.
 */
export async function landingSpot(view: View, mayEnter = true): Promise<Spot> {
  const { snapshot, selection } = view.state;
  if (!snapshot || selection.length === 0 || snapshot.search) return { folder: view.path };
  const inManual = isManual(snapshot.spec);
  if (!isOutline(view))
    return inManual ? { row: selection[selection.length - 1][1] - 1, side: 'after' } : { folder: view.path };
  const { row } = await call('whereSelected', view.selected());
  const item = await view.rowAt(row);
  if (mayEnter && item?.tree?.isOpen) return insideSpot(view, item.path);
  return inManual ? { row, side: 'after', basis: 'own' } : { folder: item ? parentOf(item.path) : view.path };
}

/** An outline in manual order shows where items land in a folder, so they get a place there: the last. */
export const insideSpot = (view: View | undefined, folder: string): FolderSpot =>
  view && isOutline(view) && isManual(view.state.spec) ? { folder, at: { last: true }, basis: 'own' } : { folder };
