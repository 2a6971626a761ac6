// Ending a job that a crash, a full disk or a pulled drive has interrupted. What it had finished stays. Only partial
// files are removed, and only an item that was half done is put back. A renaming is rolled back as a whole.

import { basename, dirname, join } from 'node:path';
import { systemCode } from '../../disk/fs/errors.ts';
import { exists, folderIdAt } from '../../disk/fs/identity.ts';
import { partName } from '../../disk/fs/names.ts';
import { findRenamedFolder } from '../../disk/read/find-folder.ts';
import { removeCopy } from '../../disk/write/copy.ts';
import { message } from '../../messages/message.ts';
import { followingMoves, type Move } from '../../shared/paths.ts';
import type { Header, Journal, RootFolder } from '../journal/journal.ts';
import { pathsOf, type Recorded } from '../journal/steps.ts';
import { sidesOf } from '../order/folder-steps.ts';
import type { JobContext } from '../run/context.ts';
import { Interruption } from '../run/errors.ts';
import { recoverReversal, rollBackJob } from '../undo/reverse-job.ts';
import { onMissingDrive, rootsAbove } from './drives.ts';
import { hasHappened } from './open-step.ts';
import { finishedBy } from './rest.ts';
import { keepFinishedCopies } from './unfinished-export.ts';

/** The job's folders that other programs have renamed since. */
export const renamedFoldersOf = ({ rootFolders = [] }: Header): Move[] =>
  rootFolders.flatMap(({ path, id }): Move[] => {
    const found = findRenamedFolder(path, id);
    return found ? [[path, found]] : [];
  });

const allSteps = ({ log }: Journal): Recorded[] => (log.open ? [...log.steps, log.open] : log.steps);

/** A folder that recovery needs and cannot find. A drive that items only came from is not needed. */
export function awaitedFolderOf(journal: Journal): string | undefined {
  const { header, log } = journal;
  const locations = allSteps(journal).flatMap((step) => sidesOf(step).to ?? pathsOf(step));
  const paths = [...log.scratch, ...[...locations, ...log.unfinished].map(({ path }) => dirname(path))];
  const roots = rootsAbove(header.rootFolders ?? [], paths);
  const pathNow = followingMoves(renamedFoldersOf(header));
  // A folder that is missing from a connected drive was deleted or moved. Only a renaming waits for it, because that
  // has left temporary names in it.
  const mayWaitFor = ({ drive }: RootFolder): boolean => drive === undefined || header.kind === 'rename';
  const missing = roots.find((root) => mayWaitFor(root) && folderIdAt(pathNow(root.path)) === undefined);
  return (onMissingDrive(roots) ?? missing)?.path;
}

/** The drive is listed but does not work, as just after it was pulled. */
const DRIVE_FAULTS = ['EIO', 'ENOTCONN', 'ENODEV', 'ESTALE', 'EROFS'];

function removePartialCopies(context: JobContext, folders: string[]): void {
  for (const folder of folders) {
    try {
      if (folderIdAt(folder)) removeCopy(join(folder, partName(context.disk.journal.header.id)));
    } catch (error) {
      if (DRIVE_FAULTS.includes(systemCode(error)))
        throw new Interruption('failed', message('job.interrupted.partialCopyRemains', { folder }), { cause: error });
      context.fail(error, message('job.cannot.removePartialCopy', { folder }));
    }
  }
}

/** The first of the last steps, if these only prepared for one that was never made. */
function firstHalfDoneStep(steps: Recorded[]): Recorded | undefined {
  const lastFinished = steps.findLastIndex((step) => step.type !== 'write' && !step.prepares);
  return steps.slice(lastFinished + 1).find((step) => step.prepares);
}

function noteFinishedItems(context: JobContext): void {
  const { log } = context.disk.journal;
  for (const path of log.skipped) context.finished.add(path);
  for (const [path, choice] of Object.entries(log.choices)) if (choice === 'skip') context.finished.add(path);
  for (const step of log.steps) {
    const path = finishedBy(step);
    const isPartlyDeleted = step.type === 'delete' && exists(step.from.path);
    if (path !== undefined && !isPartlyDeleted) context.finished.add(path);
  }
}

/** Goes on in the job's own journal, so that a second crash is no different from the first. */
export async function recover(context: JobContext, interruptedAt: number): Promise<void> {
  const { journal } = context.disk;
  const { header, log } = journal;
  const { open } = log;
  const pathNow = followingMoves(renamedFoldersOf(header));
  for (const step of allSteps(journal)) for (const location of pathsOf(step)) location.path = pathNow(location.path);
  // First, as it frees the room that the journal may need.
  removePartialCopies(context, Array.from(log.scratch, pathNow));
  if (open && (await hasHappened(journal, open))) journal.done(open);
  else if (open) journal.dropFrom(open.number);
  keepFinishedCopies(context.disk, pathNow);
  context.orders.noteEarlierTry(log.steps, interruptedAt);

  if (header.kind === 'rename' && !log.task) return rollBackJob(context);
  const halfDone = firstHalfDoneStep(log.steps);
  if (halfDone) await context.rollBackTo(halfDone.number);
  if (open?.type === 'move' && open.leavesRemains && log.steps.includes(open)) {
    const text = message('job.interrupted.originalRemains', { name: basename(open.from.path) });
    context.failures.push({ path: open.from.path, message: text, isFinal: true });
  }
  if (log.task && 'reversal' in log.task) await recoverReversal(context, log.task.reversal);
  else noteFinishedItems(context);
}
