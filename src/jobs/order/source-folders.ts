// Reads the pages.yaml of the folders that copied or moved items come from.

import { basename, dirname, join } from 'node:path';
import type { Stores } from '../../disk/app-data/stores.ts';
import { folderIdAt } from '../../disk/fs/identity.ts';
import { readOrder } from '../../disk/order/folder-order.ts';
import { readPagesFile } from '../../disk/order/pages-file.ts';
import { readFolder } from '../../disk/read/folder.ts';
import { isTrashed } from '../../disk/trash/trashed.ts';
import { groupBy } from '../../engine/group-by.ts';
import { commentsFor } from '../../engine/pages/edits.ts';
import { type Comments, isArranged } from '../../engine/pages/model.ts';
import type { ArrivedItem } from './folder-steps.ts';

export interface SourceFolders {
  /** Whether any of the source folders has a manual order. */
  isArranged: boolean;
  /** The YAML comments on each item's entry in its old pages.yaml. The key is the path that the item came from. */
  comments: Map<string, Comments>;
}

/** Returns what a map holds for the path that an item came from. */
export const lookUpBySource = <Value>(map: Map<string, Value>, { sourcePath }: ArrivedItem): Value | undefined =>
  sourcePath === undefined ? undefined : map.get(sourcePath);

export async function readSourceFolders(stores: Stores, arrived: ArrivedItem[]): Promise<SourceFolders> {
  const sources: SourceFolders = { isArranged: false, comments: new Map() };
  // Skip items that come from the trash. A pages.yaml in the trash was trashed too, and does not describe them.
  const paths = arrived.flatMap(({ sourcePath }) => (sourcePath && !isTrashed(sourcePath) ? sourcePath : []));
  for (const [path, itemPaths] of groupBy(paths, dirname)) {
    const file = folderIdAt(path) === undefined ? undefined : await readPagesFile(path);
    if (!file || !isArranged(file.pages)) continue;
    sources.isArranged = true;
    // A file without a `#` has no comments, so its folder need not be read.
    if (!file.content?.includes('#'.charCodeAt(0))) continue;
    const folder = await readFolder(path, file);
    const { listing } = folder;
    const names = itemPaths.map((itemPath) => basename(itemPath));
    // Moved items are no longer in their old folder. Add their names back, so that their pages.yaml entries match.
    for (const name of names) if (listing.idOf(name) === undefined) listing.add(name, 0);
    for (const [name, comments] of commentsFor(listing.names, readOrder(stores, folder).file.pages, names))
      sources.comments.set(join(path, name), comments);
  }
  return sources;
}
