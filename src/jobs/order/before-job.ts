// Rebuilds a folder's order as it was before a job changed the folder's items. The order is saved only after those
// changes, and without this they would look like changes by another program.

import { renameProofIdAt } from '../../disk/fs/identity.ts';
import { reconcileFolder } from '../../disk/order/folder-order.ts';
import type { Folder } from '../../disk/read/folder.ts';
import { groupBy } from '../../engine/group-by.ts';
import type { Listing } from '../../engine/listing.ts';
import { anchorOf, type IsVisible } from '../../engine/pages/sequence.ts';
import type { ApplyOptions, OrderChanges, RemovedItem, SlotInsertPosition } from '../../engine/slots/changes.ts';
import type { Reconciled } from '../../engine/slots/reconcile.ts';
import { isKeptForAnotherItem } from '../../engine/slots/removals.ts';
import type { FolderOrder } from '../../engine/slots/slot.ts';
import { isRemovedByJob } from '../../engine/slots/slot.ts';
import type { FolderSteps } from './folder-steps.ts';

/**
 * Leaves out the job's changes that the folder no longer shows, such as a pasted item that another program has deleted
 * since. An item does not count as moved away if a part of it could not be removed.
 */
export function stepsStillInEffect({ departed, newNamesByOld, arrived }: FolderSteps, listing: Listing): FolderSteps {
  const exists = (name: string): boolean => listing.idOf(name) !== undefined;
  const newNames = new Set([...newNamesByOld.values(), ...arrived.map(({ name }) => name)]);
  return {
    departed: departed.filter(({ name }) => !exists(name) || newNames.has(name)),
    newNamesByOld: new Map([...newNamesByOld].filter(([, name]) => exists(name))),
    arrived: arrived.filter(({ name }) => exists(name)),
  };
}

/**
 * Finds the anchors (the items to insert next to) that are no longer in the folder, and whose position the app has not
 * stored. The caller treats them as just removed, so that their entries in pages.yaml still give their positions.
 */
export function missingAnchors(
  positions: SlotInsertPosition[],
  listing: Listing,
  stored: FolderOrder | undefined,
): RemovedItem[] {
  return positions.flatMap(({ to, anchorId }) => {
    const name = to && anchorOf(to);
    if (name === undefined || listing.idOf(name) !== undefined) return [];
    const hasSlot = stored?.slots.some(
      (slot) => slot.name === name || (anchorId !== undefined && slot.id === anchorId),
    );
    return hasSlot ? [] : { name };
  });
}

/**
 * Changes `folder.listing`, the list of the folder's items, back to how it was before the job's changes. Returns the
 * order that the folder had then.
 */
export function reconcileBeforeChanges(
  stored: FolderOrder | undefined,
  folder: Folder,
  { removed = [], newNamesByOld = new Map<string, string>(), returned = [] }: OrderChanges,
  isVisible: IsVisible,
  isSameItem?: ApplyOptions['isSameItem'],
): Reconciled {
  const { listing } = folder;
  const removedIds = new Map(removed.map(({ name, id }) => [name, id]));
  const oldNames = new Set([...removedIds.keys(), ...newNamesByOld.keys()]);
  // A returning item without a slot of its own stays in the listing, so it gets the position that pages.yaml gives it.
  const keptSlots = groupBy(stored?.slots.filter(isRemovedByJob) ?? [], ({ name }) => name);
  const returning = returned.filter(
    ({ formerName, id }) =>
      removedIds.has(formerName) ||
      keptSlots.get(formerName)?.some((slot) => !isKeptForAnotherItem(slot, id, isSameItem)),
  );
  for (const name of new Set([...oldNames, ...newNamesByOld.values(), ...returning.map(({ name }) => name)])) {
    const id = listing.idOf(name);
    if (id !== undefined) listing.remove(id);
  }
  for (const name of oldNames) listing.add(name, 0);
  const idOf = (name: string): string | undefined =>
    removedIds.has(name) ? removedIds.get(name) : renameProofIdAt(listing.prefix + (newNamesByOld.get(name) ?? name));
  return reconcileFolder(stored, folder, { idOf, isVisible, coversAllItems: true });
}
