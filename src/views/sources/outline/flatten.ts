// Turns an outline's tree of loaded folders into a flat list of rows.
import { filterIds } from '../../../engine/filter.ts';
import { Flag, selectIds } from '../../../engine/listing.ts';
import type { Level } from '../level.ts';
import type { Rows } from '../row-source.ts';
import type { Branch } from './branch.ts';

/** Which rows of an outline belong to one expanded folder. Each such folder has an index in `Rows.levels`. */
export interface LevelSpan {
  /** The index of the parent folder in `Rows.levels`, or -1 for the outline's top folder. */
  parent: number;
  /** The indexes of the expanded subfolders in `Rows.levels`. */
  children: number[];
  /** The row that shows the folder itself, or -1 for the outline's top folder. Its items start in the next row. */
  folderRow: number;
  /** The first row after the folder's items and everything that is expanded below them. */
  endRow: number;
  depth: number;
  /** The ids of the items directly in this folder that have a row. */
  ids: Uint32Array;
}

/** The items of a folder and its subfolders that have rows, after filtering and collapsing. */
interface VisibleTree {
  level: Level;
  ids: Uint32Array;
  /** The expanded subfolders, by id. */
  expanded: ReadonlyMap<number, VisibleTree>;
}

const NOTHING_EXPANDED: VisibleTree['expanded'] = new Map();

/**
 * Applies the filter to a folder and its loaded subfolders. `isExpanded` returns the user's choice for a folder.
 * Without such a choice, a folder is expanded if it contains a match.
 */
export function visibleTreeOf(
  branch: Branch,
  filter: string,
  isExpanded: (path: string) => boolean | undefined,
): VisibleTree {
  const level = branch.level as Level;
  if (!filter && branch.children.size === 0) return { level, ids: level.visibleIds, expanded: NOTHING_EXPANDED };
  const { listing } = level.folder;
  const expanded = new Map<number, VisibleTree>();
  const foldersWithMatches: number[] = [];
  for (const [id, child] of branch.children) {
    if (!child.level) continue;
    const childTree = visibleTreeOf(child, filter, isExpanded);
    const hasMatches = childTree.ids.length > 0;
    if (hasMatches) foldersWithMatches.push(id);
    if (isExpanded(child.path) ?? hasMatches) {
      // If the user expands a folder that contains no match, show all its items instead of none.
      expanded.set(id, filter && !hasMatches ? visibleTreeOf(child, '', isExpanded) : childTree);
    }
  }
  const matches = filterIds(listing, level.visibleIds, filter);
  if (!filter || foldersWithMatches.length === 0) return { level, ids: matches, expanded };
  const hasRow = new Uint8Array(listing.names.length);
  for (const id of matches) hasRow[id] = 1;
  for (const id of foldersWithMatches) hasRow[id] = 1;
  return { level, ids: selectIds(level.visibleIds, hasRow, 1, 1), expanded };
}

/** Lists the rows depth first: the items of an expanded folder come directly after the folder's own row. */
export function flatten(root: VisibleTree): Pick<Rows, 'levels' | 'ids' | 'levelIndexByRow'> & { spans: LevelSpan[] } {
  const levels: Level[] = [];
  const spans: LevelSpan[] = [];
  /** Each chunk is a series of consecutive rows whose items are in the same folder. */
  const chunks: { levelIndex: number; ids: Uint32Array }[] = [];
  let rowCount = 0;

  function addLevel({ level, ids, expanded }: VisibleTree, parent: number, depth: number): void {
    const levelIndex = levels.length;
    const span: LevelSpan = { parent, children: [], folderRow: rowCount - 1, endRow: 0, depth, ids };
    levels.push(level);
    spans.push(span);
    spans[parent]?.children.push(levelIndex);
    let chunkStart = 0;
    const addChunkUpTo = (end: number): void => {
      const length = end - chunkStart;
      chunks.push({ levelIndex, ids: length === ids.length ? ids : ids.subarray(chunkStart, end) });
      rowCount += length;
      chunkStart = end;
    };
    for (let index = 0; expanded.size > 0 && index < ids.length; index++) {
      const child = level.folder.listing.has(ids[index], Flag.folder) && expanded.get(ids[index]);
      if (!child) continue;
      addChunkUpTo(index + 1);
      addLevel(child, levelIndex, depth + 1);
    }
    addChunkUpTo(ids.length);
    span.endRow = rowCount;
  }
  addLevel(root, -1, 0);

  const ids = new Uint32Array(rowCount);
  const levelIndexByRow = new Uint32Array(rowCount);
  let row = 0;
  for (const chunk of chunks) {
    ids.set(chunk.ids, row);
    levelIndexByRow.fill(chunk.levelIndex, row, row + chunk.ids.length);
    row += chunk.ids.length;
  }
  return { levels, ids, levelIndexByRow, spans };
}
