// The journal records each change (a step) before it is made. After a crash, this file checks on the disk whether the
// last recorded step really happened, and removes that step's temporary files.

import { basename, dirname, join } from 'node:path';
import { fileSystemOf } from '../../disk/drives/file-systems.ts';
import { fs, readNames, toBytes } from '../../disk/fs/fs.ts';
import { folderIdAt, itemIdAt, lstatOf } from '../../disk/fs/identity.ts';
import { clearInterruptedWrites, readContent, sameContent } from '../../disk/order/pages-file.ts';
import { removeTrashInfo } from '../../disk/trash/trash.ts';
import { temporaryFilesOf } from '../../disk/write/atomic-write.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import type { Journal } from '../journal/journal.ts';
import { type AddStep, isMoveStep, type MoveStep, type RecordedStep, type WriteStep } from '../journal/steps.ts';

/**
 * An empty file or folder counts as left by the crashed job only if it is at most this much newer than the job's
 * journal. The margin is needed because FAT stores times in steps of two seconds.
 */
const PLACEHOLDER_MARGIN_MS = 3000;

/**
 * On some drives, a rename first reserves the new name with an empty file or folder. This removes such a placeholder.
 * The path was free when the step began, so an empty item from that moment belongs to the job.
 */
function removePlaceholder(journal: Journal, path: string): void {
  const stats = lstatOf(path);
  if (!stats || fileSystemOf(dirname(path)).allowsAllNamesAndLinks) return;
  if (Number(stats.mtimeMs) > journal.writtenAt + PLACEHOLDER_MARGIN_MS) return;
  if (stats.isFile() && stats.size === 0n) fs.unlinkSync(toBytes(path));
  else if (stats.isDirectory() && readNames(path).length === 0) fs.rmdirSync(toBytes(path));
}

function hasAdded(journal: Journal, { to, id }: AddStep): boolean {
  if (itemIdAt(to.path) === id) return true;
  removePlaceholder(journal, to.path);
  return false;
}

function hasMoved(journal: Journal, step: RecordedStep<MoveStep>): boolean {
  const { from, to, id, copy, note, type } = step;
  const isAtOldPath = itemIdAt(from.path) === id;
  if (isAtOldPath && (!copy || itemIdAt(to.path) !== copy)) removePlaceholder(journal, to.path);
  let hasArrived = itemIdAt(to.path) === (copy ?? id);
  // Some renames add a hard link and then remove the old name. This one stopped in between, so the new name is removed.
  if (hasArrived && isAtOldPath && !copy && Number(lstatOf(to.path)?.nlink) > 1 && !step.isFolder) {
    fs.unlinkSync(toBytes(to.path));
    hasArrived = false;
  }
  if (hasArrived && isAtOldPath && copy) journal.amend(step, { leavesRemains: true });
  if (note) removeTrashInfo(note, type === 'trash' ? to.path : from.path);
  return hasArrived;
}

async function hasWritten(journal: Journal, step: RecordedStep<WriteStep>): Promise<boolean> {
  const folder = dirname(step.to.path);
  const name = basename(step.to.path);
  if (folderIdAt(folder) === undefined) return false;
  if (name === PAGES_FILE) await clearInterruptedWrites(folder, readNames(folder));
  else
    for (const temporary of temporaryFilesOf(name, readNames(folder))) fs.unlinkSync(toBytes(join(folder, temporary)));
  const change = journal.changeOf(step);
  return change !== undefined && sameContent(readContent(step.to.path), change.after);
}

export function hasHappened(journal: Journal, step: RecordedStep): boolean | Promise<boolean> {
  if (step.type === 'place') return true;
  if (step.type === 'write') return hasWritten(journal, step);
  if (step.type === 'add') return hasAdded(journal, step);
  if (isMoveStep(step)) return hasMoved(journal, step);
  // If a folder that was being deleted still exists, it may have lost some of its items. The deletion then counts as
  // done, so that the user is told about it.
  const isPartlyDeleted = step.type === 'delete' && Boolean(lstatOf(step.from.path)?.isDirectory());
  return isPartlyDeleted || itemIdAt(step.from.path) !== step.id;
}
