import type { Pages } from '../engine/pages/model.ts';
import { parsePages } from '../engine/pages/parse.ts';
import { usualExtent } from '../engine/pages/plan.ts';
import { nameBefore, type Renames, withRenames } from '../engine/pages/renames.ts';
import { type Folder, isHidden } from './folder.ts';
import { readVersion, renamesSince } from './order-versions.ts';
import { dropSettled, findRenames } from './outside-renames.ts';
import type { Stores } from './stores.ts';

/** A version of a folder's order, in which the items that were renamed since have their present names. */
export async function readEarlierOrder(
  { orders, identities }: Stores,
  folder: Folder,
  id: string,
): Promise<{ content: Uint8Array; pages: Pages }> {
  const content = readVersion(orders, folder.path, id);
  const pages = await parsePages(content);
  const names = folder.listing.presentNames();
  const latestFirst = [findRenames(folder, identities), ...renamesSince(orders, folder.path, id).reverse()];
  const renames: Renames = new Map();
  for (const name of names) {
    const former = nameBefore(latestFirst, name);
    if (former !== name) renames.set(name, former);
  }
  if (renames.size > 0) dropSettled(renames, names, pages.entries);
  if (renames.size === 0) return { content, pages };
  const isSeen = (name: string): boolean => !isHidden({ ...folder, file: { content, pages } }, name);
  const renamed = withRenames(pages, names, renames, isSeen, usualExtent(names.length, pages));
  return { content: Buffer.from(pages.render(renamed)), pages: renamed };
}
