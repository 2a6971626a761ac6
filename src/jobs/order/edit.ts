// Changing a folder's manual order without touching its items: a drag, a reset, the rest marker and so on.

import { renameProofIdAt } from '../../disk/fs/identity.ts';
import { hiddenMarks } from '../../disk/fs/system-calls.ts';
import { reconcileFolder } from '../../disk/order/folder-order.ts';
import { hashOf, orderStamp } from '../../disk/order/order-versions.ts';
import { type Content, type PagesChange, type PagesFile, sameContent } from '../../disk/order/pages-file.ts';
import { loadSlots, saveSlots } from '../../disk/order/slot-store.ts';
import { readListing } from '../../disk/read/read-listing.ts';
import type { Arranging } from '../../engine/pages/edits.ts';
import { isArranged, type ManualOrder, PAGES_FILE, type Pages, REST_MARKER } from '../../engine/pages/model.ts';
import { parsePages } from '../../engine/pages/parse.ts';
import { usualExtent } from '../../engine/pages/plan.ts';
import { anchorOf, type Destination } from '../../engine/pages/sequence.ts';
import { apply, presentDestination, withEarlierOrder } from '../../engine/slots/apply.ts';
import type { Reconciled } from '../../engine/slots/reconcile.ts';
import { render } from '../../engine/slots/render.ts';
import { isPresent, NO_SLOTS, type Slot } from '../../engine/slots/slot.ts';
import { asManual, type JsonSpec } from '../../engine/spec.ts';
import type { ItemRef, JobRequest, Target } from '../../shared/jobs.ts';
import type { DiskWork } from '../run/disk-work.ts';
import { Outdated } from '../run/errors.ts';
import { listedItemsOf, reconcileBefore, vanishedAnchors } from './before-job.ts';
import { contentForUndo, namesInEarlierOrder, renamesSinceWrite, withWrittenNames } from './write.ts';

export const SAVED = 'Order saved to pages.yaml';

/** A folder whose order as shown is saved switches to manual order. */
export const manualIfShown = ({ target }: JobRequest, spec: JsonSpec): JsonSpec | undefined =>
  target?.shown && asManual(spec);

export interface EditedFolder extends Arranging {
  pages: Pages;
  /** The target's position, named by an item that is still there. */
  destination?: Destination;
  /** Absent where the window's listing was current, so that the folder was not read. */
  reconciled?: Reconciled;
}

/** The names that are there now, in the order shown. */
function inOrderShown(shown: string[], present: string[]): string[] {
  const newcomers = new Set(present);
  return shown.filter((name) => newcomers.delete(name)).concat([...newcomers]);
}

function readForEdit({ stores }: DiskWork, target: Target, file: PagesFile, chosen: string[]): EditedFolder {
  const { shown, showHidden, known, at, anchorId } = target;
  const { path } = target.folder;
  const anchor = at && anchorOf(at);
  // An order that was saved since the user acted is added to, and not replaced.
  const replacesOrder = shown && (!isArranged(file.pages) || hashOf(file.content) === shown.replaces);
  const shownNames = replacesOrder ? shown.names.split('\0') : undefined;
  const knownNames = known?.stamp === orderStamp(path, file) && (shownNames ?? known.names?.split('\0'));
  if (knownNames) {
    const listing = { marked: new Set(hiddenMarks().hiddenIn?.(path)) };
    const isSeen = listedItemsOf({ file, listing }, showHidden, [...chosen, anchor]);
    // The names are in their saved order already, which is all there is to know unless the file has a rest marker.
    const isAsShown = replacesOrder || !file.pages.entries.some(({ text }) => text === REST_MARKER);
    return { names: knownNames, pages: file.pages, isSeen, isAsShown, destination: at };
  }

  const folder = { path, file, listing: readListing(path) };
  const { listing } = folder;
  const isSeen = listedItemsOf(folder, showHidden, [...chosen, anchor]);
  const stored = loadSlots(stores, path);
  const reconciled = reconcileFolder(stored, folder, { isSeen });
  const names = shownNames ? inOrderShown(shownNames, listing.names) : [...listing.names];
  const edited = { names, pages: reconciled.pages ?? file.pages, isSeen, isAsShown: replacesOrder, reconciled };
  const anchorNow = anchor === undefined ? undefined : renameProofIdAt(listing.prefix + anchor);
  if (anchor === undefined || (anchorNow !== undefined && anchorNow === (anchorId ?? anchorNow)))
    return { ...edited, destination: at };

  const position = { to: at, anchorId };
  const changes = { shown: shownNames, removed: vanishedAnchors([position], listing, stored) };
  const before = reconcileBefore(stored, folder, changes, isSeen);
  const slots = apply(before.order.slots, changes, { now: Date.now(), isSeen, listsAllItems: false });
  return { ...edited, destination: presentDestination(slots, position, isSeen) };
}

