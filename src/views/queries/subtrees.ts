// Reading the folders below a view's rows, whether or not they are shown.
import { setTimeout as delay } from 'node:timers/promises';
import { Flag } from '../../engine/listing.ts';
import { fallBackTo } from '../../engine/log.ts';
import { asManual } from '../../engine/spec.ts';
import type { Reply } from '../../shared/contract.ts';
import type { FolderCache } from '../folders/folder-cache.ts';
import type { Level } from '../sources/level.ts';
import { Branch, type TreeOrder, treeOrderOf } from '../sources/outline/branch.ts';
import { mediaDeadline, type Rows } from '../sources/row-source.ts';

const MAX_DESTINATIONS = 1000;
const RETRY_MS = 50;

/** An outline has its own. Below a list, a saved order holds wherever there is one. */
function orderBelow({ outline, levels: [{ spec, showHidden }] }: Rows): TreeOrder {
  return outline?.order ?? treeOrderOf(asManual(spec), spec, showHidden);
}

/** A folder in its final order, as it is or would be shown. */
export async function levelFor(rows: Rows, path: string, cache: FolderCache): Promise<Level> {
  const shown = rows.search ? undefined : rows.levels.find(({ folder }) => folder.path === path);
  if (shown) return shown;
  const [branch, order] = [new Branch(path, cache, () => undefined), orderBelow(rows)];
  try {
    await branch.update(order, mediaDeadline());
    while (branch.progress) await delay(RETRY_MS).then(() => branch.update(order, mediaDeadline()));
    return branch.level as Level;
  } finally {
    branch.close();
  }
}

/** Hidden folders are left out, and links, which can lead anywhere. */
export const subfolderPaths = ({ folder: { listing } }: Level, ids: Iterable<number>): string[] =>
  [...ids]
    .filter((id) => listing.has(id, Flag.folder) && !listing.has(id, Flag.link) && !listing.has(id, Flag.mayBeHidden))
    .map((id) => listing.pathOf(id));

/** The view's folder and those below it, each before its own subfolders. A large tree is cut off at its deep end. */
export async function foldersBelow(rows: Rows, cache: FolderCache): Promise<Reply<'foldersBelow'>> {
  const top = rows.levels[0].folder.path;
  const children = new Map<string, string[]>([[top, []]]);
  for (const [path, found] of children) {
    if (children.size > MAX_DESTINATIONS) break;
    const level = await levelFor(rows, path, cache).catch(fallBackTo(undefined, 'Listing subfolders'));
    for (const child of level ? subfolderPaths(level, level.visible).slice(0, MAX_DESTINATIONS) : []) {
      found.push(child);
      children.set(child, []);
    }
  }
  const below = (path: string, depth: number): Reply<'foldersBelow'> => [
    { path, depth },
    ...(children.get(path) ?? []).flatMap((child) => below(child, depth + 1)),
  ];
  return below(top, 0);
}

/** The first names of a folder, as it is or would be shown. */
export async function firstNamesIn(rows: Rows, path: string, cache: FolderCache): Promise<string[]> {
  const { folder, visible } = await levelFor(rows, path, cache);
  return Array.from(visible.subarray(0, MAX_DESTINATIONS), (id) => folder.listing.names[id]);
}
