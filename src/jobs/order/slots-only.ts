// The cases in which a job does not write pages.yaml, and only updates the folder's slots (the app's own notes about
// each item's name, id and position).

import { pathIn } from '../../disk/fs/fs.ts';
import { exists } from '../../disk/fs/identity.ts';
import { fileVersionOf } from '../../disk/order/folder-order.ts';
import type { PagesFile } from '../../disk/order/pages-file.ts';
import { loadSlots, saveSlots } from '../../disk/order/slot-store.ts';
import { readListing } from '../../disk/read/read-listing.ts';
import { isTrashed } from '../../disk/trash/trashed.ts';
import { apply } from '../../engine/slots/apply.ts';
import { markRemoved } from '../../engine/slots/removals.ts';
import { type FolderOrder, isPresent, type Slot } from '../../engine/slots/slot.ts';
import type { DiskWork } from '../run/disk-work.ts';
import { reconcileBeforeChanges, stepsStillInEffect } from './before-job.ts';
import type { ArrivedItem } from './folder-steps.ts';
import { type FolderUpdate, hasEntryArrived } from './folder-update.ts';

/**
 * For a pages.yaml that cannot be read: stores the job's renames and removals in the app's data, where they wait
 * until that file is fixed.
 */
export function saveSlotsOfBrokenFile({ stores }: DiskWork, { folder, steps }: FolderUpdate, file: PagesFile): void {
  const { path } = folder;
  const listing = readListing(path);
  const { departed, newNamesByOld } = stepsStillInEffect(steps, listing);
  const isVisible = (): boolean => true;
  const changes = { removed: departed, newNamesByOld };
  const { order } = reconcileBeforeChanges(loadSlots(stores, path), { path, file, listing }, changes, isVisible);
  const namesWithSlots = new Set(order.slots.filter(isPresent).map(({ name }) => name));
  const newSlots = [...newNamesByOld.keys()].filter((name) => !namesWithSlots.has(name)).map((name) => ({ name }));
  const options = { now: Date.now(), isVisible, listsAllItems: false };
  saveSlots(stores, path, { ...order, slots: apply(order.slots.concat(newSlots), changes, options) });
}

/**
 * A shortcut for a job that only removed items, which pages.yaml keeps listing. If the app's stored slots for the
 * folder are up to date, the items are marked as removed there, without reading the folder, which may be huge. Returns
 * false if the shortcut does not apply.
 */
export function tryMarkRemoved(
  { stores }: DiskWork,
  update: FolderUpdate,
  file: PagesFile,
  stored: FolderOrder | undefined,
): boolean {
  const { folder, steps, reversed } = update;
  const { departed, newNamesByOld, arrived } = steps;
  const losesEntries = departed.some(({ destination }) => hasEntryArrived(update, destination));
  if (newNamesByOld.size > 0 || arrived.length > 0 || reversed || losesEntries) return false;
  if (stored?.fileVersion !== fileVersionOf(file.content, file.modifiedAt)) return false;
  const removed = departed.filter(({ name }) => !exists(pathIn(folder.path, name)));
  saveSlots(stores, folder.path, { ...stored, slots: markRemoved(stored.slots, removed, Date.now()) });
  return true;
}

/** A file's modification time can be this much earlier than the write, because FAT counts in steps of two seconds. */
const FILE_TIME_TOLERANCE_MS = 2000;

const isRestoredUnderOldName = ({ name, formerName, sourcePath }: ArrivedItem): boolean =>
  name === formerName && sourcePath !== undefined && isTrashed(sourcePath);

/**
 * A shortcut for a job that only restored items from the trash under their old names. If pages.yaml has not changed
 * since they were trashed, the app only clears their "removed" marks, without reading the folder. Returns false if the
 * shortcut does not apply.
 */
export function tryMarkRestored(
  { stores }: DiskWork,
  update: FolderUpdate,
  file: PagesFile,
  stored: FolderOrder | undefined,
): boolean {
  const { departed, newNamesByOld, arrived } = update.steps;
  if (departed.length > 0 || newNamesByOld.size > 0 || update.reversed) return false;
  if (stored?.fileVersion !== fileVersionOf(file.content, file.modifiedAt)) return false;
  if (!arrived.every(isRestoredUnderOldName)) return false;
  const idsByName = new Map(arrived.map(({ name, id }) => [name, id]));
  const wasRemovedAfterLastWrite = ({ name, id, removedAt = 0 }: Slot): boolean =>
    id === idsByName.get(name) && removedAt > Number(file.modifiedAt) + FILE_TIME_TOLERANCE_MS;
  if (!stored.slots.every((slot) => !idsByName.has(slot.name) || wasRemovedAfterLastWrite(slot))) return false;
  const notRemoved = { removedAt: undefined, isRemovedByJob: undefined, hadCompanion: undefined };
  const slots = stored.slots.map((slot) => (idsByName.has(slot.name) ? { ...slot, ...notRemoved } : slot));
  saveSlots(stores, update.folder.path, { ...stored, slots });
  return true;
}
