// Updates one folder's pages.yaml and its slots (the app's notes about each item) after a job has changed the folder's
// items. Every kind of job uses this code.

import { hasOrderFile } from '../../disk/order/folder-order.ts';
import { storeRenames } from '../../disk/order/order-versions.ts';
import { type Content, type PagesFile, readPagesFile, sameContent } from '../../disk/order/pages-file.ts';
import { loadSlots, saveSlots } from '../../disk/order/slot-store.ts';
import { isArranged, type ManualOrder } from '../../engine/pages/model.ts';
import { type OldNamesByNew, render } from '../../engine/slots/render.ts';
import { isPresent, listedName } from '../../engine/slots/slot.ts';
import type { DiskWork } from '../run/disk-work.ts';
import type { FolderUpdate } from './folder-update.ts';
import { planUpdate, type UpdatePlan } from './plan-update.ts';
import { saveSlotsOfBrokenFile, tryMarkRemoved, tryMarkRestored } from './slots-only.ts';
import { contentForUndo, withWrittenNames } from './unwritten-renames.ts';

/** Stores the job's renames, so that backups of pages.yaml, which list the old names, can still be restored. */
export function recordJobRenames({ stores }: DiskWork, { folder, steps }: FolderUpdate): void {
  const oldNamesByNew = new Map(Array.from(steps.newNamesByOld, ([oldName, newName]) => [newName, oldName]));
  storeRenames(stores.orders, folder.path, oldNamesByNew);
}

/**
 * Returns the renames that will be in pages.yaml once the plan is written. It leaves out an item that was renamed
 * before this job if pages.yaml does not list its old name. The app keeps remembering that rename, in case pages.yaml
 * lists the old name again later.
 */
function renamesSavedBy({ before, slots }: UpdatePlan): OldNamesByNew {
  const renamedButUnlisted = before.order.slots.filter(
    (slot) => isPresent(slot) && slot.listedAs && !before.oldNamesByNew.has(slot.name),
  );
  const oldNamesNotInFile = new Set(renamedButUnlisted.map(listedName));
  const renamed = slots.filter(
    (slot) => isPresent(slot) && slot.listedAs !== undefined && !oldNamesNotInFile.has(slot.listedAs),
  );
  return new Map(renamed.map((slot) => [slot.name, listedName(slot)]));
}

interface FileChange {
  /** The new order, or the exact content that the file gets. */
  next: ManualOrder | Content;
  namesWithArrivedEntries: Set<string>;
}

/** Decides what pages.yaml becomes. Returns undefined if the file stays as it is. */
function fileChangeFor(plan: UpdatePlan, { reversed }: FolderUpdate, file: PagesFile): FileChange | undefined {
  const { before, slots, changes, isVisible, listsAllItems, hasOrder } = plan;
  const { removed = [], newNamesByOld, returned = [], inserted = [] } = changes;
  // If a job is undone completely and nothing else has changed the order, the file gets its exact old text back.
  if (reversed?.isComplete && before.oldNamesByNew.size === 0 && sameContent(file.content, reversed.change.after))
    return { next: reversed.change.before, namesWithArrivedEntries: new Set(returned.map(({ name }) => name)) };

  const hasNewNames = Boolean(newNamesByOld?.size) || returned.length > 0 || inserted.length > 0;
  const dropsEntries = removed.some(({ takesEntry }) => takesEntry);
  if (!hasOrder || (!hasNewNames && !dropsEntries)) return undefined;
  const rendered = render(slots, file.pages, isVisible, hasNewNames && listsAllItems ? 'whole' : 'leading');
  // The last listed items have left, but other items remain. Keep pages.yaml as it is, because without that file the
  // remaining items would be sorted differently.
  if (!isArranged(rendered) && slots.some((slot) => isPresent(slot) && isVisible(slot.name)) && !hasNewNames)
    return undefined;
  return { next: rendered, namesWithArrivedEntries: rendered.namesWithArrivedEntries };
}

export interface SaveResult {
  /** The names of the incoming items whose entries are now in this folder's pages.yaml. */
  namesWithArrivedEntries: Set<string>;
  /** Why pages.yaml could not be read. The job does not fail for that, and the window shows a warning about the file. */
  problem?: Error;
}

/** The caller must hold the folder's lock. */
export async function saveSteps(disk: DiskWork, update: FolderUpdate): Promise<SaveResult> {
  const { folder } = update;
  const { stores } = disk;
  const result: SaveResult = { namesWithArrivedEntries: new Set() };
  const known = await readPagesFile(folder.path);
  if (known.problem && !update.request?.target?.shown) {
    if (hasOrderFile(known)) saveSlotsOfBrokenFile(disk, update, known);
    return { ...result, problem: known.problem };
  }
  const stored = loadSlots(stores, folder.path);
  if (tryMarkRemoved(disk, update, known, stored) || tryMarkRestored(disk, update, known, stored)) return result;

  let plan: UpdatePlan | undefined;
  let savedRenames: OldNamesByNew = new Map();
  const edit = async (file: PagesFile): Promise<ManualOrder | Content> => {
    plan = await planUpdate(disk, update, file, stored);
    if (!plan) {
      recordJobRenames(disk, update);
      return file.content;
    }
    const change = fileChangeFor(plan, update, file);
    if (!change) return file.content;
    savedRenames = renamesSavedBy(plan);
    result.namesWithArrivedEntries = change.namesWithArrivedEntries;
    return change.next;
  };
  try {
    await disk.writeOrder(folder, edit, {
      known,
      describe: (file) => ({
        renames: savedRenames,
        contentForUndo: plan ? contentForUndo(folder.path, file, plan.before) : file.content,
      }),
    });
  } catch (error) {
    // Writing pages.yaml failed, so the app must keep remembering the items' old names until a later write succeeds.
    savedRenames = new Map();
    throw error;
  } finally {
    const order = plan && { ...plan.before.order, slots: withWrittenNames(plan.slots, savedRenames) };
    if (order && saveSlots(stores, folder.path, order)) disk.foldersWithSavedSlots.add(folder.path);
  }
  return result;
}
