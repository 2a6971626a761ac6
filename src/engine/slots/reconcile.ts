// Brings a folder's slots (the stored name, id and position of each item) up to date with its items and its pages.yaml.
// This is the only code that works out which items other programs have renamed or removed.

import { groupBy } from '../group-by.ts';
import { Flag, type Listing } from '../listing.ts';
import { TextIndex } from '../names/text-index.ts';
import { type ListingOrder, listingOrder } from '../pages/listing-order.ts';
import type { Pages } from '../pages/model.ts';
import { isAfterMarker, isGroupEntry, isIndex, isSingleItemMatch, MatchKind, matchEntries } from '../pages/resolve.ts';
import type { IsVisible } from '../pages/sequence.ts';
import { besideEarlierNeighbours } from './neighbours.ts';
import { type OldNamesByNew, withRenames } from './render.ts';
import {
  type FolderOrder,
  isPresent,
  isRemoved,
  listedName,
  MAX_STORED_SLOTS,
  newMarker,
  renameSlot,
  type Slot,
} from './slot.ts';

export interface FolderItems {
  listing: Listing;
  /** Whether the user sees an item in the window. */
  isVisible: IsVisible;
  idOf(name: string): string | undefined;
  /**
   * The names of the items that changed on the disk since the app last stored this folder's slots. If undefined, any
   * item may have changed.
   */
  changedNames?: string[];
}

export interface OrderFile {
  /** Undefined while pages.yaml cannot be read or parsed. */
  pages: Pages | undefined;
  version: string;
}

export interface Reconciled {
  order: FolderOrder;
  /** Maps the new name to the old name, for each renamed item that pages.yaml still lists under its old name. */
  oldNamesByNew: OldNamesByNew;
  /** The order of pages.yaml with the new names filled in. Undefined while the file cannot be read or parsed. */
  pages: Pages | undefined;
}

export interface ReconcileOptions {
  now: number;
  /**
   * Include every item of the folder, as `apply` and `render` require. By default, items that pages.yaml does
   * not list are left out.
   */
  coversAllItems?: boolean;
}

/**
 * Returns the slots whose names exist in the folder. The lookup table is built from `slots` and not from the folder's
 * names, because building it for a huge folder is slow.
 */
function slotsFoundInFolder(slots: Slot[], listing: Listing): Set<Slot> {
  const index = new TextIndex(slots.length);
  for (const [position, { name }] of slots.entries()) index.add(name, position);
  const found = new Set<Slot>();
  for (let id = 0; id < listing.names.length && slots.length > 0; id++) {
    const position = index.find(listing.names[id]);
    if (position >= 0 && !listing.has(id, Flag.removed)) found.add(slots[position]);
  }
  return found;
}

/** Some editors save by renaming the old file to a hidden name or to `name~`. Such a rename is not the user's. */
export const isBackupName = (name: string): boolean => name.startsWith('.') || name.endsWith('~');

/** Finds the new names of missing items by their ids. An id counts only if exactly one slot and one item have it. */
function findNewNames(missing: Slot[], takenNames: Set<string>, items: FolderItems): Map<Slot, string> {
  const { listing, changedNames, idOf } = items;
  const newNames = new Map<Slot, string>();
  const slotsById = groupBy(
    missing.filter((slot) => slot.id !== undefined),
    (slot) => slot.id,
  );
  if (slotsById.size === 0) return newNames;
  // Reading an item's id costs a `stat` call, so the search is limited. If `changedNames` is known, only those names
  // are searched, unless the folder is small and an item has just gone missing. If it is not known, all names are
  // searched if the folder is small or an item has just gone missing, and otherwise none.
  const isNewlyMissing = !missing.every(isRemoved);
  const isSmall = listing.names.length <= MAX_STORED_SLOTS;
  const searchesAll = changedNames ? isNewlyMissing && isSmall : isNewlyMissing || isSmall;
  const candidates = (searchesAll ? listing.existingNames() : (changedNames ?? [])).filter(
    (name) => !takenNames.has(name) && !isBackupName(name),
  );
  for (const [id, names] of groupBy(candidates, (name) => idOf(name))) {
    const slots = slotsById.get(id);
    if (slots?.length === 1 && names.length === 1) newNames.set(slots[0], names[0]);
  }
  return newNames;
}

