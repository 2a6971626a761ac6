import { dirname } from 'node:path';
import type { Stores } from '../../disk/app-data/stores.ts';
import { foldersWithVersions, moveVersions } from '../../disk/order/order-versions.ts';
import { moveSlots } from '../../disk/order/slot-store.ts';
import { logError } from '../../engine/log.ts';
import { message, sentences } from '../../messages/message.ts';
import type { JobEnding } from '../../shared/jobs.ts';
import { followingMoves, type Move } from '../../shared/paths.ts';
import { forgetJob, type Header, Journal, type Rest, type Summary, type Task } from '../journal/journal.ts';
import { kindOf } from '../kinds/index.ts';
import { endingOf, recoveryOutcomeOf, withHintAtEarlierActions } from '../queue/ending.ts';
import { missingDriveMessage, onMissingDrive, rootFoldersOf } from '../recovery/drives.ts';
import { awaitedFolderOf, recover } from '../recovery/recovery.ts';
import { restOf } from '../recovery/rest.ts';
import { reversalOutcomeOf, reverseJob } from '../undo/reverse-job.ts';
import { JobContext, type JobLink } from './context.ts';
import type { Surroundings } from './disk-work.ts';
import { changedPathsOf, movesOf, relocatedFoldersOf, summaryOf } from './effects.ts';
import { Cancelled, Outdated } from './errors.ts';

/** A user's request, the reversal of the job that the header names, or the recovery of the header's own job. */
export type Work = { header: Header } & (Task | { isRecovery: true });

export interface Report {
  ending: JobEnding;
  /** What is left of the request, for Retry or Resume. */
  rest?: Rest;
  /** Recovery has done nothing, as it needs this folder. */
  awaitedFolder?: string;
  arrived: string[];
  exported?: JobContext['exported'];
  /** Every path that changed, and the items that have another one now. */
  changed: string[];
  moves: Move[];
  /** Absent if the job changed nothing, and so is not kept. */
  summary?: Summary;
}

export const emptyReport = (ending: JobEnding): Report => ({ ending, arrived: [], changed: [], moves: [] });

/** An interrupted job waits so long for a folder that is missing. After that it ends without it. */
const WAIT_FOR_FOLDER_MS = 30 * 24 * 3600_000;

async function perform(task: Task, context: JobContext): Promise<JobEnding['outcome']> {
  const { stores, journal } = context.disk;
  const { label, reverses, rootFolders } = journal.header;
  const missing = onMissingDrive(rootFolders);
  if (missing) {
    context.failures.push({
      message: sentences(missingDriveMessage(missing), message('job.error.nothingChanged')),
      isFinal: false,
    });
    return undefined;
  }
  if ('request' in task) return kindOf(task.request.kind).run(task.request, context);
  const original = Journal.open(stores.journal, reverses?.id ?? '');
  if (!original) throw new Outdated(message('undoJob.error.notInHistory', { action: label }));
  await reverseJob(context, original, task.reversal);
  if (context.failures.length > 0) return undefined;
  return reversalOutcomeOf(context);
}

/** What the app has noted about a folder stays with it, also into the trash and back. */
function moveNotes(stores: Stores, movedFolders: Move[]): void {
  if (movedFolders.length === 0) return;
  try {
    const follow = followingMoves(movedFolders);
    const moves = foldersWithVersions(stores.orders).flatMap((path): Move[] =>
      follow(path) === path ? [] : [[path, follow(path)]],
    );
    moveVersions(stores.orders, moves);
    moveSlots(stores, moves);
  } catch (error) {
    // The folders themselves have moved, which is what counts.
    logError('Moving the earlier orders of folders', error);
  }
}

interface Result {
  task: Task | undefined;
  outcome?: JobEnding['outcome'];
  isCancelled: boolean;
  /** For a job that was recovered: when it stopped. */
  interruptedAt?: number;
}