/** Marks items as moved by the user, so that a paste which is still bringing them leaves them where they are. */
function withMovedItems(slots: Slot[], names: string[]): Slot[] {
  const movedAt = Date.now();
  const unknown = new Set(names);
  const marked = slots.map((slot) =>
    isPresent(slot) && unknown.delete(slot.name) ? { ...slot, movedAt, isUnlisted: undefined } : slot,
  );
  return [...Array.from(unknown, (name) => ({ name, movedAt })), ...marked];
}

/** Applies an edit to the target's order as it is now. `moved` are the items that the user is moving. */
export function editOrder(
  disk: DiskWork,
  target: Target,
  edit: (folder: EditedFolder, file: PagesFile) => ManualOrder | Content | Promise<ManualOrder | Content>,
  moved: string[] = [],
): Promise<void> {
  const { stores } = disk;
  const { path } = target.folder;
  return disk.locks.holding([path], async () => {
    let reconciled: Reconciled | undefined;
    let hasNewNames = false;
    const editFile = async (file: PagesFile): Promise<ManualOrder | Content> => {
      const folder = readForEdit(disk, target, file, moved);
      const edited = await edit(folder, file);
      reconciled = folder.reconciled;
      // A content that is put back as it was may still have the old names.
      hasNewNames = edited !== null && !(edited instanceof Uint8Array);
      return edited;
    };
    await disk.writeOrder(target.folder, editFile, {
      describe: (file) => ({
        renames: reconciled?.renames ?? new Map(),
        contentForUndo: reconciled ? contentForUndo(path, file, reconciled) : file.content,
      }),
    });
    if (moved.length === 0 && !reconciled) return;
    const order = reconciled?.order ?? loadSlots(stores, path) ?? NO_SLOTS;
    const slots = reconciled && hasNewNames ? withWrittenNames(order.slots, reconciled.renames) : order.slots;
    saveSlots(stores, path, { ...order, slots: withMovedItems(slots, moved) });
  });
}

/** False if a change also set the default order, or added or removed the rest marker. */
async function changesOnlyPositions(change: PagesChange): Promise<boolean> {
  const before = await parsePages(change.before ?? new Uint8Array());
  const after = await parsePages(change.after ?? new Uint8Array());
  const hasMarker = ({ entries }: Pages): boolean => entries.some(({ text }) => text === REST_MARKER);
  return before.defaultOrder === after.defaultOrder && hasMarker(before) === hasMarker(after);
}

/** Takes back an edit. If pages.yaml has changed since, the items only go back where nobody has reordered them. */
export function reverseEdit(disk: DiskWork, folder: ItemRef, change: PagesChange): Promise<void> {
  const { stores } = disk;
  return editOrder(disk, { folder }, async ({ names, isSeen, pages }, file) => {
    if (sameContent(file.content, change.after)) return change.before;
    const found = { path: folder.path, file, listing: readListing(folder.path) };
    const { order, renames } = reconcileFolder(loadSlots(stores, folder.path), found, { isSeen, coversAllItems: true });
    const since = renamesSinceWrite(stores, folder.path, change.after, names, renames);
    const before = await namesInEarlierOrder(change.before, names, since);
    const after = await namesInEarlierOrder(change.after, names, since);
    // Items that were listed later, such as pasted ones, stay where they are.
    const unlisted = new Set(order.slots.filter((slot) => isPresent(slot) && slot.isUnlisted).map(({ name }) => name));
    const affected = after.order.filter((name) => isSeen(name) && (after.listed.has(name) || unlisted.has(name)));
    const canRevert = isArranged(file.pages) && (await changesOnlyPositions(change));
    const slots = canRevert ? withEarlierOrder(order.slots, before.order, affected) : undefined;
    if (!slots)
      throw new Outdated(`${PAGES_FILE} was changed by another program or a later action. Use Earlier orders instead`);
    return render(slots, file.pages, isSeen, usualExtent(names.length, pages));
  });
}
