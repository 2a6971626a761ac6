// Bringing a folder's slots up to date with its items and its pages.yaml. No other code infers what other programs did.

import { groupBy } from '../group-by.ts';
import { Flag, type Listing } from '../listing.ts';
import { TextIndex } from '../names/text-index.ts';
import { type ListingOrder, listingOrder } from '../pages/listing-order.ts';
import type { Pages } from '../pages/model.ts';
import { How, isBehindMarker, isGroupEntry, isIndex, matchEntries, placesOneItem } from '../pages/resolve.ts';
import type { IsSeen } from '../pages/sequence.ts';
import { besideEarlierNeighbours } from './neighbours.ts';
import { type Renames, withRenames } from './render.ts';
import {
  type FolderOrder,
  isPresent,
  isRemoved,
  isRemovedByJob,
  listedName,
  MAX_STORED_SLOTS,
  newMarker,
  renameSlot,
  type Slot,
} from './slot.ts';

export interface FolderItems {
  listing: Listing;
  isSeen: IsSeen;
  idOf(name: string): string | undefined;
  /** If given, no other name has changed since the slots were stored. */
  changedNames?: string[];
}

export interface OrderFile {
  /** Undefined while the file is broken. */
  pages: Pages | undefined;
  version: string;
}

export interface Reconciled {
  order: FolderOrder;
  /** The renamed items that pages.yaml still lists under their old names. */
  renames: Renames;
  /** The file's order with those renames. Undefined while the file is broken. */
  pages: Pages | undefined;
}

export interface ReconcileOptions {
  now: number;
  /** Gives every item a slot, as `apply` and `render` need. Otherwise only the listed items get one. */
  coversAllItems?: boolean;
}

/** The slots whose names are in the folder. One pass finds them, since a huge folder is slow to index. */
function slotsWithItems(slots: Slot[], listing: Listing): Set<Slot> {
  const index = new TextIndex(slots.length);
  for (const [position, { name }] of slots.entries()) index.add(name, position);
  const found = new Set<Slot>();
  for (let id = 0; id < listing.names.length && slots.length > 0; id++) {
    const position = index.find(listing.names[id]);
    if (position >= 0 && !listing.has(id, Flag.removed)) found.add(slots[position]);
  }
  return found;
}

/** Editors save by renaming the old file to a hidden name or a `~` backup. That is no rename by the user. */
export const isBackupName = (name: string): boolean => name.startsWith('.') || name.endsWith('~');

/** The new name of each `missing` slot, where exactly one slot and one item have its id. */
function findNewNames(missing: Slot[], takenNames: Set<string>, items: FolderItems): Map<Slot, string> {
  const { listing, changedNames, idOf } = items;
  const newNames = new Map<Slot, string>();
  const slotsById = groupBy(
    missing.filter((slot) => slot.id !== undefined),
    (slot) => slot.id,
  );
  if (slotsById.size === 0) return newNames;
  // Each candidate costs a `stat`. So the whole folder is searched when an item has just gone, and seldom otherwise.
  const hasJustGone = !missing.every(isRemoved);
  const isSmall = listing.names.length <= MAX_STORED_SLOTS;
  const searchesAll = changedNames ? hasJustGone && isSmall : hasJustGone || isSmall;
  const candidates = (searchesAll ? listing.presentNames() : (changedNames ?? [])).filter(
    (name) => !takenNames.has(name) && !isBackupName(name),
  );
  for (const [id, names] of groupBy(candidates, (name) => idOf(name))) {
    const slots = slotsById.get(id);
    if (slots?.length === 1 && names.length === 1) newNames.set(slots[0], names[0]);
  }
  return newNames;
}

