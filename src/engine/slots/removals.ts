// When an item leaves a folder, its slot (its position in the order) is kept and marked as removed. The item gets that
// position again when it comes back.

import { groupBy } from '../group-by.ts';
import { areCompanions } from '../pages/plan.ts';
import type { ApplyOptions, OrderChanges, RemovedItem } from './changes.ts';
import { indexForNewItems, insertAt } from './insert.ts';
import { besideEarlierNeighbours } from './neighbours.ts';
import { bestRemovedSlot, isPresent, isRemoved, isRemovedByJob, presentSlotsByName, type Slot } from './slot.ts';

/** Marks the slots of the removed items, which keep their positions. It changes the given slot objects. */
export function withRemovals(slots: Slot[], removed: RemovedItem[], now: number): Slot[] {
  const removals = new Map(removed.map((removal) => [removal.name, removal]));
  const present = slots.filter(isPresent);
  const removedNow = new Map<string, Slot>();
  for (const [index, slot] of present.entries()) {
    const removal = removals.get(slot.name);
    if (!removal) continue;
    const neighbours = [present[index - 1], present[index + 1]];
    if (neighbours.some((other) => other && areCompanions(other.name, slot.name))) slot.hadCompanion = true;
    slot.id = removal.id ?? slot.id;
    slot.removedAt = now;
    slot.isRemovedByJob = true;
    slot.departure = { takesEntry: Boolean(removal.takesEntry) };
    removedNow.set(slot.name, slot);
  }
  // An item is in `slots` twice if it was removed before and another program restored it. Drop the older slot.
  const isOutdated = (slot: Slot): boolean => {
    const newer = removedNow.get(slot.name);
    return newer !== undefined && newer !== slot && isRemoved(slot) && slot.id === newer.id;
  };
  return slots.filter((slot) => !isOutdated(slot));
}

/** Like `withRemovals`, but for slots as they were loaded from the app's data, which may not cover every item. */
export function markRemoved(stored: Slot[], removed: RemovedItem[], now: number): Slot[] {
  const names = new Set(removed.map(({ name }) => name));
  // The window may have noticed that an item is missing before the job reported its removal. Clear `removedAt`, so that
  // `withRemovals` marks the item as removed by the job.
  const slots = stored.map((slot) =>
    names.has(slot.name) && !slot.isRemovedByJob ? { ...slot, removedAt: undefined } : { ...slot },
  );
  return withRemovals(slots, removed, now);
}

/** Whether a job has removed another item than the one with `id` from this slot. The slot then waits for that item. */
export function isKeptForAnotherItem(
  slot: Slot,
  id: string | undefined,
  isSameItem: ApplyOptions['isSameItem'],
): boolean {
  return isRemovedByJob(slot) && slot.id !== undefined && id !== undefined && isSameItem?.(slot.id, id) === false;
}

/**
 * Gives each item that comes back, from the trash or by Undo, its old position. If no position is stored for it, it
 * goes next to its neighbours in `earlierNames`. If it is not in that list either, it is treated like a new item.
 */
export function withReturns(slots: Slot[], changes: OrderChanges, { isSameItem }: ApplyOptions): Slot[] {
  const { returned = [], earlierNames = [] } = changes;
  const present = presentSlotsByName(slots);
  const removedByName = groupBy(slots.filter(isRemoved), (slot) => slot.name);
  const withoutPosition = new Map<string, Slot>();
  const added: Slot[] = [];
  for (const { name, formerName, id, comments } of returned) {
    // An item that this same job removes, as when a Replace is undone, passes its position on.
    const isUsable = (slot: Slot): boolean =>
      isRemoved(slot) && (slot.departure !== undefined || !isKeptForAnotherItem(slot, id, isSameItem));
    const candidates = removedByName.get(formerName)?.filter(isUsable) ?? [];
    // `earlierNames` is empty if the job that is undone did not change the order. Its Replace then changed no position,
    // so its undo must not change one either.
    const replaced = earlierNames.length === 0 ? candidates.find(({ departure }) => departure) : undefined;
    let slot = present.get(name) ?? replaced ?? bestRemovedSlot(candidates, id);
    if (!slot) {
      slot = { name, isUnlisted: true };
      added.push(slot);
    }
    if (slot.isUnlisted) withoutPosition.set(formerName, slot);
    // Comments from the other folder need an entry, unless the item had none here before it left.
    const needsEntryForComments = comments && (!slot.isUnlisted || earlierNames.length > 0);
    if (name !== formerName || needsEntryForComments) slot.needsEntry = true;
    slot.name = name;
    slot.id = id;
    slot.arrival = { comments };
    slot.removedAt = undefined;
    slot.isRemovedByJob = undefined;
    slot.hadCompanion = undefined;
    slot.departure = undefined;
  }
  const all = insertAt(slots, added, indexForNewItems(slots));
  const earlier = earlierNames.flatMap((name) => withoutPosition.get(name) ?? present.get(name) ?? []);
  const needPosition = new Set(withoutPosition.values());
  const toInsert = new Set(earlier.filter((slot) => needPosition.has(slot)));
  return besideEarlierNeighbours(
    all.filter((slot) => !toInsert.has(slot)),
    [...new Set(earlier)],
    toInsert,
  );
}
