// Finds the items of an earlier job after later jobs or other programs have moved their folders.

import { basename, dirname, join } from 'node:path';
import { folderIdAt, UNKNOWN_FOLDER_ID } from '../../disk/fs/identity.ts';
import { findRenamedFolder } from '../../disk/read/find-folder.ts';
import { isTrashed } from '../../disk/trash/trashed.ts';
import { message } from '../../messages/message.ts';
import { createPathMapper, type Move, pathAndAncestors } from '../../shared/paths.ts';
import type { StepPath } from '../journal/steps.ts';
import type { DiskWork } from '../run/disk-work.ts';
import { DELETED } from '../run/effects.ts';
import { Outdated } from '../run/errors.ts';

/** Maps an item's path in the journal to its current path. Throws `Outdated` if its folder was trashed or deleted. */
export type Locator = (location: StepPath) => StepPath;

/** Whether a path is inside the trash, or stands for a deleted item. */
export const isDiscarded = (path: string): boolean =>
  path.startsWith(DELETED) || [...pathAndAncestors(path)].some(isTrashed);

/**
 * Returns a function that maps an old path to its current path, or to undefined if it was trashed or deleted. `moves`
 * holds the folder moves of each later job.
 */
export function createPathFollower(moves: Move[][]): (path: string) => string | undefined {
  const followers = moves.map(createPathMapper);
  return (path) => {
    const current = followers.reduce((earlier, follow) => follow(earlier), path);
    return current !== path && isDiscarded(current) ? undefined : current;
  };
}

/**
 * Returns a function that finds where an earlier job's item is now. `moves` holds the folder moves of each later job.
 * The item's folder may be at any of the paths that these moves lead through, so its id decides which path is right.
 */
export function locatorFor({ identities }: DiskWork, moves: Move[][], idAt = folderIdAt): Locator {
  const followers = moves.map(createPathMapper);
  const followAll = createPathFollower(moves);
  const renamedOutside = new Map<string, string | undefined>();

  function findFolder(path: string, id: string): string | undefined {
    // On a drive without folder ids, such as FAT, only the recorded moves can show where the folder is.
    if (id === UNKNOWN_FOLDER_ID) return followAll(path);
    let folder = path;
    if (identities.isSame(id, idAt(folder))) return folder;
    for (const follow of followers) {
      if (follow(folder) === folder) continue;
      folder = follow(folder);
      if (identities.isSame(id, idAt(folder))) return isDiscarded(folder) ? undefined : folder;
    }
    // Another program may have restored a trashed folder, and then renamed it.
    const lastKnown = isDiscarded(folder) ? path : folder;
    const key = `${id} ${lastKnown}`;
    if (!renamedOutside.has(key)) renamedOutside.set(key, findRenamedFolder(lastKnown, id));
    const found = renamedOutside.get(key);
    return found && idAt(found) === id ? found : path;
  }

  return (location) => {
    const oldFolder = dirname(location.path);
    const folder = findFolder(oldFolder, location.folder);
    if (folder === undefined)
      throw new Outdated(message('undoJob.cause.folderDiscarded', { name: basename(oldFolder) }));
    return folder === oldFolder ? location : { ...location, path: join(folder, basename(location.path)) };
  };
}