/**
 * Returns copies of the stored slots (one for each item), updated for the items that other programs have renamed,
 * removed or brought back. Items that this app removed stay marked as removed, because only the app brings them back.
 */
function withOutsideChanges(stored: Slot[], items: FolderItems, now: number): Slot[] {
  const slots = stored.map((slot) => ({ ...slot }));
  const tracked = slots.filter((slot) => !slot.isMarker && !slot.isRemovedByJob);
  const found = slotsFoundInFolder(tracked, items.listing);
  if (tracked.every((slot) => found.has(slot) && !isRemoved(slot))) return slots;

  const unchanged = tracked.filter((slot) => found.has(slot) && !isRemoved(slot));
  const missing = tracked.filter((slot) => !found.has(slot));
  const newNames = findNewNames(missing, new Set(unchanged.map(({ name }) => name)), items);
  const namesOfRenamed = new Set(newNames.values());
  const superseded = new Set(tracked.filter((slot) => namesOfRenamed.has(slot.name)));
  for (const slot of tracked) {
    const newName = newNames.get(slot);
    if (newName !== undefined) renameSlot(slot, newName);
    slot.removedAt = newName !== undefined || found.has(slot) ? undefined : (slot.removedAt ?? now);
  }
  return slots.filter((slot) => !superseded.has(slot));
}

/** Maps each name to the index of the pages.yaml entry that matches it, or to -1 if there is none. */
function entryIndexesByName(names: Iterable<string>, { entries }: Pages): Map<string, number> {
  const unique = [...new Set(names)];
  const { placedBy } = matchEntries(unique, entries);
  return new Map(unique.map((name, index) => [name, placedBy[index]]));
}

/**
 * An item can be renamed and then go missing, for example to the trash. If a new version of pages.yaml lists its new
 * name, the rename is no longer pending. It must not move the item when that comes back.
 */
function forgetSavedRenamesOfMissingItems(slots: Slot[], pages: Pages): void {
  const renamed = slots.filter((slot) => isRemoved(slot) && slot.listedAs !== undefined);
  if (renamed.length === 0) return;
  const entries = entryIndexesByName(
    renamed.map(({ name }) => name),
    pages,
  );
  for (const slot of renamed) {
    const entry = entries.get(slot.name) ?? -1;
    if (entry >= 0 && !isGroupEntry(pages.entries, entry)) slot.listedAs = undefined;
  }
}

/**
 * Returns the renamed items that keep the position which pages.yaml gives to their old name. If pages.yaml has a line
 * that is meant for the new name, the item moves to that line's position, and the rename is forgotten. If pages.yaml lists neither
 * name, the rename is remembered, in case the file lists the old name again later.
 */
