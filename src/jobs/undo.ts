// Reversing the steps of a job: for Undo, for Redo, and to roll back one that was interrupted.
import { basename, dirname } from 'node:path';
import { followingMoves, type Move } from '../shared/paths.ts';
import type { JobContext } from './context.ts';
import { movedFoldersOf, movesOf } from './effects.ts';
import { Cancelled } from './errors.ts';
import type { Journal } from './journal.ts';
import { locatorFor, reverseSteps } from './reversal.ts';
import { reverseWrite } from './reverse-write.ts';
import { pathsOf, type Recorded } from './steps.ts';

export interface Reversal {
  /** Only these groups of steps, where an earlier try has reversed the others. */
  only?: number[];
  /** The folders that each later job has moved. */
  movedSince?: Move[][];
  /** Whether the last try got nowhere. */
  hasFailedBefore?: boolean;
}

function groupsOf(steps: Recorded[]): { group: number; path: string; steps: Recorded[] }[] {
  const groups = new Map<number, Recorded[]>();
  for (const step of steps)
    if (step.type !== 'write' && !groups.get(step.group)?.push(step)) groups.set(step.group, [step]);
  return Array.from(groups, ([group, own]) => ({
    group,
    steps: own,
    path: pathsOf(own[own.length - 1]).at(-1)?.path ?? '',
  }));
}

/** Items go back first, each by itself. The orders then follow what did go back, even after a cancel. */
async function reverseAll(context: JobContext, journal: Journal, { only, movedSince = [] }: Reversal): Promise<void> {
  const { disk } = context;
  const steps = [...journal.log.steps];
  const all = groupsOf(steps);
  const left = new Set(only ?? all.map(({ group }) => group));
  const ownFrom = disk.journal.log.steps.length;
  const locate = locatorFor(disk, movedSince);
  context.left = left;
  let cancel: Cancelled | undefined;
  try {
    await context.each(all.filter(({ group }) => left.has(group)).reverse(), 'put back', async (each) => {
      await context.atomically(() => reverseSteps(context, each.steps, locate));
      left.delete(each.group);
    });
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    cancel = error;
  }

  const own = disk.journal.log.steps.slice(ownFrom);
  const reversed = { isWhole: left.size === 0, hadItems: all.length > 0, moves: movesOf(own) };
  const locateNow = locatorFor(disk, [...movedSince, movedFoldersOf(own)]);
  for (const step of own.length > 0 || all.length === 0 ? steps.toReversed() : []) {
    if (step.type !== 'write') continue;
    await reverseWrite(disk, locateNow(step.to), journal.changeOf(step), reversed).catch((error) =>
      context.fail(error, `“${basename(step.to.path)}” was not put back`),
    );
  }
  for (const step of own) if (step.type === 'move' || step.type === 'restore') context.arrived.push(step.to.path);
  context.arrived.reverse();
  if (cancel) throw cancel;
}

export function reverseJob(context: JobContext, journal: Journal, reversal: Reversal): Promise<void> {
  const { steps } = journal.log;
  const renamedIn = steps.flatMap((step) =>
    step.type === 'move' && dirname(step.from.path) === dirname(step.to.path) ? dirname(step.to.path) : [],
  );
  const followers = [movedFoldersOf(steps), ...(reversal.movedSince ?? [])].map(followingMoves);
  const folders = Array.from(new Set(renamedIn), (folder) => followers.reduce((path, follow) => follow(path), folder));
  return context.disk.orderLocks.during(folders, () => reverseAll(context, journal, reversal));
}
