// Reads a folder's manual order as the window shows it: pages.yaml, plus the renames that are not in that file yet.
// Those renames come from the folder's slots, which are the app's own notes about each item (see engine/slots).

import { baseName } from '../../engine/names/split.ts';
import { exactEntry, type Pages } from '../../engine/pages/model.ts';
import { parsePages } from '../../engine/pages/parse.ts';
import { defaultExtent } from '../../engine/pages/plan.ts';
import { matchEntries } from '../../engine/pages/resolve.ts';
import type { IsVisible } from '../../engine/pages/sequence.ts';
import { type FolderItems, type Reconciled, reconcile } from '../../engine/slots/reconcile.ts';
import { type OldNamesByNew, withRenames } from '../../engine/slots/render.ts';
import { type FolderOrder, isPresent, listedName, NO_SLOTS, slotsToStore } from '../../engine/slots/slot.ts';
import type { Stores } from '../app-data/stores.ts';
import { renameProofIdAt } from '../fs/identity.ts';
import { type Folder, isHidden } from '../read/folder.ts';
import { tryLockFolder } from './folder-lock.ts';
import { hashOf, readVersion, renamesSince } from './order-versions.ts';
import { type Content, type PagesFile, pagesModifiedAt } from './pages-file.ts';
import { loadSlots, saveSlots, slotsStamp } from './slot-store.ts';

/**
 * Identifies a version of pages.yaml by its content and its modification time. The time is needed because the same text
 * can mean other items, for example `order: ["01", "02"]` after another computer has renumbered the files.
 */
export const fileVersionOf = (content: Content, modifiedAt: number | undefined): string =>
  `${hashOf(content)} ${modifiedAt}`;

/** Whether a folder has a pages.yaml that holds an order, even a broken one. Another tool's file does not count. */
export const hasOrderFile = ({ content, problem }: PagesFile): boolean =>
  content !== null || (problem !== undefined && problem.code !== 'foreign-file');

interface ReadOptions extends Partial<Pick<FolderItems, 'idOf' | 'changedNames'>> {
  /** By default, all items that are not hidden count as visible. */
  isVisible?: IsVisible;
  coversAllItems?: boolean;
}

export function reconcileFolder(
  stored: FolderOrder | undefined,
  folder: Folder,
  options: ReadOptions = {},
): Reconciled {
  const { listing, file } = folder;
  const items: FolderItems = {
    listing,
    changedNames: options.changedNames,
    isVisible: options.isVisible ?? ((name) => !isHidden(folder, name)),
    idOf: options.idOf ?? ((name) => renameProofIdAt(listing.prefix + name)),
  };
  const pages = file.problem ? undefined : file.pages;
  const version = fileVersionOf(file.content, file.modifiedAt);
  const { coversAllItems } = options;
  return reconcile(stored ?? NO_SLOTS, items, { pages, version }, { now: Date.now(), coversAllItems });
}

/** A folder whose `file.pages` has been updated with the current names of renamed items. */
export interface OrderedFolder extends Folder {
  /**
   * Maps the new name to the old name, for each renamed item that the file on the disk still lists under its old name.
   */
  oldNamesByNew: OldNamesByNew;
  /**
   * The ways in which pages.yaml may list the items that the app has removed, such as `a.md` and `a`. These entries
   * match no item now, but are kept for Undo, so the window shows no warning about them.
   */
  keptEntries: ReadonlySet<string | null>;
}

export const withoutSlots = (folder: Folder): OrderedFolder => ({
  ...folder,
  oldNamesByNew: new Map(),
  keptEntries: new Set(),
});

function orderedFolder(folder: Folder, { order, oldNamesByNew, pages }: Reconciled): OrderedFolder {
  const removedNames = order.slots.filter((slot) => slot.isRemovedByJob).map(listedName);
  return {
    ...folder,
    file: pages && pages !== folder.file.pages ? { ...folder.file, pages } : folder.file,
    oldNamesByNew,
    keptEntries: new Set(removedNames.flatMap((name) => [name, baseName(name), exactEntry(name)])),
  };
}

