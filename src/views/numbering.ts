import { OrderDirError } from '../engine/errors.ts';
import { Flag } from '../engine/listing.ts';
import { companionsOf } from '../engine/numbering/companions.ts';
import { oldNumbersIn } from '../engine/numbering/old-numbers.ts';
import type { NumberingFolder } from '../shared/contract.ts';
import { type Ranges, rowsOf } from '../shared/ranges.ts';
import type { Level } from './level.ts';
import { checkLevel, refIn } from './picking.ts';
import { levelAt, type Rows } from './row-source.ts';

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
  const groups = companionsOf(chosen.map(named).filter(isThere), all);
  const stemsOf = (list: typeof groups): string[] => list.map(({ stem }) => stem);
  const numbered = new Set(groups.flatMap(({ members }) => members.map(({ item }) => item.id)));
  return {
    path,
    groups: groups.map(({ stem, members }) => ({
      stem,
      members: members.map(({ item, ending }) => ({ item: { ...item, ...refIn(level, item.id) }, ending })),
    })),
    others: all.filter(({ id }) => !numbered.has(id)).map(({ name }) => name),
    oldNumbers: oldNumbersIn(
      stemsOf(groups),
      chosen.length < level.visible.length ? stemsOf(companionsOf(all, all)) : undefined,
    ),
    companions: numbered.size - chosen.filter((id) => numbered.has(id)).length,
  };
}

/** What numbering the selected rows needs to know, for each of their folders. */
export function numberingOf(rows: Rows, selection: Ranges): NumberingFolder[] {
  if (rows.search) throw new OrderDirError('invalid', 'Search results cannot be numbered. Clear the search first.');
  const byLevel = new Map<Level, number[]>();
  let count = 0;
  for (const row of rowsOf(selection, rows.ids.length)) {
    if (++count > MAX_NUMBERED) throw new OrderDirError('too-large', 'Up to 200,000 items can be numbered at once.');
    const level = levelAt(rows, row);
    if (byLevel.get(level)?.push(rows.ids[row])) continue;
    checkLevel(level);
    byLevel.set(level, [rows.ids[row]]);
  }
  return Array.from(byLevel, ([level, ids]) => numberingIn(level, ids));
}
