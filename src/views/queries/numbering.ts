import { OrderDirError } from '../../engine/errors.ts';
import { Flag } from '../../engine/listing.ts';
import { companionsOf, partedByOrder } from '../../engine/numbering/companions.ts';
import { oldNumbersIn } from '../../engine/numbering/old-numbers.ts';
import type { NumberingFolder, Request } from '../../shared/contract.ts';
import { countOf, type Ranges, rowsOf } from '../../shared/ranges.ts';
import type { FolderCache } from '../folders/folder-cache.ts';
import { foldersAbove } from '../rows/partial-selection.ts';
import { checkLevel, refIn } from '../rows/picking.ts';
import { lostOrderOf, showsSavedOrder } from '../rows/saved-order.ts';
import type { Level } from '../sources/level.ts';
import { levelAt, pathAt, type Rows } from '../sources/row-source.ts';
import { levelFor, subfolderPaths } from './subtrees.ts';

const MAX_NUMBERED = 200_000;

function numberingIn(level: Level, chosen: number[]): NumberingFolder {
  const { listing, path, arriving } = level.folder;
  const named = (id: number): { id: number; name: string; isFolder: boolean } => ({
    id,
    name: listing.names[id],
    isFolder: listing.has(id, Flag.folder),
  });
  const isThere = ({ name }: { name: string }): boolean => !arriving.has(name);
  const all = Array.from(level.arrangement.ids, named).filter(isThere);
  const companions = companionsOf(chosen.map(named).filter(isThere), all);
  const stemsOf = (list: typeof companions): string[] => list.map(({ stem }) => stem);
  const { areUsual, lengths } = oldNumbersIn(
    stemsOf(companions),
    chosen.length < level.visible.length ? stemsOf(companionsOf(all, all)) : undefined,
  );
  const whole = companions.map((group, at) => ({ ...group, dropped: lengths[at] }));
  const places = new Map(chosen.map((id, at) => [id, at]));
  // A sort can part companions by chance, but in a manual order that is meant.
  const groups = showsSavedOrder(level)
    ? partedByOrder(whole, ({ id }: (typeof all)[number]) => places.get(id))
    : whole;
  const numbered = new Set(groups.flatMap(({ members }) => members.map(({ item }) => item.id)));
  return {
    path,
    groups: groups.map(({ stem, members }) => ({
      stem,
      members: members.map(({ item, ending }) => ({ item: { ...item, ...refIn(level, item.id) }, ending })),
    })),
    others: all.filter(({ id }) => !numbered.has(id)).map(({ name }) => name),
    oldNumbers: { areUsual, lengths: groups.map(({ dropped }) => dropped) },
    companions: numbered.size - chosen.filter((id) => numbered.has(id)).length,
  };
}

/** The selection if it is several rows, and otherwise those of the view's own folder, by level. */
function chosenIn(rows: Rows, selection: Ranges): Map<Level, number[]> {
  if (countOf(selection) <= 1) return new Map([[rows.levels[0], [...(rows.outline?.spans[0].ids ?? rows.ids)]]]);
  const byLevel = new Map<Level, number[]>();
  for (const row of rowsOf(selection, rows.ids.length))
    if (!byLevel.get(levelAt(rows, row))?.push(rows.ids[row])) byLevel.set(levelAt(rows, row), [rows.ids[row]]);
  return byLevel;
}

/**
 * What numbering needs to know, for each folder. With `isDeep`, everything in a chosen folder is chosen too, unless
 * some rows below that folder are selected.
 */
export async function numberingOf(
  rows: Rows,
  { selection, isDeep }: Request<'numbering'>,
  cache: FolderCache,
): Promise<NumberingFolder[]> {
  if (rows.search) throw new OrderDirError('invalid', 'Search results cannot be numbered. Clear the search first.');
  if (rows.outline?.filter)
    throw new OrderDirError('invalid', 'A filtered outline cannot be numbered. Clear the filter first.');
  const chosen = chosenIn(rows, selection);
  const selectedRows = countOf(selection) > 1 ? rowsOf(selection, rows.ids.length) : [];
  const holdsSelected = foldersAbove(Array.from(selectedRows, (row) => pathAt(rows, row)));
  const found = new Map<string, NumberingFolder>();
  let count = 0;
  const add = async (level: Level, ids: number[]): Promise<void> => {
    count += ids.length;
    if (count > MAX_NUMBERED) throw new OrderDirError('too-large', 'Up to 200,000 items can be numbered at once.');
    checkLevel(level);
    // The numbers would be wrong, and its entries would no longer find the items once it is mended.
    const lost = lostOrderOf(level, rows.levels[0]);
    if (lost) throw new OrderDirError('invalid', `${lost}. Mend or remove that file first.`);
    found.set(level.folder.path, numberingIn(level, ids));
    for (const path of isDeep ? subfolderPaths(level, ids) : []) {
      if (holdsSelected.has(path)) continue;
      const inner = await levelFor(rows, path, cache);
      await add(inner, [...inner.visible]);
    }
  };
  for (const [level, ids] of chosen) if (!found.has(level.folder.path)) await add(level, ids);
  return [...found.values()];
}
