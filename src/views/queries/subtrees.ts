// Reads the subfolders of a view, including those whose items are not on screen.
import { setTimeout as delay } from 'node:timers/promises';
import { Flag } from '../../engine/listing.ts';
import { fallBackTo } from '../../engine/log.ts';
import { asManual } from '../../engine/spec.ts';
import type { Reply } from '../../shared/contract.ts';
import type { FolderCache } from '../folders/folder-cache.ts';
import { mediaDeadline } from '../folders/sort-value-loader.ts';
import type { Level } from '../sources/level.ts';
import { Branch, type TreeOrder, treeOrderOf } from '../sources/outline/branch.ts';
import { findLevel, type Rows } from '../sources/row-source.ts';

/** The limit for the folders, and for the names in one folder, that the "Move to" dialog offers. */
const MAX_DESTINATIONS = 1000;
const POLL_INTERVAL_MS = 50;

/**
 * How to sort the subfolders of a view. An outline has its own setting for all its folders. In other layouts, a
 * subfolder uses its manual order if it has one, and otherwise the view's sort.
 */
function subfolderOrder({ outline, levels: [{ spec, showHidden }] }: Rows): TreeOrder {
  return outline?.order ?? treeOrderOf(asManual(spec), spec, showHidden);
}

/**
 * Returns the sorted items of the folder at `path`. If the view does not show them already, this reads the folder and
 * waits until it is completely sorted.
 */
export async function levelFor(rows: Rows, path: string, cache: FolderCache): Promise<Level> {
  const shownLevel = rows.search ? undefined : findLevel(rows, path);
  if (shownLevel) return shownLevel;
  const branch = new Branch(path, cache, () => undefined);
  const order = subfolderOrder(rows);
  try {
    await branch.update(order, mediaDeadline());
    while (branch.progress) {
      await delay(POLL_INTERVAL_MS);
      await branch.update(order, mediaDeadline());
    }
    return branch.level as Level;
  } finally {
    branch.close();
  }
}

/** The paths of the folders among `ids`. Hidden folders are skipped, and so are links, which can point anywhere. */
export const subfolderPaths = ({ folder: { listing } }: Level, ids: Iterable<number>): string[] =>
  [...ids]
    .filter((id) => listing.has(id, Flag.folder) && !listing.has(id, Flag.link) && !listing.has(id, Flag.mayBeHidden))
    .map((id) => listing.pathOf(id));

/** Lists the view's folder and all folders below it, depth first. In a large tree, the deepest folders are left out. */
export async function foldersBelow(rows: Rows, cache: FolderCache): Promise<Reply<'foldersBelow'>> {
  const root = rows.levels[0].folder.path;
  const childrenByPath = new Map<string, string[]>([[root, []]]);
  // This loop also visits the folders that it adds to the map, so it reads the tree breadth first.
  for (const [path, children] of childrenByPath) {
    if (childrenByPath.size > MAX_DESTINATIONS) break;
    const level = await levelFor(rows, path, cache).catch(fallBackTo(undefined, 'Listing subfolders'));
    if (!level) continue;
    for (const child of subfolderPaths(level, level.visibleIds).slice(0, MAX_DESTINATIONS)) {
      children.push(child);
      childrenByPath.set(child, []);
    }
  }
  const listSubtree = (path: string, depth: number): Reply<'foldersBelow'> => [
    { path, depth },
    ...(childrenByPath.get(path) ?? []).flatMap((child) => listSubtree(child, depth + 1)),
  ];
  return listSubtree(root, 0);
}

/** The names in a folder, up to `MAX_DESTINATIONS`, in the order in which this view shows them or would show them. */
export async function firstNamesIn(rows: Rows, path: string, cache: FolderCache): Promise<string[]> {
  const { folder, visibleIds } = await levelFor(rows, path, cache);
  return Array.from(visibleIds.subarray(0, MAX_DESTINATIONS), (id) => folder.listing.names[id]);
}
