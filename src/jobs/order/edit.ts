// Changes a folder's manual order without changing its items, as a drag or a reset of the order does.

import { renameProofIdAt } from '../../disk/fs/identity.ts';
import { hiddenAttributeCalls } from '../../disk/fs/system-calls.ts';
import { reconcileFolder } from '../../disk/order/folder-order.ts';
import { hashOf, orderStamp } from '../../disk/order/order-versions.ts';
import { type Content, type PagesChange, type PagesFile, sameContent } from '../../disk/order/pages-file.ts';
import { loadSlots, saveSlots } from '../../disk/order/slot-store.ts';
import { readListing } from '../../disk/read/read-listing.ts';
import type { FolderToEdit } from '../../engine/pages/edits.ts';
import { isArranged, type ManualOrder, type Pages, REST_MARKER } from '../../engine/pages/model.ts';
import { parsePages } from '../../engine/pages/parse.ts';
import { defaultExtent } from '../../engine/pages/plan.ts';
import { anchorOf, type Destination } from '../../engine/pages/sequence.ts';
import { apply } from '../../engine/slots/apply.ts';
import { currentDestination } from '../../engine/slots/insert.ts';
import type { Reconciled } from '../../engine/slots/reconcile.ts';
import { render } from '../../engine/slots/render.ts';
import { withEarlierOrder } from '../../engine/slots/reorder.ts';
import { isPresent, NO_SLOTS, type Slot } from '../../engine/slots/slot.ts';
import { asManual, type JsonSpec } from '../../engine/spec.ts';
import { type Message, message } from '../../messages/message.ts';
import type { ItemRef, JobRequest, JobTarget } from '../../shared/jobs.ts';
import type { DiskWork } from '../run/disk-work.ts';
import { Outdated } from '../run/errors.ts';
import { missingAnchors, reconcileBeforeChanges } from './before-job.ts';
import { namesInEarlierOrder, oldNamesAtWrite } from './earlier-order.ts';
import { contentForUndo, withWrittenNames } from './unwritten-renames.ts';
import { createVisibilityTest } from './visibility.ts';

/** The outcome of a job that only changed the order. */
export const ORDER_SAVED: Message = message('savedOrder.saved');

/** If the job saves the order that the window shows, returns the folder's sort settings switched to manual order. */
export const manualSpecIfShownOrderSaved = ({ target }: JobRequest, spec: JsonSpec): JsonSpec | undefined =>
  target?.shown && asManual(spec);

export interface EditedFolder extends FolderToEdit {
  pages: Pages;
  /**
   * Where items are inserted, such as `{ after: 'a.md' }`. If the item that the user chose was renamed or removed
   * since, this names an item that exists now.
   */
  destination?: Destination;
  /** The folder's order as read from the disk. Undefined if the window supplied the names, so that nothing was read. */
  reconciled?: Reconciled;
}

/** Returns the `present` names in the order that the window showed. Names that it did not show come last. */
function namesInOrderShown(shown: string[], present: string[]): string[] {
  const remaining = new Set(present);
  const ordered: string[] = [];
  for (const name of shown) {
    if (remaining.has(name)) ordered.push(name);
    remaining.delete(name);
  }
  return ordered.concat([...remaining]);
}

function readForEdit({ stores }: DiskWork, target: JobTarget, file: PagesFile, movedNames: string[]): EditedFolder {
  const { shown, showHidden, known, at, anchorId } = target;
  const { path } = target.folder;
  const anchor = at && anchorOf(at);
  // The order that the user saw replaces the saved order, unless pages.yaml has changed since the user acted.
  const replacesOrder = shown && (!isArranged(file.pages) || hashOf(file.content) === shown.replaces);
  const shownNames = replacesOrder ? shown.names.split('\0') : undefined;
  // If the folder has not changed since the window listed it, use the window's names and do not read the folder.
  const knownNames = known?.stamp === orderStamp(path, file) && (shownNames ?? known.names?.split('\0'));
  if (knownNames) {
    const listing = { markedHidden: new Set(hiddenAttributeCalls().hiddenIn?.(path)) };
    const isVisible = createVisibilityTest({ file, listing }, showHidden, [...movedNames, anchor]);
    // The window's names are already sorted. More work is needed only if pages.yaml has a `...` entry for the unlisted
    // items, because the names do not show where that entry stands.
    const isAsShown = replacesOrder || !file.pages.entries.some(({ text }) => text === REST_MARKER);
    return { names: knownNames, pages: file.pages, isVisible, isAsShown, destination: at };
  }

  const folder = { path, file, listing: readListing(path) };
  const { listing } = folder;
  const isVisible = createVisibilityTest(folder, showHidden, [...movedNames, anchor]);
  const stored = loadSlots(stores, path);
  const reconciled = reconcileFolder(stored, folder, { isVisible });
  const names = shownNames ? namesInOrderShown(shownNames, listing.names) : [...listing.names];
  const edited = {
    names,
    pages: reconciled.pages ?? file.pages,
    isVisible,
    isAsShown: replacesOrder,
    reconciled,
  };
  const currentAnchorId = anchor === undefined ? undefined : renameProofIdAt(listing.prefix + anchor);
  const isAnchorUnchanged = currentAnchorId !== undefined && currentAnchorId === (anchorId ?? currentAnchorId);
  if (anchor === undefined || isAnchorUnchanged) return { ...edited, destination: at };

  // The item to insert next to was renamed, replaced or removed. The stored positions (slots) tell where that item
  // is now, or where it was.
  const position = { to: at, anchorId };
  const changes = { shown: shownNames, removed: missingAnchors([position], listing, stored) };
  const before = reconcileBeforeChanges(stored, folder, changes, isVisible);
  const slots = apply(before.order.slots, changes, { now: Date.now(), isVisible, listsAllItems: false });
  return { ...edited, destination: currentDestination(slots, position, isVisible) };
}

