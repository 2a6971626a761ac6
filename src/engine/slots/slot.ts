// pages.yaml lists names, so it cannot tell one item from another. A slot can: it follows one item through renames, and
// keeps the item's position while it is in the trash. pages.yaml stays the truth, and the slots are rebuilt from it.

import type { Comments } from '../pages/model.ts';

/** What is stored about one item of a folder. */
export interface StoredSlot {
  /** The item's name now. For a removed item, its last name. */
  name: string;
  /** Recognises the item under another name. */
  id?: string;
  /** The name that pages.yaml still has for the item, if it was renamed since the file was written. */
  listedAs?: string;
  /** When the user last moved this item in the order. */
  movedAt?: number;
  removedAt?: number;
  /** A job removed the item, so Undo or Restore may bring it back. */
  isRemovedByJob?: true;
  /** When it was removed, the item shared its entry with a companion, as `a.xmp` does with `a.jpg`. */
  hadCompanion?: true;
  /** This slot is no item, but the rest marker. */
  isMarker?: true;
}

/** A slot while a change is worked out. The further fields are never stored. */
export interface Slot extends StoredSlot {
  /** pages.yaml does not place the item. */
  isUnlisted?: true;
  /** An entry with this item's name was written for an earlier item. */
  isNameReused?: true;
  /** The item gets an entry, even where the automatic order would put it in the same position. */
  needsEntry?: true;
  /** The item has just come from another folder, with the comments of its entry there. */
  arrival?: { comments?: Comments };
  /** The item has just left. Its entry is dropped if the item's new folder has taken it over. */
  departure?: { takesEntry: boolean };
}

/** A folder's slots, in order. */
export interface FolderOrder {
  /** The version of pages.yaml that the slots were last compared with. */
  fileVersion: string;
  slots: Slot[];
}

export const NO_SLOTS: FolderOrder = { fileVersion: '', slots: [] };

/** Each stored slot costs a `stat` whenever its folder is read. The same limit applies to removed items. */
export const MAX_STORED_SLOTS = 10_000;

export const newMarker = (): Slot => ({ name: '', isMarker: true });

export const isRemoved = (slot: Slot): boolean => slot.removedAt !== undefined;

export const isRemovedByJob = (slot: Slot): boolean => slot.isRemovedByJob === true;

export const isPresent = (slot: Slot): boolean => slot.removedAt === undefined && !slot.isMarker;

export const listedName = (slot: Slot): string => slot.listedAs ?? slot.name;

export function renameSlot(slot: Slot, name: string): void {
  const listedAs = listedName(slot);
  slot.name = name;
  slot.listedAs = listedAs === name ? undefined : listedAs;
}

/** The slots that are worth storing: listed, renamed and removed items, within the limit. */
export function slotsToStore(slots: Slot[]): StoredSlot[] {
  const isMissing = (slot: Slot): boolean => isRemoved(slot) && !slot.isRemovedByJob;
  const others = slots.some(isMissing) ? slots.filter((slot) => !isMissing(slot)) : [];
  const knownIds = new Set(others.flatMap(({ id }) => id ?? []));
  const presentNames = new Set(others.filter(isPresent).map(({ name }) => name));
  // An item that was missed for a moment may have another slot by now.
  const isDuplicate = (slot: Slot): boolean =>
    isMissing(slot) && (presentNames.has(slot.name) || knownIds.has(slot.id ?? ''));
  const removed = slots.filter((slot) => isRemoved(slot) && !slot.isUnlisted && !isDuplicate(slot));
  removed.sort((a, b) => Number(b.removedAt) - Number(a.removedAt));
  const newestRemoved = new Set(removed.slice(0, MAX_STORED_SLOTS));
  let listedCount = 0;
  const isWorthStoring = (slot: Slot): boolean => {
    if (isRemoved(slot)) return newestRemoved.has(slot);
    if (slot.isMarker || slot.listedAs !== undefined) return true;
    return !slot.isUnlisted && ++listedCount <= MAX_STORED_SLOTS;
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
