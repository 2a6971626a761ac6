// Writing other programs' renames into pages.yaml before a job changes their folder.

import { followingRenames } from '../disk/folder.ts';
import { pathIn } from '../disk/fs.ts';
import { hashOf, noteRenames, noteVersion } from '../disk/order-versions.ts';
import { findRenames, hasNotedRenames } from '../disk/outside-renames.ts';
import { changePagesFile } from '../disk/pages-file.ts';
import { readListing } from '../disk/read-listing.ts';
import type { Stores } from '../disk/stores.ts';
import { PAGES_FILE } from '../engine/pages/model.ts';
import type { JobRequest } from '../shared/jobs.ts';

/**
 * It is no step of the job. The order as shown stays the same, and an undo must not bring back names that are gone.
 * Gives the request as it is now to be read, and the files that changed.
 */
export async function adoptRenames(
  request: JobRequest,
  folders: string[],
  { identities, orders }: Stores,
): Promise<{ request: JobRequest; written: string[] }> {
  let { target } = request;
  const written: string[] = [];
  for (const path of request.kind === 'export' ? [] : folders) {
    const isTarget = target?.folder.path === path;
    if ((isTarget && target?.known) || !hasNotedRenames(identities, path)) continue;
    const change = await changePagesFile(path, (file) => {
      const folder = { path, listing: readListing(path), file };
      const renames = findRenames(folder, identities);
      noteRenames(orders, path, renames);
      return renames.size > 0 ? followingRenames(folder, renames).file.pages : file.content;
    }).catch(() => undefined);
    if (!change || change.before === change.after) continue;
    noteVersion(orders, path, change.after, 'saved');
    written.push(pathIn(path, PAGES_FILE));
    if (isTarget && target?.shown?.replaces === hashOf(change.before))
      target = { ...target, shown: { ...target.shown, replaces: hashOf(change.after) } };
  }
  return { request: { ...request, target }, written };
}
