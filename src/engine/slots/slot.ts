// pages.yaml lists names, so it cannot tell an item from another item of the same name. A slot can: it follows one item
// through renames, and keeps the item's position while the item is in the trash. pages.yaml still decides the order,
// and the slots are rebuilt from that file whenever the folder is read.

import type { Comments } from '../pages/model.ts';

/** What the app stores about one item of a folder. Times are in milliseconds, as from `Date.now()`. */
export interface StoredSlot {
  /** The item's current name. For a removed item, the last name that it had. */
  name: string;
  /** The item's id on the disk, by which the item is recognised after a rename. */
  id?: string;
  /** The old name that pages.yaml still has for the item. Set only if the item was renamed after the last write. */
  listedAs?: string;
  /** When the user last moved this item in the order. */
  movedAt?: number;
  /** When the item left the folder, or was found to be missing. */
  removedAt?: number;
  /** This app removed the item, and not another program. So Undo or Restore may bring it back. */
  isRemovedByJob?: true;
  /** When the item was removed, it stood next to a file with the same base name, as `a.xmp` does with `a.jpg`. */
  hadCompanion?: true;
  /** This slot stands for the rest marker (`...` in pages.yaml), and not for an item. */
  isMarker?: true;
}

/** A slot while a change is being worked out. The fields that are added here are never stored. */
export interface Slot extends StoredSlot {
  /** pages.yaml has no entry that gives this item a position of its own. */
  isUnlisted?: true;
  /** If pages.yaml has an entry for this item's name, the entry belongs to another item that had the name before. */
  isNameReused?: true;
  /** The item must get an entry, even if the automatic order would put it in the same position. */
  needsEntry?: true;
  /** Set if the item has just come into the folder. `comments` are from its entry in the folder that it came from. */
  arrival?: { comments?: Comments };
  /**
   * Set if the item has just left the folder. `takesEntry` means that the pages.yaml of its new folder lists it now, so
   * it is dropped from this folder's pages.yaml.
   */
  departure?: { takesEntry: boolean };
}

/** A folder's slots, in order. */
export interface FolderOrder {
  /** The hash and modification time that pages.yaml had when the slots were last compared with it. */
  fileVersion: string;
  slots: Slot[];
}

export const NO_SLOTS: FolderOrder = { fileVersion: '', slots: [] };

/**
 * The app tracks at most this many of the items that one pages.yaml lists, because each tracked item costs a `stat`
 * call whenever the folder is read. Removed items are counted separately, with the same limit.
 */
export const MAX_STORED_SLOTS = 10_000;

export const newMarker = (): Slot => ({ name: '', isMarker: true });

export const isRemoved = (slot: Slot): boolean => slot.removedAt !== undefined;

export const isRemovedByJob = (slot: Slot): boolean => slot.isRemovedByJob === true;

/** Whether the slot belongs to an item that is in the folder now. */
export const isPresent = (slot: Slot): boolean => slot.removedAt === undefined && !slot.isMarker;

/** The name under which pages.yaml knows the item. It differs from `slot.name` until a rename is written. */
export const listedName = (slot: Slot): string => slot.listedAs ?? slot.name;

export const presentSlotsByName = (slots: Slot[]): Map<string, Slot> =>
  new Map(slots.filter(isPresent).map((slot) => [slot.name, slot]));

export function renameSlot(slot: Slot, name: string): void {
  const listedAs = listedName(slot);
  slot.name = name;
  slot.listedAs = listedAs === name ? undefined : listedAs;
}

/**
 * Chooses among the slots of removed items that had the same name. It prefers an item that this app removed, then an
 * item with the given id, and then the item that was removed last.
 */
export function bestRemovedSlot(slots: Slot[], id: string | undefined): Slot | undefined {
  const rank = (slot: Slot): number => Number(Boolean(slot.isRemovedByJob)) * 2 + Number(slot.id === id);
  return slots.toSorted((a, b) => rank(b) - rank(a) || Number(b.removedAt) - Number(a.removedAt))[0];
}

/**
 * Returns the slots that are worth storing: the `...` entry, renamed items, and up to `MAX_STORED_SLOTS` each of
 * removed items and of items that pages.yaml lists.
 */
export function slotsToStore(slots: Slot[]): StoredSlot[] {
  const isMissing = (slot: Slot): boolean => isRemoved(slot) && !slot.isRemovedByJob;
  const others = slots.some(isMissing) ? slots.filter((slot) => !isMissing(slot)) : [];
  const knownIds = new Set(others.flatMap(({ id }) => id ?? []));
  const existingNames = new Set(others.filter(isPresent).map(({ name }) => name));
  // An item that was missing only for a moment may be in `slots` twice. The slot that marks it as missing is dropped.
  const isDuplicate = (slot: Slot): boolean =>
    isMissing(slot) && (existingNames.has(slot.name) || (slot.id !== undefined && knownIds.has(slot.id)));
  const removed = slots.filter((slot) => isRemoved(slot) && !slot.isUnlisted && !isDuplicate(slot));
  removed.sort((a, b) => Number(b.removedAt) - Number(a.removedAt));
  const newestRemoved = new Set(removed.slice(0, MAX_STORED_SLOTS));
  let listedCount = 0;
  const isWorthStoring = (slot: Slot): boolean => {
    if (isRemoved(slot)) return newestRemoved.has(slot);
    if (slot.isMarker || slot.listedAs !== undefined) return true;
    if (slot.isUnlisted) return false;
    listedCount++;
    return listedCount <= MAX_STORED_SLOTS;
  };
  return slots
    .filter(isWorthStoring)
    .map(({ name, id, listedAs, movedAt, removedAt, isRemovedByJob, hadCompanion, isMarker }) => ({
      name,
      id,
      listedAs,
      movedAt,
      removedAt,
      isRemovedByJob,
      hadCompanion,
      isMarker,
    }));
}
