import { dirname } from 'node:path';
import type { Stores } from '../../disk/app-data/stores.ts';
import { foldersWithVersions, moveVersions } from '../../disk/order/order-versions.ts';
import { moveSlots } from '../../disk/order/slot-store.ts';
import { logError } from '../../engine/log.ts';
import { message, sentences } from '../../messages/message.ts';
import type { JobEnding } from '../../shared/jobs.ts';
import { createPathMapper, type Move } from '../../shared/paths.ts';
import {
  forgetJob,
  type JobHeader,
  type JobSummary,
  Journal,
  type RemainingWork,
  type Task,
} from '../journal/journal.ts';
import { jobKindOf } from '../kinds/index.ts';
import { endingOf, recoveryOutcomeOf, withEarlierActionsHint } from '../queue/ending.ts';
import { findRootOnMissingDrive, missingDriveMessage, rootFoldersOf } from '../recovery/drives.ts';
import { awaitedFolderOf, recover } from '../recovery/recovery.ts';
import { remainingRequestOf } from '../recovery/remaining-work.ts';
import { reversalOutcomeOf, reverseJob } from '../undo/reverse-job.ts';
import { JobContext, type JobLink } from './context.ts';
import type { JobEnvironment } from './disk-work.ts';
import { changedPathsOf, movesOf, relocatedFoldersOf, summaryOf } from './effects.ts';
import { Cancelled, Outdated } from './errors.ts';

/** What a job thread is given to do: a user's request, an undo or redo, or the recovery of an interrupted job. */
export type JobWork = { header: JobHeader } & (Task | Recovery);

interface Recovery {
  type: 'recovery';
}

export const recoveryOf = (header: JobHeader): JobWork => ({ type: 'recovery', header });

/** What a job thread sends back when its job has ended. */
export interface JobReport {
  ending: JobEnding;
  /** The part of the request that was not done. Retry or Resume starts it. */
  remainingWork?: RemainingWork;
  /** Set if a recovery could not start because this folder is not available. */
  awaitedFolder?: string;
  arrived: string[];
  exported?: JobContext['exported'];
  /**
   * `changed` holds every path that the job changed. `moves` holds the old and new paths of the items that it moved.
   */
  changed: string[];
  moves: Move[];
  /** Absent if the job changed nothing. Such a job is not kept in the journal. */
  summary?: JobSummary;
}

export const emptyReport = (ending: JobEnding): JobReport => ({ ending, arrived: [], changed: [], moves: [] });

/**
 * An interrupted job waits for a missing folder until this long after the job started. After that, the job is
 * recovered without that folder.
 */
const WAIT_FOR_FOLDER_MS = 30 * 24 * 3600_000;

async function perform(task: Task, context: JobContext): Promise<JobEnding['outcome']> {
  const { stores, journal } = context.disk;
  const { label, reverses, rootFolders } = journal.header;
  const missing = findRootOnMissingDrive(rootFolders);
  if (missing) {
    context.failures.push({
      message: sentences(missingDriveMessage(missing), message('job.error.nothingChanged')),
      cannotRetry: false,
    });
    return undefined;
  }
  if (task.type === 'request') return jobKindOf(task.request.kind).run(task.request, context);
  const original = reverses && Journal.open(stores.journal, reverses.id);
  if (!original) throw new Outdated(message('undoJob.error.notInHistory', { action: label }));
  await reverseJob(context, original, task.reversal);
  if (context.failures.length > 0) return undefined;
  return reversalOutcomeOf(context);
}

/**
 * The app stores backups of pages.yaml and item positions by folder path. This moves that data to the new paths of
 * moved folders, including paths in the trash.
 */
function moveFolderData(stores: Stores, movedFolders: Move[]): void {
  if (movedFolders.length === 0) return;
  try {
    const follow = createPathMapper(movedFolders);
    const moves = foldersWithVersions(stores.orders).flatMap((path): Move[] =>
      follow(path) === path ? [] : [[path, follow(path)]],
    );
    moveVersions(stores.orders, moves);
    moveSlots(stores, moves);
  } catch (error) {
    // The folders have already been moved, so this error is only logged and does not make the job fail.
    logError('Moving the earlier orders of folders', error);
  }
}

interface RunResult {
  task: Task | undefined;
  outcome?: JobEnding['outcome'];
  isCancelled: boolean;
  /** For a recovery: the time at which the job was interrupted. */
  interruptedAt?: number;
}

/**
 * Builds the job's report, and writes its summary to the journal. The journal of a job that changed nothing is removed.
 */
