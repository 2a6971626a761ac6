import { addToList } from '../group-by.ts';
import type { Slot } from './slot.ts';

/** The longest subsequence of `slots` whose positions rise. The slots outside it are the ones that were moved. */
function unmovedAmong(slots: Slot[], positions: Map<Slot, number>): Set<Slot> {
  // `ends[n]` is the last slot of the best subsequence of length n + 1 so far.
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

/** Inserts each `missing` slot after the nearest one that was before it in the `earlier` order and was not moved since. */
export function besideEarlierNeighbours(slots: Slot[], earlier: Slot[], missing: Set<Slot>): Slot[] {
  if (missing.size === 0) return slots;
  const positions = new Map(slots.map((slot, index) => [slot, index]));
  const unmoved = unmovedAmong(
    earlier.filter((slot) => positions.has(slot)),
    positions,
  );
  const followers = new Map<Slot | undefined, Slot[]>();
  let neighbour: Slot | undefined;
  for (const slot of earlier) {
    if (unmoved.has(slot)) neighbour = slot;
    else if (missing.has(slot)) addToList(followers, neighbour, slot);
  }
  const merged = [...(followers.get(undefined) ?? [])];
  for (const slot of slots) {
    merged.push(slot);
    for (const follower of followers.get(slot) ?? []) merged.push(follower);
  }
  return merged;
}
