// Puts a folder's slots into an order that is given as a list of names.

import type { ApplyOptions } from './changes.ts';
import { besideEarlierNeighbours } from './neighbours.ts';
import { isPresent, isRemoved, presentSlotsByName, type Slot } from './slot.ts';

/**
 * Puts the items into the order that the window showed. Items that were not shown follow. The rest marker (`...` in
 * pages.yaml) stays at the top if it was there, and otherwise goes to the end.
 */
export function inOrderShown(slots: Slot[], shown: string[], { now, isVisible }: ApplyOptions): Slot[] {
  const remaining = presentSlotsByName(slots);
  const arranged = shown.map((name): Slot => {
    const slot = remaining.get(name);
    remaining.delete(name);
    // An item that has gone since it was shown keeps its position, because other items may be inserted next to it.
    return slot ?? { name, removedAt: now, isUnlisted: true };
  });
  for (const slot of remaining.values()) arranged.push(slot);
  const marker = slots.find((slot) => slot.isMarker);
  const first = slots.find((slot) => slot.isMarker || (isPresent(slot) && isVisible(slot.name)));
  if (marker && marker === first) arranged.unshift(marker);
  else if (marker) arranged.push(marker);
  return besideEarlierNeighbours(arranged, slots, new Set(slots.filter(isRemoved)));
}

/**
 * Undoes a reordering from `before` to `after`, in a folder where items have since been added, removed or renamed. The
 * items of `after` swap positions among themselves until they are in the order `before`. All other slots stay.
 * Returns undefined if the items are no longer in the order `after`, if `before` lacks some, or if nothing would move.
 */
export function withEarlierOrder(slots: Slot[], before: string[], after: string[]): Slot[] | undefined {
  const present = presentSlotsByName(slots);
  const affected = new Set(after.flatMap((name) => present.get(name) ?? []));
  const current = slots.filter((slot) => affected.has(slot));
  const wanted = before.flatMap((name) => present.get(name) ?? []).filter((slot) => affected.has(slot));
  const wasReorderedSince = [...affected].some((slot, index) => slot !== current[index]);
  if (wasReorderedSince || wanted.length !== current.length) return undefined;
  if (wanted.every((slot, index) => slot === current[index])) return undefined;
  let next = 0;
  return slots.map((slot) => (affected.has(slot) ? wanted[next++] : slot));
}