/** Notes which items were renamed, have gone or are back. A slot that a job removed is left for a job to bring back. */
function followItems(stored: Slot[], items: FolderItems, now: number): Slot[] {
  const slots = stored.map((slot) => ({ ...slot }));
  const followed = slots.filter((slot) => !slot.isMarker && !slot.isRemovedByJob);
  const withItems = slotsWithItems(followed, items.listing);
  if (followed.every((slot) => withItems.has(slot) && !isRemoved(slot))) return slots;

  const unchanged = followed.filter((slot) => withItems.has(slot) && !isRemoved(slot));
  const missing = followed.filter((slot) => !withItems.has(slot));
  const newNames = findNewNames(missing, new Set(unchanged.map(({ name }) => name)), items);
  const namesOfRenamed = new Set(newNames.values());
  const superseded = new Set(followed.filter((slot) => namesOfRenamed.has(slot.name)));
  for (const slot of followed) {
    const newName = newNames.get(slot);
    if (newName !== undefined) renameSlot(slot, newName);
    slot.removedAt = newName !== undefined || withItems.has(slot) ? undefined : (slot.removedAt ?? now);
  }
  return slots.filter((slot) => !superseded.has(slot));
}

/** By name, the index of the entry that places it, or -1. */
function entriesByName(names: Iterable<string>, { entries }: Pages): Map<string, number> {
  const unique = [...new Set(names)];
  const { placedBy } = matchEntries(unique, entries);
  return new Map(unique.map((name, index) => [name, placedBy[index]]));
}

/**
 * Forgets the renames that pages.yaml overrules, and gives those that it must follow. A rename whose old name is not
 * listed is neither: it is remembered for a version of the file that lists that name again.
 */
function settleRenames(slots: Slot[], stored: FolderOrder, listing: Listing, pages: Pages, version: string): Renames {
  const renames: Renames = new Map();
  const renamed = slots.filter((slot) => isPresent(slot) && slot.listedAs !== undefined);
  if (renamed.length === 0) return renames;
  const oldNames = new Map(renamed.map((slot) => [slot.name, listedName(slot)]));
  const names = listing.presentNames();
  const newEntries = entriesByName(names, pages);
  const oldEntries = entriesByName(
    names.map((name) => oldNames.get(name) ?? name),
    pages,
  );
  const namesByEntry = groupBy(names, (name) => newEntries.get(name));
  const entriesInUse = new Set(entriesByName(stored.slots.filter(isPresent).map(listedName), pages).values());
  const entriesOfRemoved = new Set(entriesByName(slots.filter(isRemovedByJob).map(listedName), pages).values());
  const knownRenames = new Set(stored.slots.filter((slot) => slot.listedAs !== undefined).map(({ name }) => name));
  for (const slot of renamed) {
    const newEntry = newEntries.get(slot.name) ?? -1;
    const oldEntry = oldEntries.get(listedName(slot)) ?? -1;
    const isNewNameListed = newEntry >= 0 && !isGroupEntry(pages.entries, newEntry);
    const isNewRename = !knownRenames.has(slot.name);
    let fileWins: boolean;
    if (version === stored.fileVersion) {
      // The file may have been written for the new name in advance, as when a sync tool delivers it before the renames.
      // That is not so if the entry still lists an item that was not renamed, or is kept for an item in the trash.
      const sharers = namesByEntry.get(newEntry) ?? [];
      const isEntryFree = newEntry === oldEntry ? sharers.length === 1 : sharers.every((name) => oldNames.has(name));
      const isEntryMeant = entriesInUse.has(newEntry) || (isNewRename && !entriesOfRemoved.has(newEntry));
      fileWins = isNewNameListed && isEntryFree && isEntryMeant;
    } else {
      // The rename and the file are both new. If the old name's entry lists another item now, it was written for that.
      const isOldEntryTaken = isNewRename && oldEntry >= 0 && namesByEntry.has(oldEntry);
      fileWins = isNewNameListed || isOldEntryTaken;
    }
    if (fileWins) slot.listedAs = undefined;
    else if (oldEntry >= 0) renames.set(slot.name, listedName(slot));
  }
  return renames;
}

/** A slot with the index of the entry at which it stands. */
type Positioned = [slot: Slot, entry: number];

