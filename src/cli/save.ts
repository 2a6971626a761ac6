import { resolve } from 'node:path';
import { saveOrder } from '../disk/order/manual-order.ts';
import { readListing } from '../disk/read/read-listing.ts';
import { messageOf } from '../engine/errors.ts';
import { Flag } from '../engine/listing.ts';
import { type OrderFlags, walkOptionsOf } from './order-flags.ts';
import { warn } from './output.ts';

/** The folders of version control systems are skipped, because an extra file in them can break the repository. */
const REPOSITORY = /^\.(git|hg|svn|jj|bzr)$/;

/** Returns the subfolders that `save --recursive` goes into. Links to folders are left out. */
function subfoldersOf(path: string, hidden: boolean | undefined): string[] {
  const listing = readListing(path);
  return listing
    .idsWhere(Flag.folder | Flag.link, Flag.folder)
    .filter((id) => !listing.has(id, Flag.mayBeHidden) || (hidden && !REPOSITORY.test(listing.names[id])))
    .map((id) => listing.pathOf(id));
}

export async function save(top: string, flags: OrderFlags & { recursive?: boolean }): Promise<void> {
  const options = await walkOptionsOf(flags);
  if (!flags.recursive) return saveOrder(resolve(top), options);
  // If a folder cannot be saved, report the error and continue with the other folders.
  const folders = [resolve(top)];
  for (const path of folders) {
    try {
      for (const subfolder of subfoldersOf(path, flags.all)) folders.push(subfolder);
      await saveOrder(path, options);
    } catch (error) {
      warn(messageOf(error).includes(path) ? messageOf(error) : `${path}: ${messageOf(error)}`);
      process.exitCode = 1;
    }
  }
}
