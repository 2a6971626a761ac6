// Writing other programs' renames into pages.yaml before a job changes their folder.

import { followingRenames } from '../disk/folder.ts';
import { pathIn } from '../disk/fs.ts';
import { hashOf, noteRenames, noteVersion } from '../disk/order-versions.ts';
import { findRenames, forgetItems, mayHaveRenames } from '../disk/outside-renames.ts';
import { changePagesFile } from '../disk/pages-file.ts';
import { readListing } from '../disk/read-listing.ts';
import type { Stores } from '../disk/stores.ts';
import { PAGES_FILE } from '../engine/pages/model.ts';
import type { Renames } from '../engine/pages/renames.ts';
import type { JobRequest } from '../shared/jobs.ts';

interface Adopted {
  /** As it is now to be read. */
  request: JobRequest;
  /** The files that changed, and the former paths of the items. */
  written: string[];
  formers: string[];
}

/** It is no step of the job: the order as shown stays the same, and an undo must not bring back names that are gone. */
export async function adoptRenames(
  request: JobRequest,
  folders: string[],
  { identities, orders }: Stores,
): Promise<Adopted> {
  let { target } = request;
  const [written, formers]: string[][] = [[], []];
  for (const path of request.kind === 'export' ? [] : folders) {
    const isTarget = target?.folder.path === path;
    if ((isTarget && target?.known) || !mayHaveRenames(identities, path)) continue;
    let renames: Renames = new Map();
    const change = await changePagesFile(path, (file) => {
      const folder = { path, listing: readListing(path), file };
      renames = findRenames(folder, identities);
      return renames.size > 0 ? followingRenames(folder, renames).file.pages : file.content;
    }).catch(() => undefined);
    if (!change || change.before === change.after) continue;
    noteRenames(orders, path, renames);
    noteVersion(orders, path, change.after, 'saved');
    written.push(pathIn(path, PAGES_FILE));
    for (const former of renames.values()) formers.push(pathIn(path, former));
    if (isTarget && target?.shown?.replaces === hashOf(change.before))
      target = { ...target, shown: { ...target.shown, replaces: hashOf(change.after) } };
  }
  // A former name can still match a sibling's entry, and the item would then be put there.
  forgetItems(identities, formers);
  return { request: { ...request, target }, written, formers };
}
