import { Flag } from '../../engine/listing.ts';
import type { Place } from '../../shared/contract.ts';
import { countOf, type Ranges, rangesOf, rowsOf } from '../../shared/ranges.ts';
import type { Revision } from './revision.ts';

/** So many searches through a million ids take as long as indexing them. */
const SEARCHES_WITHOUT_INDEX = 30;

function rowFinder({ ids, folder }: Revision): (id: number) => number {
  let searches = 0;
  let rowOfId: Int32Array | undefined;
  return (id) => {
    if (++searches <= SEARCHES_WITHOUT_INDEX) return ids.indexOf(id);
    if (!rowOfId) {
      rowOfId = new Int32Array(folder.listing.names.length).fill(-1);
      for (let row = 0; row < ids.length; row++) rowOfId[ids[row]] = row;
    }
    return rowOfId[id] ?? -1;
  };
}

/** Finds the same items in a later revision. The cursor of an item that is gone passes to the next one. */
export function carryPlace(place: Place, from: Revision, to: Revision): Place {
  if (from.ids === to.ids)
    return { selection: place.selection, cursor: place.cursor, anchor: place.anchor, top: place.top };
  const [before, after] = [from.folder.listing, to.folder.listing];
  const rowOf = rowFinder(to);
  const newNames = new Map(Array.from(to.folder.renames, ([name, former]) => [former, name]));
  const carry = (row: number): number => {
    const id = from.ids[row];
    if (before === after && !after.has(id, Flag.removed)) return rowOf(id);
    const name = before.names[id];
    const same = after.idOf(name) ?? after.idOf(newNames.get(name) ?? '');
    // Among search results, many items can have one name.
    return same === undefined || (after.subfolders[same] ?? '') !== (before.subfolders[id] ?? '') ? -1 : rowOf(same);
  };
  const nearest = (start: number): number => {
    for (let row = start; row < from.ids.length; row++) {
      const found = carry(row);
      if (found >= 0) return found;
    }
    return Math.max(0, Math.min(start, to.ids.length - 1));
  };

  const keepsAll =
    before === after && from.ids.length === to.ids.length && from.folder === to.folder && from.filter === to.filter;
  const selection: Ranges =
    keepsAll && countOf(place.selection) === from.ids.length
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

/** Selects the items at `paths` from the folder, with the cursor on the first. */
export function landingPlace({ ids, folder: { listing } }: Revision, paths: string[], top: number): Place {
  const wanted = new Set(paths);
  const rows: number[] = [];
  for (let row = 0; row < ids.length && rows.length < wanted.size; row++)
    if (wanted.has(listing.relativePath(ids[row]))) rows.push(row);
  const cursor = rows[0] ?? 0;
  return { selection: rangesOf(rows), cursor, anchor: cursor, top: Math.min(top, Math.max(0, ids.length - 1)) };
}