/** Ends the job's journal, or removes it if the job changed nothing. */
function conclude(context: JobContext, { task, outcome, isCancelled, interruptedAt }: Result): Report {
  const { failures, left, arrived, exported, disk } = context;
  const { journal, stores, hasSavedOrder } = disk;
  const { header, log } = journal;
  const isRecovered = interruptedAt !== undefined;
  const endedAt = interruptedAt ?? Date.now();
  const summary = { ...summaryOf(header, log.steps, journal.contentBytes), endedAt };
  const hasChanged = summary.changed.length > 0;
  const isReversal = task !== undefined && 'reversal' in task;
  const mayHaveRest = isCancelled || isRecovered || failures.some(({ isFinal }) => !isFinal);
  const request = task && 'request' in task && mayHaveRest ? restOf(task.request, context, endedAt) : undefined;
  const rest = request && { header: { ...header, view: hasSavedOrder ? undefined : header.view }, request };
  const isUnfinished = rest !== undefined || Boolean(left?.size) || (isRecovered && !task);
  let ending = endingOf(context, {
    outcome: isRecovered ? recoveryOutcomeOf(header, hasChanged, isUnfinished) : outcome,
    isCancelled,
    isInterrupted: isRecovered || (hasChanged && isUnfinished && failures.some(({ code }) => code === 'disk-full')),
  });
  if (header.reverses?.direction === 'undo' && ending.state === 'failed' && !hasChanged)
    ending = withHintAtEarlierActions(ending);
  const changed = changedPathsOf(log.steps).concat(disk.unrecordedPaths);
  const report = { ending, rest, arrived, exported, changed, moves: movesOf(log.steps) };

  // A reversal that got nowhere is not recorded, so the job that it was to reverse is still the next one.
  const hasReversed = isReversal && (hasChanged || ending.state === 'done');
  summary.reverses = hasReversed ? header.reverses : undefined;
  summary.left = hasReversed && left?.size ? [...left] : undefined;
  if (isReversal ? ending.state !== 'done' && (!hasChanged || isUnfinished) : !hasSavedOrder) summary.view = undefined;
  if (!isReversal && hasChanged && isUnfinished && ending.state !== 'failed') summary.isUnfinished = true;
  // Even a job that was rolled back may have given items other identities, which earlier jobs need to know.
  if (!hasChanged && !hasReversed && !summary.view && !journal.hasRenewals) {
    journal.close();
    forgetJob(stores.journal, header.id);
    return report;
  }
  summary.ending = ending;
  journal.end(summary, rest);
  moveNotes(stores, relocatedFoldersOf(log.steps));
  return { ...report, summary };
}

/** Runs the work, and then saves the orders however it ended. Only an `Interruption` gets past this. */
async function runToEnd(
  context: JobContext,
  work: () => Promise<JobEnding['outcome']>,
): Promise<Pick<Result, 'outcome' | 'isCancelled'>> {
  const result: Pick<Result, 'outcome' | 'isCancelled'> = { isCancelled: false };
  try {
    result.outcome = await work();
  } catch (error) {
    result.isCancelled = error instanceof Cancelled;
    if (!result.isCancelled) context.fail(error, undefined);
  }
  await context.saveOrders();
  return result;
}

async function runRecovery(header: Header, surroundings: Surroundings, link: JobLink): Promise<Report> {
  const journal = Journal.open(surroundings.stores.journal, header.id);
  const ending: JobEnding = {
    state: 'interrupted',
    outcome: recoveryOutcomeOf(header, false, true),
    failures: [],
    failureCount: 0,
  };
  if (!journal) return emptyReport(ending);
  const awaitedFolder = Date.now() - header.startedAt < WAIT_FOR_FOLDER_MS ? awaitedFolderOf(journal) : undefined;
  if (awaitedFolder !== undefined) return { ...emptyReport(ending), awaitedFolder };
  const { task } = journal.log;
  const interruptedAt = journal.writtenAt;
  const changedBefore = changedPathsOf(journal.log.steps);
  const context = new JobContext(journal, surroundings, link, task, { watchesDrives: false });
  try {
    const result = await runToEnd(context, async () => void (await recover(context, interruptedAt)));
    const report = conclude(context, { ...result, task, interruptedAt });
    return { ...report, changed: changedBefore.concat(report.changed) };
  } finally {
    journal.close();
  }
}

/** Carries a job out, from its first record to its last. It rejects if the job was interrupted, and needs recovery. */
export async function runJob(work: Work, surroundings: Surroundings, link: JobLink): Promise<Report> {
  if ('isRecovery' in work) return runRecovery(work.header, surroundings, link);
  const { header, ...task } = work;
  const kind = 'request' in task ? kindOf(task.request.kind) : undefined;
  const sources = 'request' in task ? task.request.items.map(({ path }) => dirname(path)) : [];
  const rootFolders = header.rootFolders ?? rootFoldersOf([...header.folders, ...sources]);
  const journal = new Journal(
    surroundings.stores.journal,
    { ...header, rootFolders },
    { isOptional: kind?.needsNoSpace },
  );
  if (!kind || kind.isResumable) journal.noteTask(task);
  const context = new JobContext(journal, surroundings, link, task, { watchesDrives: true });
  try {
    return conclude(context, { ...(await runToEnd(context, () => perform(task, context))), task });
  } finally {
    journal.close();
  }
}
