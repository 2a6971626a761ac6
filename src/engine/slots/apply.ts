// Applies what a job did in a folder to that folder's slots. A slot holds one item's position in the order.

import type { ApplyOptions, OrderChanges } from './changes.ts';
import { withInsertions } from './insert.ts';
import { withRemovals, withReturns } from './removals.ts';
import { inOrderShown } from './reorder.ts';
import { isPresent, renameSlot, type Slot } from './slot.ts';

/**
 * Returns the folder's slots (one for each item, in order) after the changes. `before` holds the slots as the job
 * found them. An item that the job added under a free name may already have a slot there, at the position that
 * pages.yaml gives to that name.
 */
export function apply(before: Slot[], changes: OrderChanges, options: ApplyOptions): Slot[] {
  const { shown, removed = [], newNamesByOld, returned = [], inserted = [] } = changes;
  let slots = before.map((slot) => ({ ...slot }));
  if (shown) slots = inOrderShown(slots, shown, options);
  if (removed.length > 0) slots = withRemovals(slots, removed, options.now);
  for (const slot of slots) {
    const newName = isPresent(slot) ? newNamesByOld?.get(slot.name) : undefined;
    if (newName !== undefined) renameSlot(slot, newName);
  }
  if (returned.length > 0) slots = withReturns(slots, changes, options);
  if (inserted.length > 0) slots = withInsertions(slots, inserted, options);
  return slots;
}
