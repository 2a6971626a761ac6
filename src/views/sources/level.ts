import { isPartialCopyName } from '../../disk/fs/names.ts';
import { type SortedFolder, sortFolder, visibleIds } from '../../disk/read/folder.ts';
import { Flag, selectIds } from '../../engine/listing.ts';
import { needsStats } from '../../engine/sort/criteria.ts';
import { updateOrder } from '../../engine/sort/sort-listing.ts';
import { asManual, isManual, type JsonSpec, needsMedia } from '../../engine/spec.ts';
import type { FolderState } from '../folders/cached-folder.ts';

/**
 * With more changed items than this, sorting everything again is faster than inserting each item into the old order.
 */
const MAX_INCREMENTAL_CHANGES = 2000;

/**
 * The sorted items of one folder in a view. A list has a single `Level`. An outline, which shows a tree, has
 * another for each expanded subfolder.
 */
export interface Level {
  folder: FolderState;
  spec: JsonSpec;
  showHidden: boolean;
  arrangement: SortedFolder;
  /** The ids of the items in order, before the filter is applied. Hidden items are included only with `showHidden`. */
  visibleIds: Uint32Array;
  /**
   * The counters of `folder.listing` at the time of sorting. They tell a later update which items are new or changed.
   */
  listingStamp: { version: number; itemCount: number; valueChangeCount: number };
}

/**
 * The sort that is used while sizes, dates or tags are still loading: the manual order if chosen, otherwise by name.
 */
export const specWhileLoading = (spec: JsonSpec): JsonSpec => ({
  ...spec,
  keys: isManual(spec) ? asManual(spec).keys : undefined,
  folderKeys: undefined,
  groupBy: undefined,
});

/**
 * Removes hidden items from `ids`, unless `showHidden` is set. The temporary file of an unfinished copy is always
 * removed, because that copy already has a row under its final name.
 */
export function idsToShow(folder: FolderState, ids: Uint32Array, showHidden: boolean): Uint32Array {
  if (!showHidden) return visibleIds(folder, ids, false);
  const { listing } = folder;
  const isTemporary = new Uint8Array(listing.names.length);
  for (const id of listing.idsWhere(Flag.mayBeHidden, Flag.mayBeHidden)) {
    isTemporary[id] = Number(isPartialCopyName(listing.names[id]));
  }
  return selectIds(ids, isTemporary, 1, 0);
}

/** Updates the previous order for the items that have changed since. Returns undefined if a full sort is needed. */
function updateArrangement(previous: Level, folder: FolderState, spec: JsonSpec): SortedFolder | undefined {
  const { listing } = folder;
  const { arrangement, listingStamp } = previous;
  const changedIds =
    needsStats(spec) || needsMedia(spec) ? listing.changedIds.slice(listingStamp.valueChangeCount) : [];
  const isUnchanged = previous.folder === folder && listingStamp.version === listing.version && changedIds.length === 0;
  if (isUnchanged) return arrangement;
  // In a manual order, or with rules that pin items, a change to one item can move other items.
  if (isManual(spec) || spec.rules?.length) return undefined;
  const addedCount = listing.names.length - listingStamp.itemCount;
  if (addedCount + changedIds.length > MAX_INCREMENTAL_CHANGES) return undefined;
  const addedIds = Array.from({ length: addedCount }, (_, offset) => listingStamp.itemCount + offset);
  const idsToInsert = [...new Set([...addedIds, ...changedIds])];
  return { ...arrangement, ids: updateOrder(listing, arrangement.ids, idsToInsert, arrangement.criteria) };
}

/**
 * Sorts a folder whose sizes, dates or tags are already loaded. The `previous` result is reused or updated if possible.
 */
export async function buildLevel(
  folder: FolderState,
  spec: JsonSpec,
  showHidden: boolean,
  previous?: Level,
): Promise<Level> {
  const { listing } = folder;
  // Groups by date, such as "Today", depend on the current time, so they are always computed again.
  const canUpdate = previous?.folder.listing === listing && previous.spec === spec && spec.groupBy !== 'mtime';
  const listingStamp = {
    version: listing.version,
    itemCount: listing.names.length,
    valueChangeCount: listing.changedIds.length,
  };
  const updated = canUpdate ? updateArrangement(previous, folder, spec) : undefined;
  const arrangement = updated ?? (await sortFolder(folder, spec));
  if (arrangement === previous?.arrangement && showHidden === previous.showHidden) return previous;
  const visible = idsToShow(folder, arrangement.ids, showHidden);
  return { folder, spec, showHidden, arrangement, visibleIds: visible, listingStamp };
}

/**
 * Creates a function that returns the same object for as long as it is given equal sort settings. Callers can then
 * detect a change of sort with `===`.
 */
export function createSpecInterner(): (spec: JsonSpec) => JsonSpec {
  let previous: { spec: JsonSpec; json: string } | undefined;
  return (spec) => {
    const json = JSON.stringify(spec);
    if (previous?.json !== json) previous = { spec, json };
    return previous.spec;
  };
}
