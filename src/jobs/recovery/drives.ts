// Which drives a job works on, so that it never goes on, or is undone, on another drive at the same path.

import { basename } from 'node:path';
import { driveIdAt } from '../../disk/drives/drive-id.ts';
import { folderIdAt, tryLstat } from '../../disk/fs/identity.ts';
import { groupBy } from '../../engine/group-by.ts';
import { toEnglish } from '../../messages/format.ts';
import { type Message, message } from '../../messages/message.ts';
import { lineageOf, outermost } from '../../shared/paths.ts';
import type { RootFolder } from '../journal/journal.ts';

/** On each drive, the outermost of the folders that exist. The job itself does not move those. */
export function rootFoldersOf(paths: Iterable<string>): RootFolder[] {
  const folders = Array.from(new Set(paths), (path) => ({
    path,
    device: folderIdAt(path) && tryLstat(path, true)?.dev,
  }));
  return [...groupBy(folders, ({ device }) => device)].flatMap(([device, onDrive]) => {
    if (typeof device !== 'bigint') return [];
    const drive = driveIdAt(onDrive[0].path);
    return outermost(onDrive).map(({ path }) => ({ path, id: folderIdAt(path) ?? '', drive }));
  });
}

/** The root folders in which `paths` lie. */
export function rootsAbove(roots: RootFolder[], paths: Iterable<string>): RootFolder[] {
  const byPath = new Map(roots.map((root) => [root.path, root]));
  const rootOf = (path: string): RootFolder | undefined =>
    byPath.get([...lineageOf(path)].find((above) => byPath.has(above)) ?? '/');
  return [...new Set(Array.from(new Set(paths), rootOf))].filter((root) => root !== undefined);
}

/** A folder whose drive is not connected, or has been replaced by another. */
export function onMissingDrive(roots: RootFolder[] = []): RootFolder | undefined {
  const onePerDrive = new Map(roots.map((root) => [root.drive, root]));
  return [...onePerDrive.values()].find(({ path, drive }) => drive !== undefined && driveIdAt(path) !== drive);
}

export const missingDriveMessage = ({ path }: RootFolder): Message =>
  message('job.error.driveMissing', { name: basename(path) || path });

/** @deprecated Use `missingDriveMessage`. */
export const describeMissingDrive = (root: RootFolder): string => toEnglish(missingDriveMessage(root));
