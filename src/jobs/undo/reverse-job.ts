// Taking back a job's steps, for Undo and Redo, and to roll back a renaming that was interrupted.

import { randomUUID } from 'node:crypto';
import { basename, dirname } from 'node:path';
import { exists } from '../../disk/fs/identity.ts';
import { groupBy } from '../../engine/group-by.ts';
import { type Message, message, sentences } from '../../messages/message.ts';
import type { UndoWarning } from '../../shared/jobs.ts';
import type { Move } from '../../shared/paths.ts';
import { Journal } from '../journal/journal.ts';
import { isItemStep, pathsOf, type Recorded } from '../journal/steps.ts';
import { kindOf } from '../kinds/index.ts';
import { countAndName } from '../kinds/kind.ts';
import type { JobContext } from '../run/context.ts';
import { movedFoldersOf, movesOf } from '../run/effects.ts';
import { Cancelled } from '../run/errors.ts';
import { checkGroups, type StepGroup, type Verdict } from './check.ts';
import type { Direction } from './history.ts';
import { followingJobs, locatorFor } from './locate.ts';
import { reverseSteps } from './reverse-steps.ts';
import { WriteReversal } from './reverse-writes.ts';

const WARNINGS_SHOWN = 200;

export interface Reversal {
  /** Only these groups of steps, where an earlier try has reversed the others. */
  only?: number[];
  /** The folders that each later job has moved. */
  movedSince?: Move[][];
}

/** The groups that are still to be taken back, the last first. */
function groupsOf({ log }: Journal, { only }: Reversal): StepGroup[] {
  const wanted = only && new Set(only);
  const steps = log.steps.filter(isItemStep).filter(({ group }) => wanted?.has(group) ?? true);
  return Array.from(
    groupBy(steps, ({ group }) => group),
    ([group, own]) => ({ group, steps: own, path: pathsOf(own[own.length - 1]).at(-1)?.path ?? '' }),
  ).reverse();
}

const directionOf = ({ disk }: JobContext): Direction => disk.journal.header.reverses?.direction ?? 'undo';

const stepsIn = (groups: StepGroup[]): Recorded[] => groups.flatMap(({ steps }) => steps);

/** An export has no single original, so it counts as the only copy once any of its sources is gone. */
function lacksSources({ log: { task } }: Journal, { movedSince = [] }: Reversal): boolean {
  if (!task || !('request' in task)) return false;
  const follow = followingJobs(movedSince);
  const sources = kindOf(task.request.kind).sourcesOf?.(task.request) ?? [];
  return sources.some((path) => !exists(follow(path) ?? path));
}

function warningsOf(verdicts: Verdict[], isOnlyCopy: boolean): UndoWarning[] {
  return verdicts.flatMap(({ group, obstacle, warnings }): UndoWarning[] => {
    const name = basename(group.path);
    if (obstacle !== undefined) return [{ name, reason: 'stays', obstacle }];
    return warnings.length === 0 && isOnlyCopy ? [{ name, reason: 'originalGone' }] : warnings;
  });
}

/** Gives the groups to take back, once the user has agreed to all that is doubtful. Undefined if none can be. */
async function agreedGroups(
  context: JobContext,
  journal: Journal,
  reversal: Reversal,
): Promise<StepGroup[] | undefined> {
  const groups = groupsOf(journal, reversal);
  const direction = directionOf(context);
  // The disk can change while the question is open, so it is checked again after the answer.
  for (let agreed = '[]'; ; ) {
    const verdicts = checkGroups(context.disk, groups, reversal.movedSince ?? [], () => context.checkIn());
    const possible = verdicts.filter(({ obstacle }) => obstacle === undefined).map(({ group }) => group);
    if (possible.length === 0 && groups.length > 0) {
      for (const { group, obstacle } of verdicts) {
        const whatFailed = message(`job.cannot.${direction}`, { name: basename(group.path) });
        context.failures.push({ path: group.path, message: sentences(whatFailed, obstacle), isFinal: false });
      }
      return undefined;
    }
    const warnings = warningsOf(verdicts, lacksSources(journal, reversal));
    if (warnings.length === 0 || JSON.stringify(warnings) === agreed) return possible;
    const undo = {
      direction,
      label: journal.header.label,
      warnings: warnings.slice(0, WARNINGS_SHOWN),
      count: warnings.length,
    };
    const { choice } = await context.ask({ id: randomUUID(), undo });
    if (choice !== 'proceed') throw new Cancelled();
    agreed = JSON.stringify(warnings);
  }
}

