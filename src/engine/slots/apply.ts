// Applying what a job did in a folder to that folder's slots.

import { groupBy } from '../group-by.ts';
import type { Comments } from '../pages/model.ts';
import { areCompanions } from '../pages/plan.ts';
import { anchorOf, type Destination, type IsSeen } from '../pages/sequence.ts';
import { besideEarlierNeighbours } from './neighbours.ts';
import { isPresent, isRemoved, isRemovedByJob, newMarker, renameSlot, type Slot } from './slot.ts';

export interface Removal {
  name: string;
  id?: string;
  /** Whether the item's entry is now in the pages.yaml of its new folder. */
  takesEntry?: boolean;
}

export interface Arrival {
  name: string;
  id?: string;
  /** Those of the item's entry in the folder that it comes from. */
  comments?: Comments;
}

/** An item that comes back, from the trash or by Undo. */
export interface Return extends Arrival {
  formerName: string;
}

/** A position in the order. `anchorId` recognises the item that `to` names, in case it was renamed since. */
export interface Position {
  to?: Destination;
  anchorId?: string;
}

/** Items that are placed together. Without a destination they go where new items go. */
export interface Insertion extends Position {
  items: Arrival[];
  /** The items come from a manual order, so entries that this folder has for them in another order do not count. */
  isArranged?: boolean;
  /** The items get entries even in a folder whose new items normally stay unlisted. */
  needsEntries?: boolean;
  /** The user pointed at the position. Otherwise an item that replaces another takes that one's position. */
  isAimed?: boolean;
  /** An item that the user has moved since this time stays where it is. */
  startedAt?: number;
}

/** They are applied in this order. */
export interface OrderChanges {
  /** The order that the user saw, where it replaces the saved one. */
  shown?: string[];
  removed?: Removal[];
  /** From old names to new ones. They happen at once, so two items can swap names. */
  renamed?: Map<string, string>;
  returned?: Return[];
  /** The names in an earlier order of the folder, for returning items that have no slot. */
  earlierNames?: string[];
  inserted?: Insertion[];
}

export interface ApplyOptions {
  now: number;
  isSeen: IsSeen;
  /** False where unlisted items are meant to follow automatically, so that new items need no entries. */
  listsAllItems: boolean;
  /** Whether an item that had the first id has the second one now. A move to another drive changes an id. */
  isSameItem?(earlierId: string, id: string): boolean;
}

const presentByName = (slots: Slot[]): Map<string, Slot> =>
  new Map(slots.filter(isPresent).map((slot) => [slot.name, slot]));

/** Of the removed slots with one name, that of the very item, or else the newest one that a job removed. */
function bestMatch(slots: Slot[], id: string | undefined): Slot | undefined {
  const rank = (slot: Slot): number => Number(Boolean(slot.isRemovedByJob)) * 2 + Number(slot.id === id);
  return slots.toSorted((a, b) => rank(b) - rank(a) || Number(b.removedAt) - Number(a.removedAt))[0];
}

/** A marker at the top stays there, and any other goes to the end. */
function inOrderShown(slots: Slot[], shown: string[], { now, isSeen }: ApplyOptions): Slot[] {
  const remaining = presentByName(slots);
  const arranged = shown.map((name): Slot => {
    const slot = remaining.get(name);
    remaining.delete(name);
    // An item that has gone since it was shown can still be the anchor of a destination.
    return slot ?? { name, removedAt: now, isUnlisted: true };
  });
  for (const slot of remaining.values()) arranged.push(slot);
  const marker = slots.find((slot) => slot.isMarker);
  const first = slots.find((slot) => slot.isMarker || (isPresent(slot) && isSeen(slot.name)));
  if (marker && marker === first) arranged.unshift(marker);
  else if (marker) arranged.push(marker);
  return besideEarlierNeighbours(arranged, slots, new Set(slots.filter(isRemoved)));
}

function withRemovals(slots: Slot[], removed: Removal[], now: number): Slot[] {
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
  // Another program may have brought an item back, which leaves the slot of its earlier removal.
  const isOutdated = (slot: Slot): boolean => {
    const newer = removedNow.get(slot.name);
    return newer !== undefined && newer !== slot && isRemoved(slot) && slot.id === newer.id;
  };
  return slots.filter((slot) => !isOutdated(slot));
}

/** For stored slots, which need not cover the folder. The item may have been seen to go before the job could say so. */
export function markRemoved(stored: Slot[], removed: Removal[], now: number): Slot[] {
  const names = new Set(removed.map(({ name }) => name));
  const slots = stored.map((slot) =>
    names.has(slot.name) && !slot.isRemovedByJob ? { ...slot, removedAt: undefined } : { ...slot },
  );
  return withRemovals(slots, removed, now);
}

