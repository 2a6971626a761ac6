import { randomUUID } from 'node:crypto';
import { basename, dirname } from 'node:path';
import { folderIdAt, itemIdAt, lstatOf } from '../../disk/fs/identity.ts';
import { freePath } from '../../disk/fs/names.ts';
import { logError } from '../../engine/log.ts';
import { Destination } from '../../export/destination.ts';
import { type FolderOutput, filesIn } from '../../export/format.ts';
import { formatFor } from '../../export/formats/index.ts';
import { cachingHasher, versionOf } from '../../export/hashes.ts';
import { nothingToExport, type Plan, pathFrom, planExport } from '../../export/plan.ts';
import { addToRecord, type RecordEntry } from '../../export/record.ts';
import { checkRoom, type Shortage } from '../../export/room.ts';
import { pathsIn } from '../../export/sources.ts';
import {
  type Evidence,
  inspectTarget,
  isTaken,
  namesIn,
  needsQuestion,
  replacesNothingNew,
  type Target,
} from '../../export/target.ts';
import type { Replaced } from '../../export/target-contents.ts';
import { failureOf, type Watcher, type Written, writeExport } from '../../export/write.ts';
import { counted } from '../../shared/counted.ts';
import type { JobOptions } from '../../shared/job-options.ts';
import type { ItemRef } from '../../shared/jobs.ts';
import { claimsOn } from '../queue/claims.ts';
import { factsOf } from '../run/conflicts.ts';
import type { JobContext } from '../run/context.ts';
import { Cancelled, Interruption } from '../run/errors.ts';
import { defineKind } from './kind.ts';

/** Where the export goes, after all questions. */
interface Decision {
  plan: Plan;
  destination: Destination;
  target: Target;
  /** Those of the replaced items that are deleted to make room. The others go to the trash. */
  deleted: Replaced[];
}

const itemRef = (path: string): ItemRef => ({ path, id: itemIdAt(path) ?? '' });
const folderRef = (path: string): ItemRef => ({ path, id: folderIdAt(path) ?? '' });

const besideTaken = ({ to, format }: Plan): string => freePath(dirname(to), basename(to), format.makes === 'folder');

async function askAboutTarget({ to }: Plan, target: Target, context: JobContext): Promise<'replace' | 'keepBoth'> {
  // The items that are the reason for the question come first.
  const replaced = target.replaced.toSorted((a, b) => Number(a.isOurs) - Number(b.isOurs));
  const conflict = {
    name: basename(to),
    from: '',
    to: basename(dirname(to)),
    existing: factsOf(lstatOf(to)),
    replaced: target.isFolder ? replaced.map(({ path }) => pathFrom(to, path)) : undefined,
    kept: target.kept.map((path) => pathFrom(to, path)),
  };
  const { choice } = await context.ask({ id: randomUUID(), count: 1, conflicts: [conflict] });
  if (choice !== 'replace' && choice !== 'keepBoth') throw new Cancelled();
  return choice;
}

async function askToDelete({ to }: Plan, folder: string, shortage: Shortage, context: JobContext): Promise<void> {
  const { needed, free } = shortage;
  const deletable = shortage.deletable.map(({ path }) => pathFrom(folder, path));
  const { choice } = await context.ask({
    id: randomUUID(),
    obstacle: { kind: 'room', name: basename(to), needed, free, deletable },
  });
  if (choice !== 'delete') throw new Cancelled();
}

/** Asks all that needs asking, and changes nothing. */
async function decide(
  makePlan: () => Plan,
  destination: Destination,
  evidence: Evidence,
  context: JobContext,
): Promise<Decision> {
  const plan = makePlan();
  const inDestination = <T>(work: () => Promise<T>): Promise<T> =>
    work().catch((error) => Promise.reject(failureOf(error, plan.to, destination)));
  const target = await inspectTarget(plan, evidence);
  if (filesIn(plan.items).length === 0) throw nothingToExport(plan);
  const choice = needsQuestion(target) ? await askAboutTarget(plan, target, context) : 'replace';
  await inDestination(async () => destination.check());
  if (choice === 'keepBoth') {
    const to = besideTaken(plan);
    return decide(() => ({ ...makePlan(), to }), new Destination(to, plan.format), evidence, context);
  }
  const shortage = await inDestination(() => checkRoom(plan, destination.folder, target.replaced));
  if (shortage) await askToDelete(plan, destination.folder, shortage, context);
  // The sources and the target may have changed while files were read or a question was open.
  const finalPlan = isTaken(target) ? makePlan() : plan;
  const finalTarget = await inspectTarget(finalPlan, evidence);
  if (!replacesNothingNew(finalTarget, target)) return decide(makePlan, destination, evidence, context);
  const deleted = shortage ? finalTarget.replaced.filter(({ isOurs }) => isOurs) : [];
  return { plan: finalPlan, destination, target: finalTarget, deleted };
}