/** Marks items as moved by the user. A paste that is still running then leaves them where the user has put them. */
function withMovedItems(slots: Slot[], names: string[]): Slot[] {
  const movedAt = Date.now();
  const withoutSlots = new Set(names);
  const marked = slots.map((slot) => {
    if (!isPresent(slot) || !withoutSlots.has(slot.name)) return slot;
    withoutSlots.delete(slot.name);
    return { ...slot, movedAt, isUnlisted: undefined };
  });
  return [...Array.from(withoutSlots, (name) => ({ name, movedAt })), ...marked];
}

/** Applies an edit to the current order of the target folder. `moved` names the items that the user is moving. */
export function editOrder(
  disk: DiskWork,
  target: JobTarget,
  edit: (folder: EditedFolder, file: PagesFile) => ManualOrder | Content | Promise<ManualOrder | Content>,
  moved: string[] = [],
): Promise<void> {
  const { stores } = disk;
  const { path } = target.folder;
  return disk.locks.withLocks([path], async () => {
    let reconciled: Reconciled | undefined;
    let hasNewNames = false;
    const editFile = async (file: PagesFile): Promise<ManualOrder | Content> => {
      const folder = readForEdit(disk, target, file, moved);
      const edited = await edit(folder, file);
      reconciled = folder.reconciled;
      // An edit that returns raw bytes restores an earlier pages.yaml, which may still list renamed items by old names.
      hasNewNames = edited !== null && !(edited instanceof Uint8Array);
      return edited;
    };
    await disk.writeOrder(target.folder, editFile, {
      describe: (file) => ({
        renames: reconciled?.oldNamesByNew ?? new Map(),
        contentForUndo: reconciled ? contentForUndo(path, file, reconciled) : file.content,
      }),
    });
    if (moved.length === 0 && !reconciled) return;
    const order = reconciled?.order ?? loadSlots(stores, path) ?? NO_SLOTS;
    const slots = reconciled && hasNewNames ? withWrittenNames(order.slots, reconciled.oldNamesByNew) : order.slots;
    saveSlots(stores, path, { ...order, slots: withMovedItems(slots, moved) });
  });
}

/** Returns false if the change to pages.yaml also changed the automatic sort, or added or removed the `...` entry. */
async function changesOnlyPositions(change: PagesChange): Promise<boolean> {
  const before = await parsePages(change.before ?? new Uint8Array());
  const after = await parsePages(change.after ?? new Uint8Array());
  const hasMarker = ({ entries }: Pages): boolean => entries.some(({ text }) => text === REST_MARKER);
  return before.defaultOrder === after.defaultOrder && hasMarker(before) === hasMarker(after);
}

/**
 * Undoes an edit of the order. If pages.yaml has changed since the edit, the items are put back only if nobody has
 * reordered them in the meantime. Otherwise this throws.
 */
export function reverseEdit(disk: DiskWork, folder: ItemRef, change: PagesChange): Promise<void> {
  const { stores } = disk;
  return editOrder(disk, { folder }, async ({ names, isVisible, pages }, file) => {
    if (sameContent(file.content, change.after)) return change.before;
    const found = { path: folder.path, file, listing: readListing(folder.path) };
    const { order, oldNamesByNew: unwritten } = reconcileFolder(loadSlots(stores, folder.path), found, {
      isVisible,
      coversAllItems: true,
    });
    const oldNamesByNew = oldNamesAtWrite(stores, folder.path, change.after, names, unwritten);
    const before = await namesInEarlierOrder(change.before, names, oldNamesByNew);
    const after = await namesInEarlierOrder(change.after, names, oldNamesByNew);
    // Items that were added to pages.yaml after the edit that is being undone, such as pasted
    // items, stay where they are.
    const unlisted = new Set(order.slots.filter((slot) => isPresent(slot) && slot.isUnlisted).map(({ name }) => name));
    const affected = after.order.filter((name) => isVisible(name) && (after.listed.has(name) || unlisted.has(name)));
    const canRevert = isArranged(file.pages) && (await changesOnlyPositions(change));
    const slots = canRevert ? withEarlierOrder(order.slots, before.order, affected) : undefined;
    if (!slots) throw new Outdated(message('savedOrder.cause.changedSinceAction'));
    return render(slots, file.pages, isVisible, defaultExtent(names.length, pages));
  });
}