function withReturns(slots: Slot[], changes: OrderChanges, { isSameItem }: ApplyOptions): Slot[] {
  const { returned = [], earlierNames = [] } = changes;
  const present = presentByName(slots);
  const removedByName = groupBy(slots.filter(isRemoved), (slot) => slot.name);
  const withoutPosition = new Map<string, Slot>();
  const added: Slot[] = [];
  for (const { name, formerName, id, comments } of returned) {
    const isForAnotherItem = (slot: Slot): boolean =>
      isRemovedByJob(slot) && slot.id !== undefined && id !== undefined && isSameItem?.(slot.id, id) === false;
    const candidates =
      removedByName.get(formerName)?.filter((slot) => isRemoved(slot) && !isForAnotherItem(slot)) ?? [];
    let slot = present.get(name) ?? bestMatch(candidates, id);
    if (!slot) {
      slot = { name, isUnlisted: true };
      added.push(slot);
    }
    if (slot.isUnlisted) withoutPosition.set(formerName, slot);
    if (name !== formerName) slot.needsEntry = true;
    Object.assign(slot, { name, id, arrival: { comments } });
    Object.assign(slot, { removedAt: undefined, isRemovedByJob: undefined, hadCompanion: undefined });
    slot.departure = undefined;
    if (comments) slot.needsEntry = true;
  }
  const all = insertAt(slots, added, restIndex(slots));
  const earlier = earlierNames.flatMap((name) => withoutPosition.get(name) ?? present.get(name) ?? []);
  const wanted = new Set(withoutPosition.values());
  const missing = new Set(earlier.filter((slot) => wanted.has(slot)));
  return besideEarlierNeighbours(
    all.filter((slot) => !missing.has(slot)),
    [...new Set(earlier)],
    missing,
  );
}

const insertAt = (slots: Slot[], block: Slot[], index: number): Slot[] =>
  slots.slice(0, index).concat(block, slots.slice(index));

/** Where new items go. */
function restIndex(slots: Slot[]): number {
  const marker = slots.findIndex((slot) => slot.isMarker);
  return marker < 0 ? slots.length : marker;
}

/** Makes the function that finds the slot of the item which a destination names, by its id if possible. */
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
      bestMatch(named, id)
    );
  };
}

/** The index before which items go. Undefined without a destination, or if its anchor has no slot. */
function indexOfPosition(slots: Slot[], { to, anchorId }: Position): number | undefined {
  if (!to) return undefined;
  const name = anchorOf(to);
  if (name === undefined) return 'first' in to || 'keepFirst' in to ? 0 : slots.length;
  const anchor = anchorFinder(slots)(name, anchorId);
  return anchor && slots.indexOf(anchor) + Number('after' in to);
}

/** The same position, named by an item that is in the folder now. */
export function presentDestination(slots: Slot[], position: Position, isSeen: IsSeen): Destination | undefined {
  const index = indexOfPosition(slots, position);
  if (index === undefined) return position.to;
  const above = slots.slice(0, index).findLast((slot) => isPresent(slot) && isSeen(slot.name));
  return above ? { after: above.name } : { first: true };
}

/** Next to the marker, items go before it. A marker at the very top stays there. */
function withBlock(slots: Slot[], block: Slot[], position: Position, isSeen: IsSeen): Slot[] {
  const moved = new Set(block);
  const wanted = indexOfPosition(slots, position) ?? restIndex(slots);
  const staying = slots.filter((slot) => !moved.has(slot));
  const index = wanted - slots.slice(0, wanted).filter((slot) => moved.has(slot)).length;
  const { to = { last: true } } = position;
  const marker = staying.findIndex((slot) => slot.isMarker);
  if (marker < 0) return insertAt(staying, 'keepLast' in to ? [newMarker(), ...block] : block, index);

  const hasRows = (start: number, end: number): boolean =>
    staying.slice(start, end).some((slot) => isPresent(slot) && isSeen(slot.name));
  if (hasRows(Math.min(index, marker), Math.max(index, marker))) return insertAt(staying, block, index);
  const goesBehind = 'keepLast' in to || (!('keepFirst' in to) && !hasRows(0, marker));
  return insertAt(staying, block, goesBehind ? Math.max(index, marker + 1) : Math.min(index, marker));
}

/** Gives each arrival a slot: beside that of the item which it replaces, if any. */
function withArrivalSlots(slots: Slot[], arrivals: Arrival[]): Slot[] {
  const present = presentByName(slots);
  const newSlots = new Map<string, Slot>();
  for (const { name, id, comments } of arrivals) {
    const slot = present.get(name) ?? { name, isNameReused: true };
    if (!present.has(name)) newSlots.set(name, slot);
    slot.id = id;
    slot.arrival = { comments };
  }
  if (newSlots.size === 0) return slots;
  const merged = slots.flatMap((slot) => {
    const successor = slot.departure && newSlots.get(slot.name);
    if (!successor) return slot;
    newSlots.delete(slot.name);
    Object.assign(successor, { isUnlisted: slot.isUnlisted, listedAs: slot.listedAs, isNameReused: undefined });
    return [successor, slot];
  });
  const others = Array.from(newSlots.values(), (slot): Slot => ({ ...slot, isUnlisted: true }));
  return insertAt(merged, others, restIndex(merged));
}

