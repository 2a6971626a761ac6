// Reverses a whole job: for Undo and Redo, and to roll back a rename job that was interrupted.

import { randomUUID } from 'node:crypto';
import { basename, dirname } from 'node:path';
import { exists } from '../../disk/fs/identity.ts';
import { groupBy } from '../../engine/group-by.ts';
import { type Message, message, sentences } from '../../messages/message.ts';
import type { UndoWarning } from '../../shared/jobs.ts';
import type { Move } from '../../shared/paths.ts';
import { Journal } from '../journal/journal.ts';
import { type ItemStep, isItemStep, pathsOf, type RecordedStep } from '../journal/steps.ts';
import { jobKindOf } from '../kinds/index.ts';
import { countAndName } from '../kinds/kind.ts';
import type { JobContext } from '../run/context.ts';
import { movedFoldersOf, movesOf } from '../run/effects.ts';
import { Cancelled } from '../run/errors.ts';
import { checkGroups, type GroupCheck, type StepGroup } from './dry-run.ts';
import type { UndoDirection } from './history.ts';
import { LaterJobs } from './later-jobs.ts';
import { createPathFollower, isDiscarded, locatorFor } from './locate.ts';
import { reverseSteps } from './reverse-steps.ts';
import { WriteReversal } from './reverse-writes.ts';

const MAX_WARNINGS_SHOWN = 200;

export interface Reversal {
  /** Set when an undo or redo continues after it stopped early. Only steps with these `group` numbers are reversed. */
  only?: number[];
  /** The folders that were moved after the original job, as one list for each later job. */
  movedSince?: Move[][];
}

/** The path that stands for a group of steps in messages: the last path that the group changed. */
function lastPathOf(steps: RecordedStep<ItemStep>[]): string {
  const paths = pathsOf(steps[steps.length - 1]);
  return paths[paths.length - 1].path;
}

/** The job's changes that still have to be reversed, newest first, in groups that must be reversed together. */
function groupsOf({ state }: Journal, { only }: Reversal): StepGroup[] {
  const wanted = only && new Set(only);
  const steps = state.steps.filter(isItemStep).filter(({ group }) => wanted?.has(group) ?? true);
  return Array.from(
    groupBy(steps, ({ group }) => group),
    ([group, groupSteps]) => ({ group, steps: groupSteps, path: lastPathOf(groupSteps) }),
  ).reverse();
}

const directionOf = ({ disk }: JobContext): UndoDirection => disk.journal.header.reverses?.direction ?? 'undo';

const stepsIn = (groups: StepGroup[]): RecordedStep[] => groups.flatMap(({ steps }) => steps);

/** Whether any source file of an export is gone. The export may then hold the only copy of that file. */
function lacksSources({ state: { task } }: Journal, laterJobs: LaterJobs): boolean {
  if (task?.type !== 'request') return false;
  const sources = jobKindOf(task.request.kind).sourcesOf?.(task.request) ?? [];
  return sources.map((path) => laterJobs.currentPathOf(path)).some((path) => isDiscarded(path) || !exists(path));
}

function warningsOf(checks: GroupCheck[], isOnlyCopy: boolean): UndoWarning[] {
  return checks.flatMap(({ group, cause, warnings }): UndoWarning[] => {
    const name = basename(group.path);
    if (cause !== undefined) return [{ name, reason: 'stays', cause }];
    return warnings.length === 0 && isOnlyCopy ? [{ name, reason: 'originalGone' }] : warnings;
  });
}

/**
 * Returns the parts of the job (groups of steps) that can be reversed, after the user has agreed to all warnings. If no
 * part can be reversed, this records the causes as failures and returns undefined.
 */
async function agreedGroups(
  context: JobContext,
  journal: Journal,
  reversal: Reversal,
): Promise<StepGroup[] | undefined> {
  const groups = groupsOf(journal, reversal);
  const direction = directionOf(context);
  // The disk can change while the question is open, so it is checked again after the answer.
  let agreedWarnings: string | undefined;
  for (;;) {
    const laterJobs = new LaterJobs(context.disk.stores.journal, journal.header.id);
    const checks = checkGroups(context.disk, groups, reversal.movedSince ?? [], laterJobs, () => {
      context.throwIfCancelled();
      context.reportProgress();
    });
    const possible = checks.filter(({ cause }) => cause === undefined).map(({ group }) => group);
    if (possible.length === 0 && groups.length > 0) {
      for (const { group, cause } of checks) {
        const whatFailed = message(`job.cannot.${direction}`, { name: basename(group.path) });
        context.failures.push({ path: group.path, message: sentences(whatFailed, cause), cannotRetry: false });
      }
      return undefined;
    }
    const warnings = warningsOf(checks, lacksSources(journal, laterJobs));
    if (warnings.length === 0 || JSON.stringify(warnings) === agreedWarnings) return possible;
    const undo = {
      direction,
      label: journal.header.label,
      warnings: warnings.slice(0, MAX_WARNINGS_SHOWN),
      count: warnings.length,
    };
    const { choice } = await context.ask({ type: 'undo', id: randomUUID(), undo });
    if (choice !== 'proceed') throw new Cancelled();
    agreedWarnings = JSON.stringify(warnings);
  }
}

/**
 * Updates each pages.yaml and then the playlists to match the items that the undo has moved back. `ownSteps` are the
 * changes that the undo itself has made.
 */
