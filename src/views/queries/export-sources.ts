// A view's rows, and what is below them, as the items of an export or of a player's queue.

import { dirname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { OrderDirError } from '../../engine/errors.ts';
import { isManual } from '../../engine/spec.ts';
import { type Source, sourceOf } from '../../export/sources.ts';
import { lineageOf } from '../../shared/paths.ts';
import { type Ranges, rowsOf } from '../../shared/ranges.ts';
import type { FolderCache } from '../folders/folder-cache.ts';
import { foldersAbove, withoutPartlySelected } from '../rows/partial-selection.ts';
import { checkLevel } from '../rows/picking.ts';
import { lostOrderOf } from '../rows/saved-order.ts';
import type { Level } from '../sources/level.ts';
import { isContext } from '../sources/outline/tree.ts';
import { pathAt, type Rows } from '../sources/row-source.ts';
import { levelFor } from './subtrees.ts';

const MAX_ITEMS = 100_000;

export interface Scope {
  /** Without one, all rows. */
  selection?: Ranges;
  recursive?: boolean;
  /** Hears of each folder whose items come by name, as its saved order cannot be read. */
  onLostOrder?(message: string): void;
}

function chosenRows(rows: Rows, { selection }: Scope): number[] {
  const { ids, outline, levelOf } = rows;
  if (selection && rows.search) return [...rowsOf(withoutPartlySelected(rows, selection), ids.length)];
  const all = [...rowsOf(selection ?? [[0, ids.length]], ids.length)];
  if (selection || !outline) return all;
  return all.filter((row) => (outline.filter ? !isContext(rows, outline, row) : levelOf?.[row] === 0));
}

export async function sourcesOf(rows: Rows, scope: Scope, cache: FolderCache, signal?: AbortSignal): Promise<Source[]> {
  const [top] = rows.levels;
  let count = 0;
  checkLevel(top);

  async function listed(level: Level, ids: Iterable<number>): Promise<Source[]> {
    const { listing, arriving } = level.folder;
    const sources: Source[] = [];
    const lost = lostOrderOf(level, top);
    if (lost) scope.onLostOrder?.(lost);
    for (const id of ids) {
      if (++count > MAX_ITEMS)
        throw new OrderDirError(
          'too-large',
          'There are more than 100,000 items. Choose fewer, or use “orderdir export”',
        );
      const enter = scope.recursive ? () => below(listing.pathOf(id)) : undefined;
      if (!arriving.has(listing.names[id])) sources.push(await sourceOf(listing, id, enter));
    }
    return sources;
  }

  async function below(path: string): Promise<Source[]> {
    await setImmediate();
    signal?.throwIfAborted();
    const level = await levelFor(rows, path, cache);
    return listed(level, level.visible);
  }

  const chosen = chosenRows(rows, scope);
  const paths = new Set(rows.outline || rows.search ? chosen.map((row) => pathAt(rows, row)) : []);
  // Search results that nobody has sorted would mix their folders.
  const isTree = rows.outline || (rows.search && (!rows.spec.keys || isManual(rows.spec)));
  if (!isTree) {
    const isInChosen = (row: number): boolean =>
      [...lineageOf(dirname(pathAt(rows, row)))].some((above) => paths.has(above));
    const outermost = rows.search && scope.recursive ? chosen.filter((row) => !isInChosen(row)) : chosen;
    return listed(
      top,
      outermost.map((row) => rows.ids[row]),
    );
  }

  const holders = foldersAbove(paths);
  // In an outline, a selected folder with selected rows below it stands only for those rows.
  const takesWholeFolders = scope.recursive && !(rows.outline && scope.selection);
  async function pruned(folder: string): Promise<Source[]> {
    const level = await levelFor(rows, folder, cache);
    const sources: Source[] = [];
    for (const id of level.visible) {
      const path = level.folder.listing.pathOf(id);
      if (paths.has(path) && (takesWholeFolders || !holders.has(path))) sources.push(...(await listed(level, [id])));
      else if (holders.has(path)) sources.push({ path, children: await pruned(path) });
    }
    return sources;
  }

  let sources = await pruned(top.folder.path);
  while (sources.length === 1 && sources[0].children && !paths.has(sources[0].path)) sources = sources[0].children;
  return sources;
}