function presentInFileOrder(
  known: Slot[],
  listing: Listing,
  pages: Pages,
  resolved: ListingOrder,
  coversAllItems: boolean,
): Positioned[] {
  const { order, placedBy, marker } = resolved;
  const slotsByName = new Map(known.filter(isPresent).map((slot) => [slot.name, slot]));
  const positioned: Positioned[] = [];
  let markerSlot = marker < 0 ? undefined : (known.find((slot) => slot.isMarker) ?? newMarker());
  const restEntry = marker < 0 ? pages.entries.length : marker;
  for (let index = 0; index < order.length && (coversAllItems || positioned.length < MAX_STORED_SLOTS); index++) {
    const id = order[index];
    const entry = placedBy[id] ?? -1;
    if (entry < 0 && !coversAllItems) continue;
    if (markerSlot && isBehindMarker(resolved, id)) {
      positioned.push([markerSlot, marker]);
      markerSlot = undefined;
    }
    const name = listing.names[id];
    const slot = slotsByName.get(name) ?? { name };
    slotsByName.delete(name);
    if (entry < 0 || isGroupEntry(pages.entries, entry)) slot.isUnlisted = true;
    positioned.push([slot, entry >= 0 ? entry : isIndex(name) ? -1 : restEntry]);
  }
  if (markerSlot) positioned.push([markerSlot, marker]);
  for (const slot of slotsByName.values()) if (slot.listedAs !== undefined) positioned.push([slot, Infinity]);
  return positioned;
}

/** A removed item stands at its entry. If that is gone or places other items now, it stays beside its neighbours. */
function withRemovedSlots(present: Positioned[], known: Slot[], pages: Pages, resolved: ListingOrder): Slot[] {
  const removed = known.filter(isRemoved);
  if (removed.length === 0) return present.map(([slot]) => slot);
  const entries = entriesByName(removed.map(listedName), pages);
  const atEntries: Positioned[] = [];
  const withoutEntries = new Set<Slot>();
  for (const slot of removed) {
    const entry = entries.get(listedName(slot)) ?? -1;
    const how = resolved.how[entry];
    const isOwnEntry = entry >= 0 && !isGroupEntry(pages.entries, entry);
    if (isOwnEntry && (how === How.none || (slot.hadCompanion && !placesOneItem(how)))) atEntries.push([slot, entry]);
    else withoutEntries.add(slot);
  }
  // Companions at one entry keep the order that they had.
  const earlierPositions = new Map(known.map((slot, index) => [slot, index]));
  const comesFirst = ([slot, entry]: Positioned, [other, otherEntry]: Positioned): boolean =>
    entry < otherEntry ||
    (entry === otherEntry && Number(earlierPositions.get(slot)) < Number(earlierPositions.get(other)));
  atEntries.sort((a, b) => a[1] - b[1]);
  const merged: Slot[] = [];
  let next = 0;
  for (const item of present) {
    while (next < atEntries.length && comesFirst(atEntries[next], item)) merged.push(atEntries[next++][0]);
    merged.push(item[0]);
  }
  for (const [slot] of atEntries.slice(next)) merged.push(slot);
  return besideEarlierNeighbours(merged, known, withoutEntries);
}

export function reconcile(
  stored: FolderOrder,
  items: FolderItems,
  file: OrderFile,
  { now, coversAllItems = false }: ReconcileOptions,
): Reconciled {
  const { listing, isSeen } = items;
  const known = followItems(stored.slots, items, now);
  if (!file.pages) return { order: { ...stored, slots: known }, renames: new Map(), pages: undefined };

  const renames = settleRenames(known, stored, listing, file.pages, file.version);
  let pages = withRenames(file.pages, renames.size > 0 ? listing.presentNames() : [], renames, isSeen);
  const { entries } = file.pages;
  if (
    pages !== file.pages &&
    pages.entries.length === entries.length &&
    pages.entries.every((entry, index) => entry === entries[index])
  ) {
    // The file is right as it stands, for example after `a.jpeg` became `a.jpg`.
    for (const slot of known) if (isPresent(slot) && renames.delete(slot.name)) slot.listedAs = undefined;
    pages = file.pages;
  }
  const resolved = listingOrder(listing, pages);
  const present = presentInFileOrder(known, listing, pages, resolved, coversAllItems);
  const slots = withRemovedSlots(present, known, pages, resolved);
  return { order: { fileVersion: file.version, slots }, renames, pages };
}
