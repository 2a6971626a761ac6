// Computes the selection, the cursor and the scroll position after a view's rows have changed.
import { basename } from 'node:path';
import { Flag } from '../../engine/listing.ts';
import type { ViewPosition } from '../../shared/contract.ts';
import { countRows, type Ranges, rangesOf, rowsOf } from '../../shared/ranges.ts';
import type { FolderState } from '../folders/cached-folder.ts';
import type { Level } from '../sources/level.ts';
import { levelAt, nameAt, pathAt, type Rows } from '../sources/row-source.ts';

/** Building an index of all rows takes about as long as this many linear searches, so it is built only after them. */
const MAX_LINEAR_SEARCHES = 30;

/** Creates a function that returns the row of an item, or -1 if the item has no row. */
function createRowFinder({ ids, levels, levelIndexByRow }: Rows): (levelIndex: number, id: number) => number {
  let searchCount = 0;
  let rowsByLevel: Int32Array[] | undefined;
  return (levelIndex, id) => {
    searchCount++;
    if (searchCount <= MAX_LINEAR_SEARCHES) {
      // Ids are unique only within one folder, so skip the rows of other folders that have the same id.
      let row = ids.indexOf(id);
      while (row >= 0 && levelIndexByRow && levelIndexByRow[row] !== levelIndex) row = ids.indexOf(id, row + 1);
      return row;
    }
    if (!rowsByLevel) {
      rowsByLevel = levels.map(({ folder }) => new Int32Array(folder.listing.names.length).fill(-1));
      for (let row = 0; row < ids.length; row++) rowsByLevel[levelIndexByRow?.[row] ?? 0][ids[row]] = row;
    }
    return rowsByLevel[levelIndex][id] ?? -1;
  };
}

function idOfRenamed({ listing, oldNamesByNew }: FolderState, oldName: string): number | undefined {
  for (const [currentName, previousName] of oldNamesByNew) {
    if (previousName === oldName) return listing.idOf(currentName);
  }
  return undefined;
}

/** Finds an item of `oldFolder` in a later state of the same folder. Returns undefined if the item is gone. */
function idInNewState(oldFolder: FolderState, newFolder: FolderState, oldId: number): number | undefined {
  const oldListing = oldFolder.listing;
  const newListing = newFolder.listing;
  if (oldListing === newListing && !newListing.has(oldId, Flag.removed)) return oldId;
  const name = oldListing.names[oldId];
  const newId = newListing.idOf(name) ?? idOfRenamed(newFolder, name);
  if (newId === undefined) return undefined;
  // Several search results can have the same name, so the subfolder must match too.
  const isInSameSubfolder = (newListing.subfolders[newId] ?? '') === (oldListing.subfolders[oldId] ?? '');
  return isInSameSubfolder ? newId : undefined;
}

/** Creates a function that maps a row of `oldRows` to the same item's row in `newRows`, or to -1 if there is none. */
function createRowMapper(oldRows: Rows, newRows: Rows): (oldRow: number) => number {
  const findRow = createRowFinder(newRows);
  const newLevelIndexes = new Map<Level, number>();
  return (oldRow) => {
    const oldLevel = levelAt(oldRows, oldRow);
    let levelIndex = newLevelIndexes.get(oldLevel);
    if (levelIndex === undefined) {
      // Compare the identity too: a different folder that now has the same path must not inherit the selection.
      const { path, id } = oldLevel.folder;
      levelIndex = newRows.levels.findIndex(({ folder }) => folder.path === path && folder.id === id);
      newLevelIndexes.set(oldLevel, levelIndex);
    }
    if (levelIndex < 0) return -1;
    const newId = idInNewState(oldLevel.folder, newRows.levels[levelIndex].folder, oldRows.ids[oldRow]);
    return newId === undefined ? -1 : findRow(levelIndex, newId);
  };
}

/** Whether the old and the new rows both show all items of the same unchanged folder, and all items are selected. */
function staysFullySelected(selection: Ranges, oldRows: Rows, newRows: Rows): boolean {
  const isFullySelected = ({ ids, levels, unfilteredTotal }: Rows): boolean =>
    levels.length === 1 && ids.length === unfilteredTotal && ids.length === countRows(selection);
  return isFullySelected(oldRows) && isFullySelected(newRows) && oldRows.levels[0].folder === newRows.levels[0].folder;
}

/**
 * Translates the selection, cursor and scroll position from `oldRows` to `newRows`, so that the same items are selected
 * and visible. If the item under the cursor is gone, the cursor moves to the next item that still exists.
 */
export function carryOverPosition(position: ViewPosition, oldRows: Rows, newRows: Rows): ViewPosition {
  const { selection, cursor, anchor, top } = position;
  if (oldRows.ids === newRows.ids) return { selection, cursor, anchor, top };
  const newRowOf = createRowMapper(oldRows, newRows);
  const newRowOfThisOrNext = (start: number): number => {
    for (let row = start; row < oldRows.ids.length; row++) {
      const newRow = newRowOf(row);
      if (newRow >= 0) return newRow;
    }
    return Math.max(0, Math.min(start, newRows.ids.length - 1));
  };
  // If nothing is selected, a cursor on the first row stays on the first row, whichever item is there now.
  const newCursorRowOf = (row: number): number => (row === 0 && selection.length === 0 ? 0 : newRowOfThisOrNext(row));

  return {
    selection: staysFullySelected(selection, oldRows, newRows)
      ? selection
      : rangesOf(Int32Array.from(rowsOf(selection, oldRows.ids.length), newRowOf).sort()),
    cursor: newCursorRowOf(cursor),
    anchor: newCursorRowOf(anchor),
    top: top === 0 ? 0 : newRowOfThisOrNext(top),
  };
}

/** Selects the items at `paths`, and puts the cursor on the topmost of them. `top` is the row to scroll to. */
export function positionSelecting(rows: Rows, paths: string[], top: number): ViewPosition {
  const wantedPaths = new Set(paths);
  const wantedNames = new Set(paths.map((path) => basename(path)));
  const selectedRows: number[] = [];
  for (let row = 0; row < rows.ids.length && selectedRows.length < wantedPaths.size; row++) {
    // Test the name first, to avoid building a path for every row.
    if (wantedNames.has(nameAt(rows, row)) && wantedPaths.has(pathAt(rows, row))) selectedRows.push(row);
  }
  const cursor = selectedRows[0] ?? 0;
  const lastRow = Math.max(0, rows.ids.length - 1);
  return { selection: rangesOf(selectedRows), cursor, anchor: cursor, top: Math.min(top, lastRow) };
}
