// Records which drives a job works on. A job must never continue, or be undone, on another drive that is mounted at the
// same path.

import { basename } from 'node:path';
import { driveIdAt } from '../../disk/drives/drive-id.ts';
import { folderIdAt, MISSING_ID, tryLstat } from '../../disk/fs/identity.ts';
import { groupBy } from '../../engine/group-by.ts';
import { type Message, message } from '../../messages/message.ts';
import { pathAndAncestors, withoutNestedItems } from '../../shared/paths.ts';
import type { RootFolder } from '../journal/journal.ts';

/**
 * The outermost existing folders among `paths`, for each drive. The job does not move these folders, so they can be
 * checked later.
 */
export function rootFoldersOf(paths: Iterable<string>): RootFolder[] {
  const folders = Array.from(new Set(paths), (path) => ({
    path,
    device: folderIdAt(path) && tryLstat(path, true)?.dev,
  }));
  return [...groupBy(folders, ({ device }) => device)].flatMap(([device, onDrive]) => {
    if (typeof device !== 'bigint') return [];
    const drive = driveIdAt(onDrive[0].path);
    return withoutNestedItems(onDrive).map(({ path }) => ({ path, id: folderIdAt(path) ?? MISSING_ID, drive }));
  });
}

/** Returns those of `roots`, the outermost folders that a job works in, that contain any of `paths`. */
export function rootsContaining(roots: RootFolder[], paths: Iterable<string>): RootFolder[] {
  const byPath = new Map(roots.map((root) => [root.path, root]));
  const rootOf = (path: string): RootFolder | undefined =>
    byPath.get([...pathAndAncestors(path)].find((ancestor) => byPath.has(ancestor)) ?? '/');
  return [...new Set(Array.from(new Set(paths), rootOf))].filter((root) => root !== undefined);
}

/** Returns one of `roots` whose drive is disconnected or was replaced by another. Undefined if all drives are there. */
export function findRootOnMissingDrive(roots: RootFolder[] = []): RootFolder | undefined {
  const onePerDrive = new Map(roots.map((root) => [root.drive, root]));
  return [...onePerDrive.values()].find(({ path, drive }) => drive !== undefined && driveIdAt(path) !== drive);
}

export const missingDriveMessage = ({ path }: RootFolder): Message =>
  message('job.error.driveMissing', { name: basename(path) || path });
