// Recovers a job that was interrupted by a crash, a full disk or a disconnected drive. Finished items stay where they
// are. Recovery only removes incomplete copies, and puts back an item that was half done. A rename job is the
// exception: it is rolled back completely, because it can leave temporary names.

import { basename, dirname, join } from 'node:path';
import { systemCode } from '../../disk/fs/errors.ts';
import { exists, folderIdAt } from '../../disk/fs/identity.ts';
import { partialCopyName } from '../../disk/fs/names.ts';
import { findRenamedFolder } from '../../disk/read/find-folder.ts';
import { removeCopy } from '../../disk/write/copy.ts';
import { message } from '../../messages/message.ts';
import { createPathMapper, type Move } from '../../shared/paths.ts';
import type { JobHeader, Journal, RootFolder } from '../journal/journal.ts';
import { pathsOf, type RecordedStep } from '../journal/steps.ts';
import { sidesOf } from '../order/folder-steps.ts';
import type { JobContext } from '../run/context.ts';
import { Interruption } from '../run/errors.ts';
import { recoverReversal, rollBackJob } from '../undo/reverse-job.ts';
import { findRootOnMissingDrive, rootsContaining } from './drives.ts';
import { hasHappened } from './open-step.ts';
import { itemFinishedBy } from './remaining-work.ts';
import { keepFinishedCopies } from './unfinished-export.ts';

/** The old and new paths of the outermost folders that the job works in, if other programs have renamed them since. */
export const renamedFoldersOf = ({ rootFolders = [] }: JobHeader): Move[] =>
  rootFolders.flatMap(({ path, id }): Move[] => {
    const found = findRenamedFolder(path, id);
    return found ? [[path, found]] : [];
  });

const allSteps = ({ state }: Journal): RecordedStep[] =>
  state.openStep ? [...state.steps, state.openStep] : state.steps;

/**
 * A folder that recovery needs but cannot find, if there is one. A drive that items were only copied or moved from is
 * not needed.
 */
export function awaitedFolderOf(journal: Journal): string | undefined {
  const { header, state } = journal;
  const locations = allSteps(journal).flatMap((step) => sidesOf(step).to ?? pathsOf(step));
  const paths = [...state.scratchFolders, ...[...locations, ...state.unfinished].map(({ path }) => dirname(path))];
  const roots = rootsContaining(header.rootFolders ?? [], paths);
  const currentPath = createPathMapper(renamedFoldersOf(header));
  // A folder that is missing from a connected drive was deleted or moved. Only a rename job waits for such a folder,
  // because the job may have left temporary names in it.
  const mayWaitFor = ({ drive }: RootFolder): boolean => drive === undefined || header.kind === 'rename';
  const missing = roots.find((root) => mayWaitFor(root) && folderIdAt(currentPath(root.path)) === undefined);
  return (findRootOnMissingDrive(roots) ?? missing)?.path;
}

/** The error codes of a drive that is still mounted but does not work, as happens just after it is unplugged. */
const DRIVE_ERROR_CODES = ['EIO', 'ENOTCONN', 'ENODEV', 'ESTALE', 'EROFS'];

function removePartialCopies(context: JobContext, folders: string[]): void {
  for (const folder of folders) {
    try {
      if (folderIdAt(folder)) removeCopy(join(folder, partialCopyName(context.disk.journal.header.id)));
    } catch (error) {
      if (DRIVE_ERROR_CODES.includes(systemCode(error)))
        throw new Interruption('failed', message('job.interrupted.partialCopyRemains', { folder }), { cause: error });
      context.fail(error, message('job.cannot.removePartialCopy', { folder }));
    }
  }
}

/**
 * Returns the step from which recovery must roll back, if the job stopped after steps that only prepare for another.
 * For example, Replace has trashed the old item, but has not added the new item yet.
 */
function firstHalfDoneStep(steps: RecordedStep[]): RecordedStep | undefined {
  const lastFinished = steps.findLastIndex((step) => step.type !== 'write' && !step.prepares);
  return steps.slice(lastFinished + 1).find((step) => step.prepares);
}

function markFinishedItems(context: JobContext): void {
  const { state } = context.disk.journal;
  for (const path of state.skipped) context.finished.add(path);
  for (const [path, choice] of Object.entries(state.choices)) if (choice === 'skip') context.finished.add(path);
  for (const step of state.steps) {
    const path = itemFinishedBy(step);
    const isPartlyDeleted = step.type === 'delete' && exists(step.from.path);
    if (path !== undefined && !isPartlyDeleted) context.finished.add(path);
  }
}

/**
 * Recovery adds its steps to the interrupted job's own journal, so a crash during recovery can be recovered in the same
 * way.
 */
export async function recover(context: JobContext, interruptedAt: number): Promise<void> {
  const { journal } = context.disk;
  const { header, state } = journal;
  const { openStep } = state;
  const currentPath = createPathMapper(renamedFoldersOf(header));
  for (const step of allSteps(journal))
    for (const location of pathsOf(step)) location.path = currentPath(location.path);
  // This comes first, because it frees disk space that the journal may need.
  removePartialCopies(context, Array.from(state.scratchFolders, currentPath));
  if (openStep && (await hasHappened(journal, openStep))) journal.done(openStep);
  else if (openStep) journal.dropFrom(openStep.number);
  keepFinishedCopies(context.disk, currentPath);
  context.orders.markAsEarlierAttempt(state.steps, interruptedAt);

  if (header.kind === 'rename' && !state.task) return rollBackJob(context);
  const halfDone = firstHalfDoneStep(state.steps);
  if (halfDone) await context.rollBackTo(halfDone.number);
  if (openStep?.type === 'move' && openStep.leavesRemains && state.steps.includes(openStep)) {
    const text = message('job.interrupted.originalRemains', { name: basename(openStep.from.path) });
    context.failures.push({ path: openStep.from.path, message: text, cannotRetry: true });
  }
  if (state.task?.type === 'reversal') await recoverReversal(context, state.task.reversal);
  else markFinishedItems(context);
}
