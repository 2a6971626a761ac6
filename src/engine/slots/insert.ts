// Gives positions in a folder's order (slots) to the items that were copied, moved or created in the folder.

import { groupBy } from '../group-by.ts';
import { anchorOf, type Destination, type IsVisible } from '../pages/sequence.ts';
import type { ApplyOptions, InsertedItem, Insertion, SlotInsertPosition } from './changes.ts';
import { bestRemovedSlot, isPresent, newMarker, presentSlotsByName, type Slot } from './slot.ts';

export const insertAt = (slots: Slot[], block: Slot[], index: number): Slot[] =>
  slots.slice(0, index).concat(block, slots.slice(index));

/** New items go just before the rest marker (`...` in pages.yaml, meaning all unlisted items), or else at the end. */
export function indexForNewItems(slots: Slot[]): number {
  const marker = slots.findIndex((slot) => slot.isMarker);
  return marker < 0 ? slots.length : marker;
}

/**
 * Returns a function that finds the slot of an anchor, which is the item that others are inserted next to. The function
 * searches by id first, and then by name. The anchor may be a removed item.
 */
function anchorFinder(slots: Slot[]): (name: string, id: string | undefined) => Slot | undefined {
  let byName: Map<string, Slot[]> | undefined;
  let byId: Map<string | undefined, Slot[]> | undefined;
  return (name, id) => {
    byName ??= groupBy(slots, (slot) => slot.name);
    byId ??= groupBy(slots, (slot) => slot.id);
    const named = byName.get(name) ?? [];
    const withId = id === undefined ? [] : (byId.get(id) ?? []);
    return (
      withId.find((slot) => isPresent(slot) && slot.name === name) ??
      withId.find(isPresent) ??
      withId[0] ??
      named.find(isPresent) ??
      bestRemovedSlot(named, id)
    );
  };
}

/**
 * Returns the index in `slots` at which items are inserted. Undefined without `to`, or if the item that `to` names (as
 * in `{ after: 'a.md' }`) is not in `slots`.
 */
function indexOfPosition(slots: Slot[], { to, anchorId }: SlotInsertPosition): number | undefined {
  if (!to) return undefined;
  const name = anchorOf(to);
  if (name === undefined) return 'first' in to || 'keepFirst' in to ? 0 : slots.length;
  const anchor = anchorFinder(slots)(name, anchorId);
  if (!anchor) return undefined;
  return slots.indexOf(anchor) + ('after' in to ? 1 : 0);
}

/**
 * Describes the same position by an item that is in the folder now. For example, if the order was a, b, c and b has
 * been trashed, "after b" becomes "after a".
 */
export function currentDestination(
  slots: Slot[],
  position: SlotInsertPosition,
  isVisible: IsVisible,
): Destination | undefined {
  const index = indexOfPosition(slots, position);
  if (index === undefined) return position.to;
  const above = slots.slice(0, index).findLast((slot) => isPresent(slot) && isVisible(slot.name));
  return above ? { after: above.name } : { first: true };
}

/** Moves the slots of `block` to the position, where they stand together in the order given. */
function withBlockMoved(slots: Slot[], block: Slot[], position: SlotInsertPosition, isVisible: IsVisible): Slot[] {
  const moved = new Set(block);
  const wanted = indexOfPosition(slots, position) ?? indexForNewItems(slots);
  const staying = slots.filter((slot) => !moved.has(slot));
  const index = wanted - slots.slice(0, wanted).filter((slot) => moved.has(slot)).length;
  const { to = { last: true } } = position;
  const marker = staying.findIndex((slot) => slot.isMarker);
  if (marker < 0) return insertAt(staying, 'keepLast' in to ? [newMarker(), ...block] : block, index);

  const hasVisibleItems = (start: number, end: number): boolean =>
    staying.slice(start, end).some((slot) => isPresent(slot) && isVisible(slot.name));
  if (hasVisibleItems(Math.min(index, marker), Math.max(index, marker))) return insertAt(staying, block, index);
  // The position is right next to the rest marker (`...` in pages.yaml). Items normally go before the
  // marker, but a marker that is at the very top stays at the top. `keepFirst` always means before the
  // marker, and `keepLast` after it.
  const goesAfterMarker = 'keepLast' in to || (!('keepFirst' in to) && !hasVisibleItems(0, marker));
  return insertAt(staying, block, goesAfterMarker ? Math.max(index, marker + 1) : Math.min(index, marker));
}