/** After the items: the orders follow what did go back, and then the playlists. */
async function finishWrites(
  context: JobContext,
  writes: WriteReversal,
  own: Recorded[],
  { movedSince = [] }: Reversal,
): Promise<void> {
  await context.saveOrders();
  const locate = locatorFor(context.disk, [...movedSince, movedFoldersOf(own)]);
  await writes.reverseRest(locate, movesOf(own), (error, name) =>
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
  const steps = [...journal.log.steps];
  const writes = new WriteReversal(disk, journal, steps, stepsIn(groupsOf(journal, reversal)));
  const left = new Set(groups.map(({ group }) => group));
  const firstOwn = disk.journal.log.steps.length;
  const locate = locatorFor(disk, reversal.movedSince ?? []);
  context.left = left;
  context.orders.reversedWrites = writes.takeOrderWrite;
  let cancel: Cancelled | undefined;
  try {
    await context.each(groups, `job.cannot.${directionOf(context)}`, async ({ group, steps: own }) => {
      const reversed: Recorded[] = [];
      const onReversed = (step: Recorded): void => {
        reversed.push(step);
        writes.count(step, -1);
      };
      try {
        await context.atomically(() => reverseSteps(context, own, locate, onReversed));
      } catch (error) {
        for (const step of reversed) writes.count(step, 1);
        throw error;
      }
      left.delete(group);
    });
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    cancel = error;
  }
  const own = disk.journal.log.steps.slice(firstOwn);
  if (own.length > 0 || groups.length === 0) await finishWrites(context, writes, own, reversal);
  for (const step of own) if (step.type === 'move' || step.type === 'restore') context.arrived.push(step.to.path);
  context.arrived.reverse();
  if (cancel) throw cancel;
}

/** The folders in which the job renamed items, where they are now. They stay locked while those get their names back. */
function renamingFoldersOf({ log: { steps } }: Journal, { movedSince = [] }: Reversal): string[] {
  const renames = steps.filter((step) => step.type === 'move' && dirname(step.from.path) === dirname(step.to.path));
  const folders = new Set(renames.map((step) => dirname(pathsOf(step)[0].path)));
  const follow = followingJobs([movedFoldersOf(steps), ...movedSince]);
  return Array.from(folders, (folder) => follow(folder) ?? folder);
}

/** Changes nothing unless the whole job can be taken back, or the user agrees to what can. */
export async function reverseJob(context: JobContext, journal: Journal, reversal: Reversal): Promise<void> {
  const groups = await agreedGroups(context, journal, reversal);
  if (!groups) return;
  const folders = renamingFoldersOf(journal, reversal);
  await context.disk.locks.holding(folders, () => reverseGroups(context, journal, reversal, groups));
}

/** Takes back all of the job's own steps that can be. */
export async function rollBackJob(context: JobContext): Promise<void> {
  const { journal, locks } = context.disk;
  await locks.holding(renamingFoldersOf(journal, {}), () => reverseGroups(context, journal, {}, groupsOf(journal, {})));
  if (context.left?.size === 0) journal.dropFrom(0);
  context.left = undefined;
  context.arrived.length = 0;
}

/** For an undo that was interrupted: finds what is left of it, and has the orders follow what it had done. */
export async function recoverReversal(context: JobContext, reversal: Reversal): Promise<void> {
  const { disk } = context;
  const own = [...disk.journal.log.steps];
  const original = Journal.open(disk.stores.journal, disk.journal.header.reverses?.id ?? '');
  if (!original) return;
  const done = new Set(own.filter((step) => isItemStep(step) && !step.prepares).map((step) => step.reverses));
  const left = groupsOf(original, reversal).filter(({ group }) => !done.has(group));
  context.left = new Set(left.map(({ group }) => group));
  if (done.size === 0) return;
  const written = new Set(own.flatMap((step) => (step.type === 'write' ? step.to.path : [])));
  const steps = original.log.steps.filter((step) => step.type !== 'write' || !written.has(step.to.path));
  const writes = new WriteReversal(disk, original, steps, stepsIn(left));
  context.orders.reversedWrites = writes.takeOrderWrite;
  await finishWrites(context, writes, own, reversal);
}

/** What the user is told after an undo or redo has succeeded. */
export function reversalOutcomeOf(context: JobContext): Message {
  const { kind, label } = context.disk.journal.header;
  const direction = directionOf(context);
  if (kind === 'trash' && direction === 'undo' && context.arrived.length > 0)
    return message('job.done.restored', countAndName(context.arrived.map((path) => ({ path }))));
  return message(`undoJob.done.${direction}`, { action: label });
}
