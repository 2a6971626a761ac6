// Resolves and completes the paths that the user types, as in the path bar.
import { homedir } from 'node:os';
import { dirname, resolve, sep } from 'node:path';
import { fs, toBytes } from '../../disk/fs/fs.ts';
import { readListing } from '../../disk/read/read-listing.ts';
import { naturally } from '../../engine/combinators.ts';
import { Flag } from '../../engine/listing.ts';
import { logUnlessOrdinary } from '../../engine/log.ts';
import type { Reply, Request } from '../../shared/contract.ts';

const MAX_COMPLETIONS = 12;

/** Makes a typed path absolute. A leading `~` means the home folder, and a relative path starts at `baseFolder`. */
export function resolveTypedPath(typed: string, baseFolder: string): string {
  const withHome = typed.replace(/^~(?=$|[\\/])/, () => homedir());
  return resolve(baseFolder, withHome);
}

/** Finds the folder to open for a typed path. For the path of a file, that is its parent, with the file selected. */
export function locate({ typed, from }: Request<'locate'>): Reply<'locate'> {
  const path = resolveTypedPath(typed, from);
  try {
    if (!fs.statSync(toBytes(path)).isDirectory()) return { path: dirname(path), selectPaths: [path] };
  } catch (error) {
    // The window tries to open the path next, and shows the error then.
    logUnlessOrdinary('Locating a typed path', error);
  }
  return { path };
}

/** Suggests folders for a partly typed path. For example, "~/Do" gives "~/Documents/" and "~/Downloads/". */
export function completePath({ typed, from }: Request<'completePath'>): string[] {
  const nameStart = Math.max(typed.lastIndexOf('/'), typed.lastIndexOf(sep)) + 1;
  const typedFolder = typed.slice(0, nameStart);
  const typedName = typed.slice(nameStart).toLowerCase();
  const matchesTypedName = (name: string): boolean =>
    typedName === '' ? !name.startsWith('.') : name.toLowerCase().startsWith(typedName);
  try {
    const listing = readListing(resolveTypedPath(typedFolder, from));
    return listing.names
      .filter((name, id) => listing.has(id, Flag.folder) && matchesTypedName(name))
      .sort(naturally)
      .slice(0, MAX_COMPLETIONS)
      .map((name) => typedFolder + name + sep);
  } catch (error) {
    // While the user is typing, the path often leads to no folder.
    logUnlessOrdinary('Completing a typed path', error);
    return [];
  }
}
