// Turns a view's rows, and the contents of the folders among them, into a tree of items to export or to play.

import { dirname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { OrderDirError } from '../../engine/errors.ts';
import { isManual } from '../../engine/spec.ts';
import { type ExportSource, sourceOf } from '../../export/sources.ts';
import { type Message, message } from '../../messages/message.ts';
import { pathAndAncestors } from '../../shared/paths.ts';
import { type Ranges, rowsOf } from '../../shared/ranges.ts';
import type { FolderCache } from '../folders/folder-cache.ts';
import { assertFolderUnchanged } from '../rows/item-refs.ts';
import { foldersAbove, withoutPartlySelected } from '../rows/partial-selection.ts';
import { unreadableOrderMessage } from '../rows/saved-order.ts';
import type { Level } from '../sources/level.ts';
import { isFilterContext } from '../sources/outline/tree.ts';
import { pathAt, type Rows } from '../sources/row-source.ts';
import { levelFor } from './subtrees.ts';

const MAX_ITEMS = 100_000;

export interface SourceScope {
  /** All rows are used if this is absent. */
  selection?: Ranges;
  recursive?: boolean;
  /** Called for each folder whose pages.yaml cannot be read. The items of such a folder are sorted by name. */
  onUnreadableOrder?(warning: Message): void;
}

/**
 * The rows to export: the selected rows, or else all rows. In an outline, "all" means the rows that match the filter,
 * or the top-level rows if there is no filter.
 */
function chosenRows(rows: Rows, { selection }: SourceScope): number[] {
  const { ids, outline, levelIndexByRow } = rows;
  if (selection && rows.search) return [...rowsOf(withoutPartlySelected(rows, selection), ids.length)];
  const all = [...rowsOf(selection ?? [[0, ids.length]], ids.length)];
  if (selection || !outline) return all;
  return all.filter((row) => (outline.filter ? !isFilterContext(rows, outline, row) : levelIndexByRow?.[row] === 0));
}

export async function sourcesOfRows(
  rows: Rows,
  scope: SourceScope,
  cache: FolderCache,
  signal?: AbortSignal,
): Promise<ExportSource[]> {
  const [top] = rows.levels;
  let count = 0;
  assertFolderUnchanged(top);

  async function sourcesInLevel(level: Level, ids: Iterable<number>): Promise<ExportSource[]> {
    const { listing, incomingNames } = level.folder;
    const sources: ExportSource[] = [];
    const warning = unreadableOrderMessage(level, top);
    if (warning) scope.onUnreadableOrder?.(warning);
    for (const id of ids) {
      count++;
      if (count > MAX_ITEMS) throw new OrderDirError('too-large', message('export.tooManyItems', { limit: MAX_ITEMS }));
      const readChildren = scope.recursive ? () => sourcesInFolder(listing.pathOf(id)) : undefined;
      // Skip the items that a running job is still writing.
      if (!incomingNames.has(listing.names[id])) sources.push(await sourceOf(listing, id, readChildren));
    }
    return sources;
  }

  async function sourcesInFolder(path: string): Promise<ExportSource[]> {
    await setImmediate();
    signal?.throwIfAborted();
    const level = await levelFor(rows, path, cache);
    return sourcesInLevel(level, level.visibleIds);
  }

  const chosen = chosenRows(rows, scope);
  const chosenPaths = new Set(rows.outline || rows.search ? chosen.map((row) => pathAt(rows, row)) : []);
  // Search results that the user has not sorted are exported folder by folder, each folder in its own order.
  const isTree = rows.outline || (rows.search && (!rows.spec.keys || isManual(rows.spec)));
  if (!isTree) {
    const isInChosenFolder = (row: number): boolean =>
      [...pathAndAncestors(dirname(pathAt(rows, row)))].some((ancestor) => chosenPaths.has(ancestor));
    const outermost = rows.search && scope.recursive ? chosen.filter((row) => !isInChosenFolder(row)) : chosen;
    return sourcesInLevel(
      top,
      outermost.map((row) => rows.ids[row]),
    );
  }

  const ancestors = foldersAbove(chosenPaths);
  // In an outline, if a folder and some rows inside it are selected, only those rows are exported.
  const takesWholeFolders = scope.recursive && !(rows.outline && scope.selection);

  /** The tree below `folder`, reduced to the chosen items and the folders that contain them. */
  async function chosenTreeIn(folder: string): Promise<ExportSource[]> {
    const level = await levelFor(rows, folder, cache);
    const sources: ExportSource[] = [];
    for (const id of level.visibleIds) {
      const path = level.folder.listing.pathOf(id);
      if (chosenPaths.has(path) && (takesWholeFolders || !ancestors.has(path)))
        sources.push(...(await sourcesInLevel(level, [id])));
      else if (ancestors.has(path)) sources.push({ path, children: await chosenTreeIn(path) });
    }
    return sources;
  }

  let sources = await chosenTreeIn(top.folder.path);
  // Drop parent folders that only wrap the chosen items. For example, if only a/b/x and a/b/y were chosen, export x and
  // y without the folders a and b.
  while (sources.length === 1 && sources[0].children && !chosenPaths.has(sources[0].path))
    sources = sources[0].children;
  return sources;
}