function resolveRenames(
  slots: Slot[],
  stored: FolderOrder,
  listing: Listing,
  pages: Pages,
  version: string,
): OldNamesByNew {
  const oldNamesByNew: OldNamesByNew = new Map();
  const renamed = slots.filter((slot) => isPresent(slot) && slot.listedAs !== undefined);
  if (renamed.length === 0) return oldNamesByNew;
  const oldNames = new Map(renamed.map((slot) => [slot.name, listedName(slot)]));
  const names = listing.existingNames();
  const newEntries = entryIndexesByName(names, pages);
  const oldEntries = entryIndexesByName(
    names.map((name) => oldNames.get(name) ?? name),
    pages,
  );
  const namesByEntry = groupBy(names, (name) => newEntries.get(name));
  const entriesInUse = new Set(entryIndexesByName(stored.slots.filter(isPresent).map(listedName), pages).values());
  const knownRenames = new Set(stored.slots.filter((slot) => slot.listedAs !== undefined).map(({ name }) => name));
  const hasNewRename = renamed.some(({ name }) => !knownRenames.has(name));
  for (const slot of renamed) {
    const newEntry = newEntries.get(slot.name) ?? -1;
    const oldEntry = oldEntries.get(listedName(slot)) ?? -1;
    const isNewNameListed = newEntry >= 0 && !isGroupEntry(pages.entries, newEntry);
    const isNewRename = !knownRenames.has(slot.name);
    let fileWins: boolean;
    if (version === stored.fileVersion) {
      // pages.yaml is unchanged, but it may have been written for the new name in advance, because a sync tool can
      // deliver pages.yaml before the renames. The entry for the new name does not count as such if it also matches an
      // item that was not renamed. What is in this computer's trash must not matter here, or two computers would differ.
      const namesAtEntry = namesByEntry.get(newEntry) ?? [];
      const isEntryFree =
        newEntry === oldEntry ? namesAtEntry.length === 1 : namesAtEntry.every((name) => oldNames.has(name));
      // A rename that is already known is judged again only together with a new one, as in a numbering that arrives
      // file by file. Otherwise deleting another item could make the renamed item jump.
      const isEntryIntended = isNewRename || (hasNewRename && entriesInUse.has(newEntry));
      fileWins = isNewNameListed && isEntryFree && isEntryIntended;
    } else {
      // pages.yaml has changed. Suppose that a → b was only just noticed, and that the entry `a` now matches another
      // item. Then pages.yaml was written after the rename, and that entry is meant for the other item.
      const isOldEntryTaken = isNewRename && oldEntry >= 0 && namesByEntry.has(oldEntry);
      fileWins = isNewNameListed || isOldEntryTaken;
    }
    if (fileWins) slot.listedAs = undefined;
    else if (oldEntry >= 0) oldNamesByNew.set(slot.name, listedName(slot));
  }
  return oldNamesByNew;
}

/** A slot, and the index of the entry in pages.yaml that gives the slot its position. */
type SlotAtEntry = [slot: Slot, entry: number];

/** Returns the slots of the folder's current items and of the `...` entry, in the order that pages.yaml gives. */
function presentInFileOrder(
  known: Slot[],
  listing: Listing,
  pages: Pages,
  resolved: ListingOrder,
  coversAllItems: boolean,
): SlotAtEntry[] {
  const { order, placedBy, marker } = resolved;
  const slotsByName = new Map(known.filter(isPresent).map((slot) => [slot.name, slot]));
  const positioned: SlotAtEntry[] = [];
  let markerSlot = marker < 0 ? undefined : (known.find((slot) => slot.isMarker) ?? newMarker());
  const restEntry = marker < 0 ? pages.entries.length : marker;
  for (let index = 0; index < order.length && (coversAllItems || positioned.length < MAX_STORED_SLOTS); index++) {
    const id = order[index];
    const entry = placedBy[id] ?? -1;
    if (entry < 0 && !coversAllItems) continue;
    if (markerSlot && isAfterMarker(resolved, id)) {
      positioned.push([markerSlot, marker]);
      markerSlot = undefined;
    }
    const name = listing.names[id];
    const slot = slotsByName.get(name) ?? { name };
    slotsByName.delete(name);
    if (entry < 0 || isGroupEntry(pages.entries, entry)) slot.isUnlisted = true;
    // Of the items that pages.yaml does not list, a file such as `index.md` comes first. The others stand at the
    // `...` entry, or at the end.
    if (entry < 0) positioned.push([slot, isIndex(name) ? -1 : restEntry]);
    else positioned.push([slot, entry]);
  }
  if (markerSlot) positioned.push([markerSlot, marker]);
  // A renamed item stays in the result even if pages.yaml does not list it, so that the rename is not forgotten.
  for (const slot of slotsByName.values()) if (slot.listedAs !== undefined) positioned.push([slot, Infinity]);
  return positioned;
}

