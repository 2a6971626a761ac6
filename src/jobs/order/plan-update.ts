// Works out a folder's new order from the changes that a job made to its items. Nothing is written here.

import { hashOf } from '../../disk/order/order-versions.ts';
import type { PagesFile } from '../../disk/order/pages-file.ts';
import { readListing } from '../../disk/read/read-listing.ts';
import { isArranged } from '../../engine/pages/model.ts';
import { defaultExtent } from '../../engine/pages/plan.ts';
import type { IsVisible } from '../../engine/pages/sequence.ts';
import { apply } from '../../engine/slots/apply.ts';
import type { OrderChanges, ReturningItem } from '../../engine/slots/changes.ts';
import type { Reconciled } from '../../engine/slots/reconcile.ts';
import type { FolderOrder, Slot } from '../../engine/slots/slot.ts';
import type { DiskWork } from '../run/disk-work.ts';
import { missingAnchors, reconcileBeforeChanges, stepsStillInEffect } from './before-job.ts';
import { namesInEarlierOrder, oldNamesAtWrite } from './earlier-order.ts';
import type { ArrivedItem } from './folder-steps.ts';
import { type FolderUpdate, hasEntryArrived } from './folder-update.ts';
import { insertionsOf } from './insertions.ts';
import { lookUpBySource, readSourceFolders, type SourceFolders } from './source-folders.ts';
import { createVisibilityTest } from './visibility.ts';

export interface UpdatePlan {
  /** The folder's order before the job changed its items. */
  before: Reconciled;
  /** The folder's items in their order after the job. */
  slots: Slot[];
  changes: OrderChanges;
  isVisible: IsVisible;
  /**
   * Whether pages.yaml is to list every item. False if the items that it omits are meant to be sorted automatically.
   */
  listsAllItems: boolean;
  /** Whether the folder has a manual order after the job. */
  hasOrder: boolean;
}

/**
 * Whether a folder without a manual order gets one, because the incoming items would otherwise lose their order or their
 * comments. Except in a merge, that happens only in a folder that has no other visible items.
 */
function needsNewOrder(
  { request, isMergeDestination }: FolderUpdate,
  incoming: ArrivedItem[],
  hasOtherItems: boolean,
  sources: SourceFolders,
): boolean {
  const bringsComments = !hasOtherItems && request?.isArranged && sources.comments.size > 0;
  if (bringsComments) return true;
  if (isMergeDestination) return sources.isArranged;
  const count = request?.resumption?.sequence.length ?? request?.items.length ?? incoming.length;
  const comeFromManualOrder = request ? Boolean(request.isArranged) : sources.isArranged;
  return !hasOtherItems && count > 1 && comeFromManualOrder;
}

function returningItems(arrived: ArrivedItem[], sources: SourceFolders): ReturningItem[] {
  return arrived.flatMap((item) => {
    const { name, id, formerName } = item;
    return formerName === undefined ? [] : { name, id, formerName, comments: lookUpBySource(sources.comments, item) };
  });
}

/** Returns undefined if the folder has no manual order and does not get one. */
export async function planUpdate(
  { stores, identities }: DiskWork,
  update: FolderUpdate,
  file: PagesFile,
  stored: FolderOrder | undefined,
): Promise<UpdatePlan | undefined> {
  const { path } = update.folder;
  const { request, reversed } = update;
  const target = request?.target;
  const folder = { path, file, listing: readListing(path) };
  const { listing } = folder;
  const isVisible = createVisibilityTest(folder, target?.showHidden);
  const { departed, newNamesByOld, arrived } = stepsStillInEffect(update.steps, listing);
  const sources = await readSourceFolders(stores, arrived);
  const returned = returningItems(arrived, sources);
  const incoming = arrived.filter(({ formerName, isCreated }) => formerName === undefined && (target || !isCreated));

  const hasOrder = file.problem !== undefined || isArranged(file.pages);
  const hasInsertPosition = incoming.length > 0 && target?.at;
  if (!hasOrder && !reversed && !hasInsertPosition) {
    const incomingNames = new Set(incoming.map(({ name }) => name));
    const hasOtherItems = listing.names.some((name) => !incomingNames.has(name) && isVisible(name));
    if (incoming.length === 0 || !needsNewOrder(update, incoming, hasOtherItems, sources)) return undefined;
  }

  const inserted = insertionsOf(incoming, sources, update, stored?.slots ?? []);
  if (!hasOrder) for (const insertion of inserted) insertion.to ??= { last: true };
  // The order that the user saw replaces the saved order, unless pages.yaml has changed since the user acted.
  const shown = target?.shown;
  const replacesOrder = shown && incoming.length > 0 && (!hasOrder || hashOf(file.content) === shown.replaces);
  const freedNames = new Set([...departed.map(({ name }) => name), ...newNamesByOld.keys()]);
  const changes: OrderChanges = {
    shown: replacesOrder ? shown.names.split('\0') : undefined,
    removed: [
      ...departed.map(({ name, id, destination }) => ({ name, id, takesEntry: hasEntryArrived(update, destination) })),
      ...missingAnchors(inserted, listing, stored).filter(({ name }) => !freedNames.has(name)),
    ],
    newNamesByOld,
    returned,
    inserted,
  };
  // Take the names first, because `reconcileBeforeChanges` resets `listing` to the items from before the job.
  const names = listing.existingNames();
  const isSameItem = (earlierId: string, id: string): boolean => identities.isSame(earlierId, id);
  const before = reconcileBeforeChanges(stored, folder, changes, isVisible, isSameItem);

  if (Number(file.modifiedAt) > update.earlierAttemptEndedAt) {
    // This job is retried or recovered, and pages.yaml was written after its previous run stopped. The user may have
    // reordered the items from that run. Mark those that pages.yaml lists as moved by the user, so they stay put.
    const earlier = new Set(incoming.filter((item) => item.isFromEarlierAttempt).map(({ name }) => name));
    for (const slot of before.order.slots) if (earlier.has(slot.name) && !slot.isUnlisted) slot.movedAt = Date.now();
  }
  let regainsOrder = false;
  let listedEarlier = new Set<string>();
  if (reversed && returned.length > 0) {
    const oldNamesByNew = oldNamesAtWrite(stores, path, reversed.change.after, names, before.oldNamesByNew);
    for (const { name } of returned) oldNamesByNew.delete(name);
    const earlier = await namesInEarlierOrder(reversed.change.before, names, oldNamesByNew);
    changes.earlierNames = earlier.order;
    listedEarlier = earlier.listed;
    // A folder loses its pages.yaml when its last item is moved out. It gets the file back when Undo returns an item.
    const returnedNames = new Set(returned.map(({ name }) => name));
    const wasEmpty = names.every((name) => returnedNames.has(name) || !isVisible(name));
    regainsOrder = wasEmpty && earlier.listed.size > 0;
  }
  const listsAllItems = defaultExtent(names.filter(isVisible).length, file.pages) === 'whole';
  const slots = apply(before.order.slots, changes, { now: Date.now(), isVisible, listsAllItems, isSameItem });
  for (const slot of slots) if (slot.arrival && listedEarlier.has(slot.name)) slot.needsEntry = true;
  const hasOrderAfterJob = hasOrder || regainsOrder || inserted.length > 0;
  return { before, slots, changes, isVisible, listsAllItems, hasOrder: hasOrderAfterJob };
}