async function writeResult(
  { plan, destination, target, deleted }: Decision,
  context: JobContext,
): Promise<Written & { to: string }> {
  const { disk, progress, readMedia } = context;
  const trashed = deleted.length > 0 ? target.replaced.filter(({ isOurs }) => !isOurs) : target.replaced;
  const trash = async (path: string): Promise<void> => {
    destination.check();
    if (!(await context.preparing(() => context.remove(itemRef(path))))) throw new Cancelled();
  };
  const watcher: Watcher = {
    readMedia,
    onProgress(now) {
      Object.assign(progress, now);
      context.checkIn();
    },
  };
  let { to } = plan;
  if (target.isFolder) {
    for (const { path } of trashed) await trash(path).then(() => context.checkIn());
    const addInPlace: FolderOutput['addInPlace'] = (folder, names, create) =>
      disk.addInPlace(folderRef(folder), names, create);
    const beforeCopy = (path: string, from: string): void => disk.journal.noteCopying(path, from);
    return { to, ...(await writeExport(plan, { path: to, destination, addInPlace, beforeCopy }, watcher)) };
  }
  let written: Written = { count: 0, entries: [] };
  const make = async (part: string): Promise<void> => {
    written = await writeExport(plan, { path: part, destination }, watcher);
  };
  await disk.add(folderRef(dirname(to)), make, async () => {
    const existing = lstatOf(to);
    // The user has not agreed to replace a file that was saved there meanwhile.
    if (existing && versionOf(existing) === trashed[0]?.version) await trash(to);
    else if (existing) to = besideTaken(plan);
    return basename(to);
  });
  return { to, ...written };
}

async function deliver(decision: Decision, context: JobContext): Promise<Written & { to: string }> {
  const { plan, destination, target, deleted } = decision;
  try {
    // Deleting cannot be rolled back, so it comes before the steps that can.
    for (const { path } of deleted) {
      destination.check();
      await context.disk.delete(itemRef(path));
    }
    return await context.atomically(() => writeResult(decision, context));
  } catch (error) {
    if (error instanceof Interruption) throw error;
    throw failureOf(error, plan.to, destination, target.isFolder && target.replaced.length > deleted.length);
  }
}

export const exportKind = defineKind<JobOptions['export']>({
  label: ({ options }) => `export to “${basename(options.to)}”`,
  claims: ({ options }) => [
    ...claimsOn(options.sources, 'read'),
    { path: options.to, mode: 'change' },
    // The folder that is filled can be the top of a drive of its own.
    ...claimsOn(formatFor(options).makes === 'folder' ? [{ path: options.to }] : [], 'enter'),
  ],
  isResumable: true,
  sourcesOf: ({ options }) => pathsIn(options.sources),
  async run({ options: { folder, sources, ...choice } }, context) {
    const destination = new Destination(choice.to, formatFor(choice));
    const store = context.disk.stores.exports;
    const evidence = { store, stamps: choice.stamps, hashOf: cachingHasher(() => context.checkIn()) };
    const foreseen = planExport(folder, sources, choice);
    const makePlan = (): Plan => planExport(folder, sources, choice, { checksFiles: true });
    const decision = await decide(makePlan, destination, evidence, context);
    const { plan, target } = decision;
    const record = (path: string, entries: RecordEntry[] = []): void => {
      try {
        // Without this check, the record could name the drive that holds the empty mount point.
        if (decision.destination.isThere()) addToRecord(store, path, entries);
      } catch (error) {
        // Without its record, the next export replaces less and asks more.
        logError('Saving the record of an export', error);
      }
    };
    record(plan.to, target.hashedEntries);
    const { to, count, entries } = await deliver(decision, context);
    record(to, entries);
    const known = new Set(foreseen.leftOut.map(({ path }) => path));
    for (const { path, reason } of plan.leftOut.filter((each) => !known.has(each.path)))
      context.failures.push({ path, message: `“${path}” was left out: ${reason}`, isFinal: true });
    context.exported = {
      folder,
      isFolder: plan.format.makes === 'folder',
      last: { ...choice, to },
    };
    const leftOut = plan.leftOut.length > 0 ? `, ${plan.leftOut.length.toLocaleString()} left out` : '';
    const kept = target.kept.length > 0 ? `. Kept there: ${namesIn(to, target.kept)}` : '';
    return `${counted(count, 'file')} exported to “${basename(to)}”${leftOut}${kept}`;
  },
});
