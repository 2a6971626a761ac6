import { addToList } from '../group-by.ts';
import type { Slot } from './slot.ts';

/**
 * Returns the largest set of `slots` that are in the same order in `slots` and in `positions` (a longest increasing
 * subsequence). The other slots are taken to have been moved.
 */
function unmovedAmong(slots: Slot[], positions: Map<Slot, number>): Set<Slot> {
  // `ends[n]` is the last slot of the increasing subsequence of length n + 1 that ends at the lowest position so far.
  const ends: Slot[] = [];
  const predecessors = new Map<Slot, Slot | undefined>();
  for (const slot of slots) {
    let low = 0;
    let high = ends.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (Number(positions.get(ends[middle])) < Number(positions.get(slot))) low = middle + 1;
      else high = middle;
    }
    predecessors.set(slot, ends[low - 1]);
    ends[low] = slot;
  }
  const unmoved = new Set<Slot>();
  for (let slot = ends.at(-1); slot; slot = predecessors.get(slot)) unmoved.add(slot);
  return unmoved;
}

/**
 * Puts the slots of `toInsert` back next to their old neighbours. Each goes after the nearest slot that came before it
 * in `earlier` and has not been moved since. If there is no such slot, it goes to the top.
 */
export function besideEarlierNeighbours(slots: Slot[], earlier: Slot[], toInsert: Set<Slot>): Slot[] {
  if (toInsert.size === 0) return slots;
  const positions = new Map(slots.map((slot, index) => [slot, index]));
  const unmoved = unmovedAmong(
    earlier.filter((slot) => positions.has(slot)),
    positions,
  );
  const followers = new Map<Slot | undefined, Slot[]>();
  let neighbour: Slot | undefined;
  for (const slot of earlier) {
    if (unmoved.has(slot)) neighbour = slot;
    else if (toInsert.has(slot)) addToList(followers, neighbour, slot);
  }
  const merged = [...(followers.get(undefined) ?? [])];
  for (const slot of slots) {
    merged.push(slot);
    for (const follower of followers.get(slot) ?? []) merged.push(follower);
  }
  return merged;
}
