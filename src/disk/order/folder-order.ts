// A folder's manual order as the app sees it: pages.yaml, with the renames that the file does not know yet.

import { baseName } from '../../engine/names/split.ts';
import { exactEntry, type Pages } from '../../engine/pages/model.ts';
import { parsePages } from '../../engine/pages/parse.ts';
import { usualExtent } from '../../engine/pages/plan.ts';
import { matchEntries } from '../../engine/pages/resolve.ts';
import { type FolderItems, type Reconciled, reconcile } from '../../engine/slots/reconcile.ts';
import { type Renames, withRenames } from '../../engine/slots/render.ts';
import { type FolderOrder, isPresent, listedName, NO_SLOTS, slotsToStore } from '../../engine/slots/slot.ts';
import type { Stores } from '../app-data/stores.ts';
import { renameProofIdAt } from '../fs/identity.ts';
import { type Folder, isHidden } from '../read/folder.ts';
import { tryLockFolder } from './folder-lock.ts';
import { hashOf, readVersion, renamesSince } from './order-versions.ts';
import { type Content, type PagesFile, pagesModifiedAt } from './pages-file.ts';
import { loadSlots, saveSlots, slotsStamp } from './slot-store.ts';

/** The time counts too: after a numbering on another computer, the file can have the same text and mean other items. */
export const fileVersionOf = (content: Content, modifiedAt: number | undefined): string =>
  `${hashOf(content)} ${modifiedAt}`;

/** Whether a folder has a pages.yaml that is ours, even if it is broken now. */
export const hasOrderFile = ({ content, problem }: PagesFile): boolean =>
  content !== null || (problem !== undefined && problem.code !== 'foreign-file');

interface ReadOptions extends Partial<Pick<FolderItems, 'idOf' | 'changedNames' | 'isSeen'>> {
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
    isSeen: options.isSeen ?? ((name) => !isHidden(folder, name)),
    idOf: options.idOf ?? ((name) => renameProofIdAt(listing.prefix + name)),
  };
  const pages = file.problem ? undefined : file.pages;
  const version = fileVersionOf(file.content, file.modifiedAt);
  const { coversAllItems } = options;
  return reconcile(stored ?? NO_SLOTS, items, { pages, version }, { now: Date.now(), coversAllItems });
}

/** A folder whose `file` places the renamed items too. */
export interface OrderedFolder extends Folder {
  renames: Renames;
  /** The entries that are kept for items which the user has removed. They need no warning. */
  keptEntries: ReadonlySet<string | null>;
}

export const withoutSlots = (folder: Folder): OrderedFolder => ({
  ...folder,
  renames: new Map(),
  keptEntries: new Set(),
});

function orderedFolder(folder: Folder, { order, renames, pages }: Reconciled): OrderedFolder {
  const removedNames = order.slots.filter((slot) => slot.isRemovedByJob).map(listedName);
  return {
    ...folder,
    file: pages && pages !== folder.file.pages ? { ...folder.file, pages } : folder.file,
    renames,
    keptEntries: new Set(removedNames.flatMap((name) => [name, baseName(name), exactEntry(name)])),
  };
}

/** Reads the order, and stores nothing. */
export function readOrder(stores: Stores, folder: Folder): OrderedFolder {
  const stored = hasOrderFile(folder.file) ? loadSlots(stores, folder.path) : undefined;
  return stored ? orderedFolder(folder, reconcileFolder(stored, folder)) : withoutSlots(folder);
}

/**
 * Reads the order, and stores the slots for the next reading. They are not stored while a job holds the folder's lock,
 * or if it has written since they were read: half of its work would be taken for another program's.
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

  const isAsStored =
    stamp !== '' &&
    fileVersion === stored?.fileVersion &&
    JSON.stringify(slotsToStore(slots)) === JSON.stringify(stored.slots);
  const unlock = isAsStored ? undefined : tryLockFolder(path);
  if (unlock) {
    const isFileAsRead = file.problem || pagesModifiedAt(path) === file.modifiedAt;
    if (isFileAsRead && slotsStamp(stores, path) === stamp) saveSlots(stores, path, reconciled.order);
    unlock();
  }
  return orderedFolder(folder, reconciled);
}

/** From each of `names` that was renamed after a kept version, to the name that it had then. */
export function renamesSinceVersion(
  { orders }: Stores,
  path: string,
  id: string | undefined,
  names: string[],
  unwritten: Renames,
): Renames {
  const newestFirst = [unwritten, ...(id === undefined ? [] : renamesSince(orders, path, id).reverse())];
  const renames: Renames = new Map();
  for (const name of names) {
    const oldName = newestFirst.reduce((later, batch) => batch.get(later) ?? later, name);
    if (oldName !== name) renames.set(name, oldName);
  }
  return renames;
}

/** A kept version of the order, in which the items that were renamed since have their present names. */
export async function readEarlierOrder(
  stores: Stores,
  folder: Folder,
  id: string,
): Promise<{ content: Uint8Array; pages: Pages }> {
  const content = readVersion(stores.orders, folder.path, id);
  const pages = await parsePages(content);
  const names = folder.listing.presentNames();
  const all = [...renamesSinceVersion(stores, folder.path, id, names, readOrder(stores, folder).renames)];
  const { placedBy } = matchEntries(
    all.map(([, oldName]) => oldName),
    pages.entries,
  );
  const renames = new Map(all.filter((_, index) => placedBy[index] >= 0));
  if (renames.size === 0) return { content, pages };
  const isSeen = (name: string): boolean => !isHidden({ ...folder, file: { content, pages } }, name);
  const renamed = withRenames(pages, names, renames, isSeen, usualExtent(names.length, pages));
  return { content: Buffer.from(pages.render(renamed)), pages: renamed };
}
