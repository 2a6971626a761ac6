// Finding the selection, the cursor and the top row again in a later revision.
import { basename } from 'node:path';
import { Flag } from '../../engine/listing.ts';
import type { Place } from '../../shared/contract.ts';
import { countOf, type Ranges, rangesOf, rowsOf } from '../../shared/ranges.ts';
import type { Level } from '../sources/level.ts';
import { levelAt, nameAt, pathAt, type Rows } from '../sources/row-source.ts';

/** So many searches through a million ids take as long as indexing them. */
const SEARCHES_WITHOUT_INDEX = 30;

/** Gives the row of an item of a level, or -1. */
function rowFinder({ ids, levels, levelOf }: Rows): (level: number, id: number) => number {
  let searches = 0;
  let rowsByLevel: Int32Array[] | undefined;
  return (level, id) => {
    if (++searches <= SEARCHES_WITHOUT_INDEX) {
      let row = ids.indexOf(id);
      while (row >= 0 && levelOf && levelOf[row] !== level) row = ids.indexOf(id, row + 1);
      return row;
    }
    if (!rowsByLevel) {
      rowsByLevel = levels.map(({ folder }) => new Int32Array(folder.listing.names.length).fill(-1));
      for (let row = 0; row < ids.length; row++) rowsByLevel[levelOf?.[row] ?? 0][ids[row]] = row;
    }
    return rowsByLevel[level][id] ?? -1;
  };
}

/** Gives the id that an item of one level has in the same folder's later one. */
function idInLater({ folder: { listing: before } }: Level, { folder }: Level, id: number): number | undefined {
  const after = folder.listing;
  if (before === after && !after.has(id, Flag.removed)) return id;
  const name = before.names[id];
  const same = after.idOf(name) ?? after.idOf([...folder.renames].find(([, former]) => former === name)?.[0] ?? '');
  // Among search results, many items can have one name.
  return same === undefined || (after.subfolders[same] ?? '') !== (before.subfolders[id] ?? '') ? undefined : same;
}

/** The cursor of an item that is gone passes to the next one. Nothing is carried into another folder of the same path. */
export function carryPlace(place: Place, from: Rows, to: Rows): Place {
  if (from.ids === to.ids)
    return { selection: place.selection, cursor: place.cursor, anchor: place.anchor, top: place.top };
  const rowOf = rowFinder(to);
  const later = new Map<Level, number | undefined>();
  const indexOfLater = (level: Level): number | undefined => {
    const { path, id } = level.folder;
    if (!later.has(level))
      later.set(
        level,
        to.levels.findIndex(({ folder }) => folder.path === path && folder.id === id),
      );
    return later.get(level) === -1 ? undefined : later.get(level);
  };
  const carry = (row: number): number => {
    const at = indexOfLater(levelAt(from, row));
    const id = at === undefined ? undefined : idInLater(levelAt(from, row), to.levels[at], from.ids[row]);
    return at === undefined || id === undefined ? -1 : rowOf(at, id);
  };
  const nearest = (start: number): number => {
    for (let row = start; row < from.ids.length; row++) {
      const found = carry(row);
      if (found >= 0) return found;
    }
    return Math.max(0, Math.min(start, to.ids.length - 1));
  };

  const showsAll = ({ ids, levels, unfilteredTotal }: Rows): boolean =>
    levels.length === 1 && ids.length === unfilteredTotal && ids.length === countOf(place.selection);
  const selection: Ranges =
    showsAll(from) && showsAll(to) && from.levels[0].folder === to.levels[0].folder
      ? place.selection
      : rangesOf(Int32Array.from(rowsOf(place.selection, from.ids.length), carry).sort());
  const follows = (row: number): number => (row === 0 && place.selection.length === 0 ? 0 : nearest(row));
  return {
    selection,
    cursor: follows(place.cursor),
    anchor: follows(place.anchor),
    top: place.top === 0 ? 0 : nearest(place.top),
  };
}

/** Selects the items at `paths`, with the cursor on the first. */
export function landingPlace(rows: Rows, paths: string[], top: number): Place {
  const wanted = new Set(paths);
  const names = new Set(paths.map((path) => basename(path)));
  const found: number[] = [];
  for (let row = 0; row < rows.ids.length && found.length < wanted.size; row++)
    if (names.has(nameAt(rows, row)) && wanted.has(pathAt(rows, row))) found.push(row);
  const cursor = found[0] ?? 0;
  return { selection: rangesOf(found), cursor, anchor: cursor, top: Math.min(top, Math.max(0, rows.ids.length - 1)) };
}
