// A folder's slots as they were before a job's steps, so that the steps are never taken for another program's doing.

import { renameProofIdAt } from '../../disk/fs/identity.ts';
import { isPartName } from '../../disk/fs/names.ts';
import { reconcileFolder } from '../../disk/order/folder-order.ts';
import { type Folder, isHidden } from '../../disk/read/folder.ts';
import type { Listing } from '../../engine/listing.ts';
import { isConflictCopy } from '../../engine/pages/model.ts';
import { anchorOf, type IsSeen } from '../../engine/pages/sequence.ts';
import type { OrderChanges, Position, Removal } from '../../engine/slots/apply.ts';
import type { Reconciled } from '../../engine/slots/reconcile.ts';
import type { FolderOrder } from '../../engine/slots/slot.ts';
import type { FolderSteps } from './folder-steps.ts';

/** Tells which names get entries. A sync tool's copy of pages.yaml gets none, unless it is `chosen`. */
export function listedItemsOf(
  folder: Parameters<typeof isHidden>[0],
  showHidden: boolean | undefined,
  chosen: (string | undefined)[] = [],
): IsSeen {
  const isCopy = (name: string): boolean =>
    isConflictCopy(name) && (folder.file.content !== null || /conflict/i.test(name)) && !chosen.includes(name);
  return (name) => (showHidden ? !isPartName(name) : !isHidden(folder, name)) && !isCopy(name);
}

/** Leaves out what other programs have reversed since, and originals of which a part has stayed. */
export function stillTrue({ departed, renamed, arrived }: FolderSteps, listing: Listing): FolderSteps {
  const exists = (name: string): boolean => listing.idOf(name) !== undefined;
  const newNames = new Set([...renamed.values(), ...arrived.map(({ name }) => name)]);
  return {
    departed: departed.filter(({ name }) => !exists(name) || newNames.has(name)),
    renamed: new Map([...renamed].filter(([, name]) => exists(name))),
    arrived: arrived.filter(({ name }) => exists(name)),
  };
}

/** An anchor that has gone and has no slot is taken as removed just now: pages.yaml still tells where it stood. */
export function vanishedAnchors(positions: Position[], listing: Listing, stored: FolderOrder | undefined): Removal[] {
  return positions.flatMap(({ to, anchorId }) => {
    const name = to && anchorOf(to);
    if (name === undefined || listing.idOf(name) !== undefined) return [];
    const hasSlot = stored?.slots.some(
      (slot) => slot.name === name || (anchorId !== undefined && slot.id === anchorId),
    );
    return hasSlot ? [] : { name };
  });
}

/** Changes the folder's listing into what it was before `changes`, and gives the slots of that. */
export function reconcileBefore(
  stored: FolderOrder | undefined,
  folder: Folder,
  { removed = [], renamed = new Map<string, string>(), returned = [] }: OrderChanges,
  isSeen: IsSeen,
): Reconciled {
  const { listing } = folder;
  const removedIds = new Map(removed.map(({ name, id }) => [name, id]));
  const oldNames = new Set([...removedIds.keys(), ...renamed.keys()]);
  const namesWithSlots = new Set(stored?.slots.filter((slot) => slot.isRemovedByJob).map(({ name }) => name));
  const returning = returned.filter(({ formerName }) => namesWithSlots.has(formerName) || removedIds.has(formerName));
  for (const name of new Set([...oldNames, ...renamed.values(), ...returning.map(({ name }) => name)])) {
    const id = listing.idOf(name);
    if (id !== undefined) listing.remove(id);
  }
  for (const name of oldNames) listing.add(name, 0);
  const idOf = (name: string): string | undefined =>
    removedIds.has(name) ? removedIds.get(name) : renameProofIdAt(listing.prefix + (renamed.get(name) ?? name));
  return reconcileFolder(stored, folder, { idOf, isSeen, coversAllItems: true });
}