/** Makes the function that picks, from an insertion's items, the slots that the insertion may move. */
function movableSlotsPicker(slots: Slot[], isSeen: IsSeen): (insertion: Insertion) => Slot[] {
  const present = presentByName(slots);
  const replacedNames = new Set(slots.filter((slot) => slot.departure).map(({ name }) => name));
  return ({ items, isAimed, startedAt = Infinity }) => {
    const staysInPosition = (slot: Slot): boolean =>
      (slot.movedAt ?? 0) >= startedAt || (!isAimed && !slot.isUnlisted && replacedNames.has(slot.name));
    return items
      .flatMap(({ name }) => present.get(name) ?? [])
      .filter((slot) => isSeen(slot.name) && !staysInPosition(slot));
  };
}

function withInsertion(slots: Slot[], insertion: Insertion, block: Slot[], isSeen: IsSeen): Slot[] {
  const { to, isArranged } = insertion;
  if (!to && block.every((slot) => !slot.isUnlisted)) {
    // The file has entries for all of them, as when they were here before.
    const inBlock = new Set(block);
    const isInSameOrder = slots.filter((slot) => inBlock.has(slot)).every((slot, index) => slot === block[index]);
    if (!isArranged || isInSameOrder) return slots;
  }
  return withBlock(slots, block, insertion, isSeen);
}

/**
 * A Retry makes one insertion for each gap that the first try left, which can be thousands. So all insertions after a
 * plain, present item are made in a single pass over the slots.
 */
function withInsertions(slots: Slot[], insertions: Insertion[], { isSeen, listsAllItems }: ApplyOptions): Slot[] {
  const movableSlotsOf = movableSlotsPicker(slots, isSeen);
  const anchorFor = anchorFinder(slots);
  const blocksByAnchor = new Map<Slot, Slot[]>();
  let result = slots;
  for (const insertion of insertions) {
    const { to, anchorId, needsEntries } = insertion;
    const block = to || listsAllItems || needsEntries ? movableSlotsOf(insertion) : [];
    if (block.length === 0) continue;
    for (const slot of block) slot.needsEntry = true;
    const anchor = to && 'after' in to ? anchorFor(to.after, anchorId) : undefined;
    const isPlainAnchor = anchor && isPresent(anchor) && isSeen(anchor.name) && !anchor.arrival;
    if (isPlainAnchor && !blocksByAnchor.has(anchor)) blocksByAnchor.set(anchor, block);
    else result = withInsertion(result, insertion, block, isSeen);
  }
  const anchored = new Set([...blocksByAnchor.values()].flat());
  return result.filter((slot) => !anchored.has(slot)).flatMap((slot) => [slot, ...(blocksByAnchor.get(slot) ?? [])]);
}

/**
 * `before` are the slots of the folder as the job found it. Items that arrive under a free name can be among them,
 * at the position that pages.yaml gives to their names.
 */
export function apply(before: Slot[], changes: OrderChanges, options: ApplyOptions): Slot[] {
  const { shown, removed = [], renamed, returned = [], inserted = [] } = changes;
  let slots = before.map((slot) => ({ ...slot }));
  if (shown) slots = inOrderShown(slots, shown, options);
  if (removed.length > 0) slots = withRemovals(slots, removed, options.now);
  for (const slot of slots) {
    const newName = isPresent(slot) ? renamed?.get(slot.name) : undefined;
    if (newName !== undefined) renameSlot(slot, newName);
  }
  if (returned.length > 0) slots = withReturns(slots, changes, options);
  if (inserted.length > 0)
    slots = withArrivalSlots(
      slots,
      inserted.flatMap(({ items }) => items),
    );
  return inserted.length > 0 ? withInsertions(slots, inserted, options) : slots;
}

/**
 * Takes back a change of the order alone, after which items have come, gone or been renamed: the items of `before` go
 * back to that order, within the positions that they hold. Undefined if they are no longer in the order `after`.
 */
export function withEarlierOrder(slots: Slot[], before: string[], after: string[]): Slot[] | undefined {
  const present = presentByName(slots);
  const affected = new Set(after.flatMap((name) => present.get(name) ?? []));
  const current = slots.filter((slot) => affected.has(slot));
  const wanted = before.flatMap((name) => present.get(name) ?? []).filter((slot) => affected.has(slot));
  if ([...affected].some((slot, index) => slot !== current[index]) || wanted.length !== current.length)
    return undefined;
  if (wanted.every((slot, index) => slot === current[index])) return undefined;
  let next = 0;
  return slots.map((slot) => (affected.has(slot) ? wanted[next++] : slot));
}
