// Rolling back a job that a crash or a kill interrupted.

import { basename, dirname, join } from 'node:path';
import { temporariesOf } from '../disk/atomic-write.ts';
import { removeCopy } from '../disk/copy.ts';
import { fileSystemOf } from '../disk/file-systems.ts';
import { findRenamedFolder } from '../disk/find-folder.ts';
import { fs, readNames, toBytes } from '../disk/fs.ts';
import { folderIdAt, itemIdAt, lstatOf } from '../disk/identity.ts';
import { partName } from '../disk/names.ts';
import { clearInterruptedWrites, readContent, sameContent } from '../disk/pages-file.ts';
import { removeNote } from '../disk/trash.ts';
import { PAGES_FILE } from '../engine/pages/model.ts';
import { followingMoves, type Move } from '../shared/paths.ts';
import type { JobContext } from './context.ts';
import type { Header, Journal } from './journal.ts';
import { type AddStep, type MoveStep, pathsOf, type Recorded, type WriteStep } from './steps.ts';
import { reverseJob } from './undo.ts';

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

/** Looks on the disk for whether the step under way happened. */
function hasHappened(journal: Journal, step: Recorded): boolean | Promise<boolean> {
  if (step.type === 'write') return hasWritten(journal, step);
  if (step.type === 'add') return hasAdded(journal, step);
  if ('to' in step) return hasMoved(journal, step);
  // A folder that is still there may have lost some of its items, and the user must hear of that.
  const isPartlyDeleted = step.type === 'delete' && Boolean(lstatOf(step.from.path)?.isDirectory());
  return isPartlyDeleted || itemIdAt(step.from.path) !== step.id;
}

/** The job's folders that other programs have renamed since. */
export const renamedFoldersOf = ({ lasting = [] }: Header): Move[] =>
  lasting.flatMap(({ path, id }): Move[] => {
    const found = findRenamedFolder(path, id);
    return found ? [[path, found]] : [];
  });

/** Goes on in the job's own journal, so that a second crash is no different from the first. */
export async function rollBack(context: JobContext): Promise<void> {
  const { journal } = context.disk;
  const { open, steps, scratch } = journal.log;
  const pathNow = followingMoves(renamedFoldersOf(journal.header));
  for (const step of open ? [...steps, open] : steps)
    for (const location of pathsOf(step)) location.path = pathNow(location.path);
  if (open && (await hasHappened(journal, open))) journal.done(open);
  else if (open) journal.dropFrom(open.number);
  for (const folder of Array.from(scratch, pathNow)) {
    try {
      if (folderIdAt(folder)) removeCopy(join(folder, partName(journal.header.id)));
    } catch (error) {
      context.fail(error, `An unfinished copy in ${folder} was not removed`);
    }
  }
  const recorded = new Set(steps.flatMap((step) => (step.type === 'add' ? step.to.path : [])));
  for (const { path, folder } of journal.log.unfinished.map((each) => ({ ...each, path: pathNow(each.path) })))
    if (!recorded.has(path) && folderIdAt(dirname(path)) === folder) context.disk.adopt({ path, folder });
  if (journal.log.unfinished.length > 0) journal.noteUnfinished([]);
  await reverseJob(context, journal, {});
  if (context.left?.size === 0) journal.dropFrom(0);
}
