import { basename, dirname } from 'node:path';
import { moveRecords } from '../disk/folder-records.ts';
import { folderIdAt } from '../disk/identity.ts';
import { foldersWithVersions, moveVersions, noteRenames } from '../disk/order-versions.ts';
import { forgetItems } from '../disk/outside-renames.ts';
import type { Stores } from '../disk/stores.ts';
import { messageOf } from '../engine/errors.ts';
import type { Renames } from '../engine/pages/renames.ts';
import type { JobRequest, Resumption } from '../shared/jobs.ts';
import { followingMoves, type Move, outermost } from '../shared/paths.ts';
import { adoptRenames } from './adopt-renames.ts';
import { type Failure, JobContext, type JobLink } from './context.ts';
import type { Surroundings } from './disk-work.ts';
import { changedPathsOf, movesOf, settledPathsOf, summaryOf } from './effects.ts';
import { Cancelled, JournalFailure, Outdated } from './errors.ts';
import { forgetJob, type Header, Journal, type Summary } from './journal.ts';
import { kindOf } from './kinds/index.ts';
import { rollBack } from './recovery.ts';
import { type Reversal, reverseJob } from './undo.ts';

/** A user's request, the reversal of the job that the header names, or the rollback of the header's own job. */
export type Work = { header: Header } & ({ request: JobRequest } | { reversal: Reversal } | { isRecovery: true });

export interface Report {
  isCancelled: boolean;
  outcome?: string;
  failures: Failure[];
  /** The indexes of the request's items that are worth another try. */
  unfinished: number[];
  resumption?: Resumption;
  /** For a reversal, the groups that are left. */
  left?: number[];
  arrived: string[];
  exported?: JobContext['exported'];
  /** Every path that changed, and the items that have another one now. */
  changed: string[];
  moves: Move[];
  /** The former paths of items that must not be taken for ones that another program has renamed. */
  settled?: string[];
  /** Absent if the job changed nothing, and so is not kept. */
  summary?: Summary;
}

async function perform(work: Work, context: JobContext, { journal: store }: Stores): Promise<string | undefined> {
  if ('request' in work) return kindOf(work.request.kind).run(work.request, context);
  if ('isRecovery' in work) return void (await rollBack(context));
  const { label, reverses } = work.header;
  const journal = Journal.open(store, reverses?.id ?? '');
  if (!journal) throw new Outdated(`The ${label} is no longer on record.`);
  await reverseJob(context, journal, work.reversal);
  return `${reverses?.direction === 'undo' ? 'Undone' : 'Redone'}: ${label}`;
}

/** What the app has noted about a folder stays with it. */
function moveNotes({ orders, identities }: Stores, movedFolders: Move[]): void {
  if (movedFolders.length === 0) return;
  const follow = followingMoves(movedFolders);
  const moves = foldersWithVersions(orders).flatMap((path): Move[] =>
    follow(path) === path ? [] : [[path, follow(path)]],
  );
  try {
    moveVersions(orders, moves);
    moveRecords(identities, moves);
  } catch {
    // The folders themselves have moved, which is what counts.
  }
}

function noteRenamed({ orders }: Stores, moves: Move[], time: number): void {
  const byFolder = new Map<string, Renames>();
  for (const [from, to] of moves.filter(([from, to]) => dirname(from) === dirname(to)))
    byFolder.set(dirname(to), (byFolder.get(dirname(to)) ?? new Map()).set(basename(to), basename(from)));
  for (const [folder, renames] of byFolder) noteRenames(orders, folder, renames, time);
}

function conclude(work: Work, context: JobContext, stores: Stores, isCancelled: boolean): Summary | undefined {
  const { journal, hasSavedOrder } = context.disk;
  const { failures, left } = context;
  const summary = summaryOf(journal.header, journal.log.steps, journal.contentBytes);
  const hasChanged = summary.changed.length > 0;
  if ('reversal' in work) {
    const mayYetWork = failures.some(({ isFinal }) => !isFinal);
    // Or the jobs before it would be out of reach for good.
    const givesUp = mayYetWork && !isCancelled && !hasChanged && work.reversal.hasFailedBefore;
    if (givesUp) failures.push({ message: 'It is passed over from now on. Activity can retry it', isFinal: false });
    const isWorthTrying = (isCancelled || mayYetWork) && !givesUp;
    summary.left = isWorthTrying && (left?.size || !hasChanged) ? [...(left ?? [])] : undefined;
    if (isCancelled || failures.length > 0) summary.view = undefined;
  } else {
    // What is left of an interrupted job is an ordinary one, whatever it was meant to be.
    summary.reverses = undefined;
    if (isCancelled && hasChanged) summary.label = `unfinished ${summary.label}`;
    if (!hasSavedOrder || isCancelled || 'isRecovery' in work) summary.view = undefined;
    // Even a job that was rolled back may have given items other identities, which earlier jobs need to know.
    if (!hasChanged && !summary.view && !journal.hasRenewals) {
      journal.close();
      forgetJob(stores.journal, journal.header.id);
      return undefined;
    }
  }
  journal.end(summary);
  noteRenamed(stores, movesOf(journal.log.steps), context.disk.movedAt);
  moveNotes(stores, summary.movedFolders);
  return summary;
}

/** Recovery takes a folder that is not there for a drive that is not, so those that the job may move are left out. */
function withLastingFolders(header: Header): Header {
  const present = header.folders.map((path) => ({ path, id: folderIdAt(path) ?? '' })).filter(({ id }) => id !== '');
  return { ...header, lasting: outermost(present) };
}

/** Carries a job out, from its first record to its last. It rejects only if the journal cannot be written. */
export async function runJob(work: Work, surroundings: Surroundings, link: JobLink): Promise<Report> {
  const { stores } = surroundings;
  const earlier = 'isRecovery' in work ? Journal.open(stores.journal, work.header.id) : undefined;
  const journal = earlier ?? new Journal(stores.journal, withLastingFolders(work.header));
  const context = new JobContext(journal, surroundings, link);
  const { failures, finished, arrived } = context;
  const adopted = 'request' in work ? await adoptRenames(work.request, work.header.folders, stores) : undefined;
  const before = adopted?.written ?? changedPathsOf(journal.log.steps);
  let [outcome, isCancelled]: [string | undefined, boolean] = [undefined, false];
  try {
    try {
      outcome = await perform(adopted ? { ...work, request: adopted.request } : work, context, stores);
    } catch (error) {
      if (error instanceof JournalFailure) throw error;
      isCancelled = error instanceof Cancelled;
      if (!isCancelled)
        failures.push({
          message: messageOf(error).replace(/^./, (first) => first.toUpperCase()),
          isFinal: error instanceof Outdated,
        });
    }
    const { steps } = journal.log;
    const settled = settledPathsOf(steps).concat(adopted?.formers ?? []);
    forgetItems(stores.identities, settled);
    return {
      isCancelled,
      outcome,
      failures,
      unfinished:
        'request' in work ? work.request.items.flatMap(({ path }, at) => (finished.has(path) ? [] : [at])) : [],
      left: context.left && [...context.left],
      resumption: context.resumption,
      arrived,
      exported: context.exported,
      changed: before.concat(changedPathsOf(steps)),
      moves: movesOf(steps),
      settled,
      summary: conclude(work, context, stores, isCancelled),
    };
  } finally {
    journal.close();
  }
}