/**
 * Makes sure that each incoming item has a slot, which is its position in the order. An item that replaces another is
 * put next to the replaced item.
 */
function withSlotsForIncoming(slots: Slot[], incoming: InsertedItem[]): Slot[] {
  const present = presentSlotsByName(slots);
  const newSlots = new Map<string, Slot>();
  for (const { name, id, comments } of incoming) {
    const slot = present.get(name) ?? { name, isNameReused: true };
    if (!present.has(name)) newSlots.set(name, slot);
    slot.id = id;
    slot.arrival = { comments };
  }
  if (newSlots.size === 0) return slots;
  const withReplacements = slots.flatMap((slot) => {
    const replacement = slot.departure && newSlots.get(slot.name);
    if (!replacement) return slot;
    newSlots.delete(slot.name);
    replacement.isUnlisted = slot.isUnlisted;
    replacement.listedAs = slot.listedAs;
    replacement.isNameReused = undefined;
    return [replacement, slot];
  });
  const others = Array.from(newSlots.values(), (slot): Slot => ({ ...slot, isUnlisted: true }));
  return insertAt(withReplacements, others, indexForNewItems(withReplacements));
}

/**
 * Returns a function that picks the inserted items that may move to the insert position. It leaves out hidden items,
 * items that the user has dragged since the job started, and items that keep the position of an item they replaced.
 */
function movableSlotsPicker(slots: Slot[], isVisible: IsVisible): (insertion: Insertion) => Slot[] {
  const present = presentSlotsByName(slots);
  const replacedNames = new Set(slots.filter((slot) => slot.departure).map(({ name }) => name));
  return ({ items, isAimed, startedAt = Infinity }) => {
    const wasMovedByUser = (slot: Slot): boolean => (slot.movedAt ?? 0) >= startedAt;
    const keepsReplacedPosition = (slot: Slot): boolean => !isAimed && !slot.isUnlisted && replacedNames.has(slot.name);
    return items
      .flatMap(({ name }) => present.get(name) ?? [])
      .filter((slot) => isVisible(slot.name) && !wasMovedByUser(slot) && !keepsReplacedPosition(slot));
  };
}

function withInsertion(slots: Slot[], insertion: Insertion, block: Slot[], isVisible: IsVisible): Slot[] {
  const { to, isArranged } = insertion;
  if (!to && block.every((slot) => !slot.isUnlisted)) {
    // pages.yaml already lists all these names, perhaps because the items were here before. They stay where it lists
    // them, unless they come from a folder whose manual order had them in another sequence.
    const inBlock = new Set(block);
    const isInSameOrder = slots.filter((slot) => inBlock.has(slot)).every((slot, index) => slot === block[index]);
    if (!isArranged || isInSameOrder) return slots;
  }
  return withBlockMoved(slots, block, insertion, isVisible);
}

/** Adds the items of each insertion to the folder's order, and moves them to that insertion's position. */
export function withInsertions(before: Slot[], insertions: Insertion[], options: ApplyOptions): Slot[] {
  const { isVisible, listsAllItems } = options;
  const incoming = insertions.flatMap(({ items }) => items);
  const slots = withSlotsForIncoming(before, incoming);
  const movableSlotsOf = movableSlotsPicker(slots, isVisible);
  const findAnchor = anchorFinder(slots);
  // When a failed copy is retried, each run of missing items is its own insertion, and there can be thousands. For
  // speed, runs that go after an item which does not move are collected here, and inserted in one pass at the end.
  const blocksByAnchor = new Map<Slot, Slot[]>();
  let result = slots;
  for (const insertion of insertions) {
    const { to, anchorId, needsEntries } = insertion;
    const block = to || listsAllItems || needsEntries ? movableSlotsOf(insertion) : [];
    if (block.length === 0) continue;
    for (const slot of block) slot.needsEntry = true;
    const anchor = to && 'after' in to ? findAnchor(to.after, anchorId) : undefined;
    const isFixedAnchor = anchor && isPresent(anchor) && isVisible(anchor.name) && !anchor.arrival;
    if (isFixedAnchor && !blocksByAnchor.has(anchor)) blocksByAnchor.set(anchor, block);
    else result = withInsertion(result, insertion, block, isVisible);
  }
  const anchored = new Set([...blocksByAnchor.values()].flat());
  return result.filter((slot) => !anchored.has(slot)).flatMap((slot) => [slot, ...(blocksByAnchor.get(slot) ?? [])]);
}