function finishJob(context: JobContext, { task, outcome, isCancelled, interruptedAt }: RunResult): JobReport {
  const { failures, remainingGroups, arrived, exported, disk } = context;
  const { journal, stores, hasSavedOrder } = disk;
  const { header, state } = journal;
  const isRecovered = interruptedAt !== undefined;
  const endedAt = interruptedAt ?? Date.now();
  const summary = { ...summaryOf(header, state.steps, journal.contentBytes), endedAt };
  const hasChanged = summary.changed.length > 0;
  const isReversal = task?.type === 'reversal';
  // A Retry that could do nothing, for example because the target was renamed, must remain possible.
  const isFailedRetry = task?.type === 'request' && task.request.resumption && !hasChanged && failures.length > 0;
  const mayHaveRemainingWork =
    isFailedRetry || isCancelled || isRecovered || failures.some((failure) => !failure.cannotRetry);
  const request =
    task?.type === 'request' && mayHaveRemainingWork ? remainingRequestOf(task.request, context, endedAt) : undefined;
  const remainingWork = request && { header: { ...header, view: hasSavedOrder ? undefined : header.view }, request };
  const isUnfinished = remainingWork !== undefined || Boolean(remainingGroups?.size) || (isRecovered && !task);
  let ending = endingOf(context, {
    outcome: isRecovered ? recoveryOutcomeOf(header, hasChanged, isUnfinished) : outcome,
    isCancelled,
    isInterrupted: isRecovered || (hasChanged && isUnfinished && failures.some(({ code }) => code === 'disk-full')),
  });
  if (header.reverses?.direction === 'undo' && ending.state === 'failed' && !hasChanged)
    ending = withEarlierActionsHint(ending);
  const changed = changedPathsOf(state.steps).concat(disk.unrecordedPaths);
  const report = { ending, remainingWork, arrived, exported, changed, moves: movesOf(state.steps) };

  // An undo that failed without changing anything does not count, so the next Undo tries the same job again.
  const hasReversed = isReversal && (hasChanged || ending.state === 'done');
  summary.reverses = hasReversed ? header.reverses : undefined;
  summary.left = hasReversed && remainingGroups?.size ? [...remainingGroups] : undefined;
  // A job changes the folder's sort setting only if it has saved an order. An undo or redo changes that setting only if
  // it has reversed the whole job.
  const isFullyReversed = ending.state === 'done' || (hasChanged && !isUnfinished);
  const changesSort = isReversal ? isFullyReversed : hasSavedOrder;
  if (!changesSort) summary.view = undefined;
  if (!isReversal && hasChanged && isUnfinished && ending.state !== 'failed') summary.isUnfinished = true;
  // A job that was rolled back may still have changed the ids of items. Its journal is then kept, because undoing an
  // earlier job needs the new ids.
  if (!hasChanged && !hasReversed && !summary.view && !journal.hasIdChanges) {
    journal.close();
    forgetJob(stores.journal, header.id);
    return report;
  }
  summary.ending = ending;
  journal.end(summary, remainingWork);
  moveFolderData(stores, relocatedFoldersOf(state.steps));
  return { ...report, summary };
}

/** Runs `work`, and then saves the orders, even if `work` failed or was cancelled. Throws only an `Interruption`. */
async function runAndSaveOrders(
  context: JobContext,
  work: () => Promise<JobEnding['outcome']>,
): Promise<Pick<RunResult, 'outcome' | 'isCancelled'>> {
  const result: Pick<RunResult, 'outcome' | 'isCancelled'> = { isCancelled: false };
  try {
    result.outcome = await work();
  } catch (error) {
    result.isCancelled = error instanceof Cancelled;
    if (!result.isCancelled) context.fail(error, undefined);
  }
  await context.saveOrders();
  return result;
}

async function runRecovery(header: JobHeader, environment: JobEnvironment, link: JobLink): Promise<JobReport> {
  const journal = Journal.open(environment.stores.journal, header.id);
  const ending: JobEnding = {
    state: 'interrupted',
    outcome: recoveryOutcomeOf(header, false, true),
    failures: [],
    failureCount: 0,
  };
  if (!journal) return emptyReport(ending);
  const awaitedFolder = Date.now() - header.startedAt < WAIT_FOR_FOLDER_MS ? awaitedFolderOf(journal) : undefined;
  if (awaitedFolder !== undefined) return { ...emptyReport(ending), awaitedFolder };
  const { task } = journal.state;
  const interruptedAt = journal.writtenAt;
  const changedBefore = changedPathsOf(journal.state.steps);
  const context = new JobContext(journal, environment, link, task, { watchesDrives: false });
  try {
    const result = await runAndSaveOrders(context, async () => {
      await recover(context, interruptedAt);
      return undefined;
    });
    const report = finishJob(context, { ...result, task, interruptedAt });
    return { ...report, changed: changedBefore.concat(report.changed) };
  } finally {
    journal.close();
  }
}

/** Runs a job on this thread. The promise rejects if the job was interrupted and needs recovery. */
export async function runJob(work: JobWork, environment: JobEnvironment, link: JobLink): Promise<JobReport> {
  if (work.type === 'recovery') return runRecovery(work.header, environment, link);
  const { header, ...task } = work;
  const kind = task.type === 'request' ? jobKindOf(task.request.kind) : undefined;
  const sourceFolders = task.type === 'request' ? task.request.items.map(({ path }) => dirname(path)) : [];
  const rootFolders = header.rootFolders ?? rootFoldersOf([...header.folders, ...sourceFolders]);
  const journal = new Journal(
    environment.stores.journal,
    { ...header, rootFolders },
    { isOptional: kind?.worksOnFullDisk },
  );
  if (!kind || kind.isResumable) journal.recordTask(task);
  const context = new JobContext(journal, environment, link, task, { watchesDrives: true });
  try {
    const result = await runAndSaveOrders(context, () => perform(task, context));
    return finishJob(context, { ...result, task });
  } finally {
    journal.close();
  }
}
