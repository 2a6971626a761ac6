// Collects the items for the Numbering dialog. "Companions" are files that share one number, such as a.jpg and a.xmp.
import { OrderDirError } from '../../engine/errors.ts';
import { Flag } from '../../engine/listing.ts';
import { companionsOf, splitGroupsByOrder } from '../../engine/numbering/companions.ts';
import { oldNumbersIn } from '../../engine/numbering/old-numbers.ts';
import { message, sentences } from '../../messages/message.ts';
import type { NumberingFolder, Request } from '../../shared/contract.ts';
import { countRows, type Ranges, rowsOf } from '../../shared/ranges.ts';
import type { FolderCache } from '../folders/folder-cache.ts';
import { assertFolderUnchanged, itemRefIn } from '../rows/item-refs.ts';
import { foldersAbove } from '../rows/partial-selection.ts';
import { showsSavedOrder, unreadableOrderMessage } from '../rows/saved-order.ts';
import type { Level } from '../sources/level.ts';
import { idsByLevel, pathsAt, type Rows } from '../sources/row-source.ts';
import { levelFor, subfolderPaths } from './subtrees.ts';

const MAX_ITEMS = 200_000;

interface ListedItem {
  id: number;
  name: string;
  isFolder: boolean;
}

/** The items with these ids, except those that are still being copied. */
function completeItems({ folder: { listing, incomingNames } }: Level, ids: Iterable<number>): ListedItem[] {
  const items = Array.from(ids, (id) => ({ id, name: listing.names[id], isFolder: listing.has(id, Flag.folder) }));
  return items.filter(({ name }) => !incomingNames.has(name));
}

const stemsOf = (groups: { stem: string }[]): string[] => groups.map(({ stem }) => stem);

function describeFolder(level: Level, chosenIds: number[]): NumberingFolder {
  const allItems = completeItems(level, level.arrangement.ids);
  const companions = companionsOf(completeItems(level, chosenIds), allItems);
  const allStems = chosenIds.length < level.visibleIds.length ? stemsOf(companionsOf(allItems, allItems)) : undefined;
  const { mostAreNumbered, lengths } = oldNumbersIn(stemsOf(companions), allStems);
  const unsplitGroups = companions.map((group, index) => ({ ...group, oldNumberLength: lengths[index] }));
  const indexById = new Map(chosenIds.map((id, index) => [id, index]));
  // Files that belong together, such as a.jpg and a.xmp, get separate numbers if the user has moved them apart in the
  // manual order. In any other sort they always share a number.
  const groups = showsSavedOrder(level)
    ? splitGroupsByOrder(unsplitGroups, ({ id }: ListedItem) => indexById.get(id))
    : unsplitGroups;
  const numberedIds = new Set(groups.flatMap(({ members }) => members.map(({ item }) => item.id)));
  return {
    path: level.folder.path,
    groups: groups.map(({ stem, members }) => ({
      stem,
      members: members.map(({ item, ending }) => ({ item: { ...item, ...itemRefIn(level, item.id) }, ending })),
    })),
    otherNames: allItems.filter(({ id }) => !numberedIds.has(id)).map(({ name }) => name),
    oldNumbers: { mostAreNumbered, lengths: groups.map(({ oldNumberLength }) => oldNumberLength) },
    companionCount: numberedIds.size - chosenIds.filter((id) => numberedIds.has(id)).length,
  };
}

/**
 * The ids of the items to number, by folder: the selected rows if there are at least two, and otherwise all rows
 * directly in the view's own folder.
 */
function chosenIdsByLevel(rows: Rows, selection: Ranges): Map<Level, number[]> {
  if (countRows(selection) > 1) return idsByLevel(rows, rowsOf(selection, rows.ids.length));
  const rootIds = rows.outline?.spans[0].ids ?? rows.ids;
  return new Map([[rows.levels[0], [...rootIds]]]);
}

/**
 * Describes each folder that has items to number. If the request includes subfolders, everything inside a chosen folder
 * is numbered too. But if some rows inside that folder are selected, only those rows are.
 */
export async function foldersToNumber(
  rows: Rows,
  { selection, includesSubfolders }: Request<'numbering'>,
  cache: FolderCache,
): Promise<NumberingFolder[]> {
  if (rows.search) throw new OrderDirError('invalid', message('view.numbering.search'));
  if (rows.outline?.filter) throw new OrderDirError('invalid', message('view.numbering.filteredOutline'));
  const foldersWithSelected = foldersAbove(countRows(selection) > 1 ? pathsAt(rows, selection) : []);
  const folders = new Map<string, NumberingFolder>();
  let itemCount = 0;

  async function addFolder(level: Level, ids: number[]): Promise<void> {
    itemCount += ids.length;
    if (itemCount > MAX_ITEMS) {
      throw new OrderDirError('too-large', message('view.numbering.tooMany', { max: MAX_ITEMS }));
    }
    assertFolderUnchanged(level);
    // With a broken pages.yaml, the numbers would follow the wrong order, and pages.yaml would keep the old names.
    const orderError = unreadableOrderMessage(level, rows.levels[0]);
    if (orderError) throw new OrderDirError('invalid', sentences(orderError, message('view.numbering.fixOrderFirst')));
    folders.set(level.folder.path, describeFolder(level, ids));
    if (!includesSubfolders) return;
    for (const path of subfolderPaths(level, ids)) {
      if (foldersWithSelected.has(path)) continue;
      const subfolder = await levelFor(rows, path, cache);
      await addFolder(subfolder, [...subfolder.visibleIds]);
    }
  }

  for (const [level, ids] of chosenIdsByLevel(rows, selection)) {
    if (!folders.has(level.folder.path)) await addFolder(level, ids);
  }
  return [...folders.values()];
}