async function finishWrites(
  context: JobContext,
  writes: WriteReversal,
  ownSteps: RecordedStep[],
  { movedSince = [] }: Reversal,
): Promise<void> {
  await context.saveOrders();
  const locate = locatorFor(context.disk, [...movedSince, movedFoldersOf(ownSteps)]);
  await writes.reverseRemainingWrites(locate, movesOf(ownSteps), (error, name) =>
    context.fail(error, message(`job.cannot.${directionOf(context)}`, { name })),
  );
}

async function reverseGroups(
  context: JobContext,
  journal: Journal,
  reversal: Reversal,
  groups: StepGroup[],
): Promise<void> {
  const { disk } = context;
  const steps = [...journal.state.steps];
  const writes = new WriteReversal(disk, journal, steps, stepsIn(groupsOf(journal, reversal)));
  const remainingGroups = new Set(groups.map(({ group }) => group));
  const firstOwnStep = disk.journal.state.steps.length;
  const locate = locatorFor(disk, reversal.movedSince ?? []);
  context.remainingGroups = remainingGroups;
  context.orders.reversedWrites = writes.takeOrderWrite;
  let cancellation: Cancelled | undefined;
  try {
    await context.each(groups, `job.cannot.${directionOf(context)}`, async ({ group, steps: groupSteps }) => {
      const reversed: RecordedStep[] = [];
      const onReversed = (step: RecordedStep): void => {
        reversed.push(step);
        writes.count(step, -1);
      };
      try {
        await context.atomically(() => reverseSteps(context, groupSteps, locate, onReversed));
      } catch (error) {
        for (const step of reversed) writes.count(step, 1);
        throw error;
      }
      remainingGroups.delete(group);
    });
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    cancellation = error;
  }
  const ownSteps = disk.journal.state.steps.slice(firstOwnStep);
  if (ownSteps.length > 0 || groups.length === 0) await finishWrites(context, writes, ownSteps, reversal);
  for (const step of ownSteps) if (step.type === 'move' || step.type === 'restore') context.arrived.push(step.to.path);
  context.arrived.reverse();
  if (cancellation) throw cancellation;
}

/** The current paths of the folders in which the job renamed items. Undo locks them while it restores the old names. */
function renamingFoldersOf({ state: { steps } }: Journal, { movedSince = [] }: Reversal): string[] {
  const renames = steps.filter((step) => step.type === 'move' && dirname(step.from.path) === dirname(step.to.path));
  const folders = new Set(renames.map((step) => dirname(pathsOf(step)[0].path)));
  const follow = createPathFollower([movedFoldersOf(steps), ...movedSince]);
  return Array.from(folders, (folder) => follow(folder) ?? folder);
}

/**
 * Undoes or redoes the job in `journal`. If only a part of it can be reversed, nothing changes unless the user agrees.
 */
export async function reverseJob(context: JobContext, journal: Journal, reversal: Reversal): Promise<void> {
  const groups = await agreedGroups(context, journal, reversal);
  if (!groups) return;
  const folders = renamingFoldersOf(journal, reversal);
  await context.disk.locks.withLocks(folders, () => reverseGroups(context, journal, reversal, groups));
}

/** Reverses as many of the running job's own steps as possible. */
export async function rollBackJob(context: JobContext): Promise<void> {
  const { journal, locks } = context.disk;
  await locks.withLocks(renamingFoldersOf(journal, {}), () =>
    reverseGroups(context, journal, {}, groupsOf(journal, {})),
  );
  if (context.remainingGroups?.size === 0) journal.dropFrom(0);
  context.remainingGroups = undefined;
  context.arrived.length = 0;
}

/**
 * Recovers an interrupted undo or redo. It works out which parts of the original job are left to reverse, and updates
 * the folders' orders for the parts that were already reversed.
 */
export async function recoverReversal(context: JobContext, reversal: Reversal): Promise<void> {
  const { disk } = context;
  const ownSteps = [...disk.journal.state.steps];
  const { reverses } = disk.journal.header;
  const original = reverses && Journal.open(disk.stores.journal, reverses.id);
  if (!original) return;
  const reversedGroups = new Set(
    ownSteps.filter((step) => isItemStep(step) && !step.prepares).map((step) => step.reverses),
  );
  const remainingGroups = groupsOf(original, reversal).filter(({ group }) => !reversedGroups.has(group));
  context.remainingGroups = new Set(remainingGroups.map(({ group }) => group));
  if (reversedGroups.size === 0) return;
  const writtenPaths = new Set(ownSteps.flatMap((step) => (step.type === 'write' ? step.to.path : [])));
  const steps = original.state.steps.filter((step) => step.type !== 'write' || !writtenPaths.has(step.to.path));
  const writes = new WriteReversal(disk, original, steps, stepsIn(remainingGroups));
  context.orders.reversedWrites = writes.takeOrderWrite;
  await finishWrites(context, writes, ownSteps, reversal);
}

/** What the user is told after an undo or redo has succeeded. */
export function reversalOutcomeOf(context: JobContext): Message {
  const { kind, label } = context.disk.journal.header;
  const direction = directionOf(context);
  if (kind === 'trash' && direction === 'undo' && context.arrived.length > 0)
    return message('job.done.restored', countAndName(context.arrived.map((path) => ({ path }))));
  return message(`undoJob.done.${direction}`, { action: label });
}