/**
 * Reads the order, and applies the renames that the slots (the app's stored notes about each item) reveal. Unlike
 * `trackOrder`, it stores nothing.
 */
export function readOrder(stores: Stores, folder: Folder): OrderedFolder {
  const stored = hasOrderFile(folder.file) ? loadSlots(stores, folder.path) : undefined;
  return stored ? orderedFolder(folder, reconcileFolder(stored, folder)) : withoutSlots(folder);
}

/**
 * Like `readOrder`, but also stores the updated slots (each item's name, id and position), so that later renames can be
 * recognised. Nothing is stored while a job holds the folder's lock, or if a job has saved the slots since they were
 * loaded here. Otherwise the job's unfinished work would be stored as changes by another program.
 */
export function trackOrder(stores: Stores, folder: Folder, changedNames?: string[]): OrderedFolder {
  const { path, listing, file } = folder;
  if (!hasOrderFile(file)) return withoutSlots(folder);
  const stamp = slotsStamp(stores, path);
  const stored = loadSlots(stores, path);
  const reconciled = reconcileFolder(stored, folder, { changedNames });
  const { fileVersion, slots } = reconciled.order;
  const changed = changedNames && new Set(changedNames);
  for (const slot of slots)
    if (isPresent(slot) && (slot.id === undefined || !changed || changed.has(slot.name)))
      slot.id = renameProofIdAt(listing.prefix + slot.name);

  const isUnchanged =
    stamp !== undefined &&
    fileVersion === stored?.fileVersion &&
    JSON.stringify(slotsToStore(slots)) === JSON.stringify(stored.slots);
  const unlock = isUnchanged ? undefined : tryLockFolder(path);
  if (unlock) {
    const isFileUnchanged = file.problem || pagesModifiedAt(path) === file.modifiedAt;
    if (isFileUnchanged && slotsStamp(stores, path) === stamp) saveSlots(stores, path, reconciled.order);
    unlock();
  }
  return orderedFolder(folder, reconciled);
}

/**
 * Maps each of `names` to the name that the item had when the backup `versionId` of pages.yaml was made. Items that
 * were not renamed since are left out. `unwritten` holds the latest renames, which are not in pages.yaml yet.
 */
export function oldNamesAtVersion(
  { orders }: Stores,
  path: string,
  versionId: string | undefined,
  names: string[],
  unwritten: OldNamesByNew,
): OldNamesByNew {
  const newestFirst = [unwritten, ...(versionId === undefined ? [] : renamesSince(orders, path, versionId).reverse())];
  const oldNamesByNew: OldNamesByNew = new Map();
  for (const name of names) {
    let oldName = name;
    for (const batch of newestFirst) oldName = batch.get(oldName) ?? oldName;
    if (oldName !== name) oldNamesByNew.set(name, oldName);
  }
  return oldNamesByNew;
}

/** Reads a backup of the folder's pages.yaml. Items that were renamed since then appear under their current names. */
export async function readEarlierOrder(
  stores: Stores,
  folder: Folder,
  versionId: string,
): Promise<{ content: Uint8Array; pages: Pages }> {
  const content = readVersion(stores.orders, folder.path, versionId);
  const pages = await parsePages(content);
  const names = folder.listing.existingNames();
  const all = [...oldNamesAtVersion(stores, folder.path, versionId, names, readOrder(stores, folder).oldNamesByNew)];
  const { placedBy } = matchEntries(
    all.map(([, oldName]) => oldName),
    pages.entries,
  );
  const oldNamesByNew = new Map(all.filter((_, index) => placedBy[index] >= 0));
  if (oldNamesByNew.size === 0) return { content, pages };
  const isVisible = (name: string): boolean => !isHidden({ ...folder, file: { content, pages } }, name);
  const renamed = withRenames(pages, names, oldNamesByNew, isVisible, defaultExtent(names.length, pages));
  return { content: Buffer.from(pages.render(renamed)), pages: renamed };
}
