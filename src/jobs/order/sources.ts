// What the folders that items come from say about those items.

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
import type { Arrived } from './folder-steps.ts';

export interface Sources {
  /** Whether any of the folders has a manual order. */
  isArranged: boolean;
  /** By the path that an item had, the comments of its entry. */
  comments: Map<string | null | undefined, Comments>;
}

export async function readSources(stores: Stores, arrived: Arrived[]): Promise<Sources> {
  const sources: Sources = { isArranged: false, comments: new Map() };
  // A pages.yaml in the trash is some other folder's.
  const paths = arrived.flatMap(({ source }) => (source && !isTrashed(source) ? source : []));
  for (const [path, items] of groupBy(paths, dirname)) {
    const file = folderIdAt(path) === undefined ? undefined : await readPagesFile(path);
    if (!file || !isArranged(file.pages)) continue;
    sources.isArranged = true;
    if (!file.content?.includes('#'.charCodeAt(0))) continue;
    const folder = await readFolder(path, file);
    const { listing } = folder;
    const names = items.map((item) => basename(item));
    for (const name of names) if (listing.idOf(name) === undefined) listing.add(name, 0);
    for (const [name, comments] of commentsFor(listing.names, readOrder(stores, folder).file.pages, names))
      sources.comments.set(join(path, name), comments);
  }
  return sources;
}