/**
 * Adds the removed items to the order, so that they can return to their positions. Each goes where pages.yaml lists it.
 * If its entry is gone, or matches other items now, it stays next to its earlier neighbours.
 */
function withRemovedSlots(present: SlotAtEntry[], known: Slot[], pages: Pages, resolved: ListingOrder): Slot[] {
  const removed = known.filter(isRemoved);
  if (removed.length === 0) return present.map(([slot]) => slot);
  const entries = entryIndexesByName(removed.map(listedName), pages);
  const atEntries: SlotAtEntry[] = [];
  const withoutEntries = new Set<Slot>();
  for (const slot of removed) {
    const entry = entries.get(listedName(slot)) ?? -1;
    const how = resolved.how[entry];
    const isOwnEntry = entry >= 0 && !isGroupEntry(pages.entries, entry);
    if (isOwnEntry && (how === MatchKind.none || (slot.hadCompanion && !isSingleItemMatch(how))))
      atEntries.push([slot, entry]);
    else withoutEntries.add(slot);
  }
  // Files that share one entry in pages.yaml, as `a.jpg` and `a.xmp` share `a`, keep the order that they had before.
  const earlierPositions = new Map(known.map((slot, index) => [slot, index]));
  const comesFirst = ([slot, entry]: SlotAtEntry, [other, otherEntry]: SlotAtEntry): boolean =>
    entry < otherEntry ||
    (entry === otherEntry && Number(earlierPositions.get(slot)) < Number(earlierPositions.get(other)));
  atEntries.sort((a, b) => a[1] - b[1]);
  const merged: Slot[] = [];
  let next = 0;
  for (const item of present) {
    for (; next < atEntries.length && comesFirst(atEntries[next], item); next++) merged.push(atEntries[next][0]);
    merged.push(item[0]);
  }
  for (const [slot] of atEntries.slice(next)) merged.push(slot);
  return besideEarlierNeighbours(merged, known, withoutEntries);
}

/**
 * Rebuilds a folder's slots (the name, id and position of each item) from the stored slots, the current items and
 * pages.yaml. It does not change `stored`.
 */
export function reconcile(
  stored: FolderOrder,
  items: FolderItems,
  file: OrderFile,
  { now, coversAllItems = false }: ReconcileOptions,
): Reconciled {
  const { listing, isVisible } = items;
  const known = withOutsideChanges(stored.slots, items, now);
  if (!file.pages) return { order: { ...stored, slots: known }, oldNamesByNew: new Map(), pages: undefined };

  if (file.version !== stored.fileVersion) forgetSavedRenamesOfMissingItems(known, file.pages);
  const oldNamesByNew = resolveRenames(known, stored, listing, file.pages, file.version);
  let pages = withRenames(file.pages, oldNamesByNew.size > 0 ? listing.existingNames() : [], oldNamesByNew, isVisible);
  const { entries } = file.pages;
  const renamesChangeNothing =
    pages !== file.pages &&
    pages.entries.length === entries.length &&
    pages.entries.every((entry, index) => entry === entries[index]);
  if (renamesChangeNothing) {
    // The entries in pages.yaml match the new names too, as `a` does after `a.jpeg` became `a.jpg`. So the
    // renames can be forgotten.
    for (const slot of known) {
      if (!isPresent(slot) || !oldNamesByNew.has(slot.name)) continue;
      oldNamesByNew.delete(slot.name);
      slot.listedAs = undefined;
    }
    pages = file.pages;
  }
  const resolved = listingOrder(listing, pages);
  const present = presentInFileOrder(known, listing, pages, resolved, coversAllItems);
  const slots = withRemovedSlots(present, known, pages, resolved);
  return { order: { fileVersion: file.version, slots }, oldNamesByNew, pages };
}
