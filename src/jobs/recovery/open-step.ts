// Finding out on the disk whether the step that was under way at a crash has happened.

import { basename, dirname, join } from 'node:path';
import { fileSystemOf } from '../../disk/drives/file-systems.ts';
import { fs, readNames, toBytes } from '../../disk/fs/fs.ts';
import { folderIdAt, itemIdAt, lstatOf } from '../../disk/fs/identity.ts';
import { clearInterruptedWrites, readContent, sameContent } from '../../disk/order/pages-file.ts';
import { removeNote } from '../../disk/trash/trash.ts';
import { temporariesOf } from '../../disk/write/atomic-write.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import type { Journal } from '../journal/journal.ts';
import type { AddStep, MoveStep, Recorded, WriteStep } from '../journal/steps.ts';

/** An empty item that is so much newer than the step is somebody else's. FAT counts time in two seconds. */
const PLACEHOLDER_WITHIN_MS = 3000;

/** A rename in two steps takes its name with an empty item first. Nothing had that name when the step began. */
function removePlaceholder(journal: Journal, path: string): void {
  const stats = lstatOf(path);
  if (!stats || fileSystemOf(dirname(path)).takesAnything) return;
  if (Number(stats.mtimeMs) > journal.writtenAt + PLACEHOLDER_WITHIN_MS) return;
  if (stats.isFile() && stats.size === 0n) fs.unlinkSync(toBytes(path));
  else if (stats.isDirectory() && readNames(path).length === 0) fs.rmdirSync(toBytes(path));
}

function hasAdded(journal: Journal, { to, id }: AddStep): boolean {
  if (itemIdAt(to.path) === id) return true;
  removePlaceholder(journal, to.path);
  return false;
}

function hasMoved(journal: Journal, step: Recorded<MoveStep>): boolean {
  const { from, to, id, copy, note, type } = step;
  const isThere = itemIdAt(from.path) === id;
  if (isThere && (!copy || itemIdAt(to.path) !== copy)) removePlaceholder(journal, to.path);
  let hasArrived = itemIdAt(to.path) === (copy ?? id);
  // A rename in two steps was stopped with the file under both names.
  if (hasArrived && isThere && !copy && Number(lstatOf(to.path)?.nlink) > 1 && !step.isFolder) {
    fs.unlinkSync(toBytes(to.path));
    hasArrived = false;
  }
  if (hasArrived && isThere && copy) journal.amend(step, { leavesRemains: true });
  if (note) removeNote(note, type === 'trash' ? to.path : from.path);
  return hasArrived;
}

async function hasWritten(journal: Journal, step: Recorded<WriteStep>): Promise<boolean> {
  const [folder, name] = [dirname(step.to.path), basename(step.to.path)];
  if (folderIdAt(folder) === undefined) return false;
  if (name === PAGES_FILE) await clearInterruptedWrites(folder, readNames(folder));
  else for (const each of temporariesOf(name, readNames(folder))) fs.unlinkSync(toBytes(join(folder, each)));
  const change = journal.changeOf(step);
  return change !== undefined && sameContent(readContent(step.to.path), change.after);
}

export function hasHappened(journal: Journal, step: Recorded): boolean | Promise<boolean> {
  if (step.type === 'place') return true;
  if (step.type === 'write') return hasWritten(journal, step);
  if (step.type === 'add') return hasAdded(journal, step);
  if ('to' in step) return hasMoved(journal, step);
  // A folder that is still there may have lost some of its items, and the user must hear of that.
  const isPartlyDeleted = step.type === 'delete' && Boolean(lstatOf(step.from.path)?.isDirectory());
  return isPartlyDeleted || itemIdAt(step.from.path) !== step.id;
}
