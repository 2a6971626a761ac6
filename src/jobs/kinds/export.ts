// The window's export. The command line and the library do the same work without a journal, in export/deliver.ts.

import { randomUUID } from 'node:crypto';
import { basename, dirname } from 'node:path';
import { folderIdAt, itemIdAt, lstatOf, tryLstat } from '../../disk/fs/identity.ts';
import { freePath } from '../../disk/fs/names.ts';
import { logError } from '../../engine/log.ts';
import { ExportDestination } from '../../export/destination.ts';
import { type FolderOutput, filesIn } from '../../export/format.ts';
import { formatFor } from '../../export/formats/index.ts';
import { cachingHasher, versionOf } from '../../export/hashes.ts';
import { type ExportPlan, nothingToExportError, pathFrom, planExport } from '../../export/plan.ts';
import { addToRecord, type RecordEntry } from '../../export/record.ts';
import { checkFreeSpace, type SpaceShortage } from '../../export/room.ts';
import { filePathsIn } from '../../export/sources.ts';
import {
  type InspectTargetOptions,
  inspectTarget,
  isInUse,
  listNames,
  needsQuestion,
  replacesNothingNew,
  type TargetState,
} from '../../export/target.ts';
import type { ReplacedItem } from '../../export/target-contents.ts';
import { describeExportFailure, type ExportHooks, type WrittenExport, writeExport } from '../../export/write.ts';
import { type Message, message, sentences } from '../../messages/message.ts';
import type { JobOptions } from '../../shared/job-options.ts';
import type { ItemRef } from '../../shared/jobs.ts';
import { claimsOn } from '../queue/claims.ts';
import { conflictStatsOf } from '../run/conflicts.ts';
import type { JobContext } from '../run/context.ts';
import { Cancelled, Interruption } from '../run/errors.ts';
import { defineKind } from './kind.ts';

/** What the export will do, after the user has answered all questions. */
interface Decision {
  plan: ExportPlan;
  destination: ExportDestination;
  target: TargetState;
  /** The existing items that the export replaces, and that are deleted permanently to free space. */
  toDelete: ReplacedItem[];
  /** The other existing items that the export replaces. They go to the trash. */
  toTrash: ReplacedItem[];
}

interface FinishedExport extends WrittenExport {
  /** The path of the result. It differs from the planned path if another file took that name during the export. */
  to: string;
}

const itemRef = (path: string): ItemRef => ({ path, id: itemIdAt(path) ?? '' });
const folderRef = (path: string): ItemRef => ({ path, id: folderIdAt(path) ?? '' });

/**
 * Returns a free path next to the planned output, such as `book (2).zip`. If the output is the top folder of a drive, a
 * path next to it would be on another drive, so the result is a new folder inside the output.
 */
function alternativeTarget({ to, format, folder }: ExportPlan): string {
  const isFolder = format.makes === 'folder';
  const isTopOfDrive = isFolder && (dirname(to) === to || tryLstat(to, true)?.dev !== tryLstat(dirname(to), true)?.dev);
  return isTopOfDrive ? freePath(to, basename(folder), true) : freePath(dirname(to), basename(to), isFolder);
}

async function askAboutTarget(
  { to }: ExportPlan,
  target: TargetState,
  context: JobContext,
): Promise<'replace' | 'keepBoth'> {
  // Items that may be replaced only with the user's consent (`isOurs` is false) come first in the question.
  const replaced = target.replaced.toSorted((a, b) => Number(a.isOurs) - Number(b.isOurs));
  const conflict = {
    name: basename(to),
    from: '',
    to: basename(dirname(to)),
    existing: conflictStatsOf(lstatOf(to)),
    replaced: target.isExistingFolder ? replaced.map(({ path }) => pathFrom(to, path)) : undefined,
    mayBeOnlyCopies: replaced.filter(({ isOurs }) => !isOurs).map(({ path }) => pathFrom(to, path) || basename(to)),
    kept: target.kept.map((path) => pathFrom(to, path)),
  };
  const { choice } = await context.ask({ type: 'conflict', id: randomUUID(), count: 1, conflicts: [conflict] });
  if (choice !== 'replace' && choice !== 'keepBoth') throw new Cancelled();
  return choice;
}

async function askToDelete(
  { to }: ExportPlan,
  folder: string,
  shortage: SpaceShortage,
  context: JobContext,
): Promise<void> {
  const { needed, free } = shortage;
  const deletable = shortage.deletable.map(({ path }) => pathFrom(folder, path));
  const { choice } = await context.ask({
    type: 'obstacle',
    id: randomUUID(),
    obstacle: { kind: 'room', name: basename(to), needed, free, deletable },
  });
  if (choice !== 'delete') throw new Cancelled();
}

/** Checks what is already at the export's output path, and asks the user any questions. Changes nothing on the disk. */
async function decide(
  makePlan: () => ExportPlan,
  destination: ExportDestination,
  inspectOptions: InspectTargetOptions,
  context: JobContext,
): Promise<Decision> {
  const plan = makePlan();
  const throwDescribed = (error: unknown): never => {
    throw describeExportFailure(error, plan.to, destination);
  };
  const target = await inspectTarget(plan, inspectOptions);
  if (filesIn(plan.items).length === 0) throw nothingToExportError(plan);
  const choice = needsQuestion(target) ? await askAboutTarget(plan, target, context) : 'replace';
  try {
    destination.check();
  } catch (error) {
    throwDescribed(error);
  }
  if (choice === 'keepBoth') {
    const to = alternativeTarget(plan);
    return decide(() => ({ ...makePlan(), to }), new ExportDestination(to, plan.format), inspectOptions, context);
  }
  const shortage = await checkFreeSpace(plan, destination.folder, target.replaced).catch(throwDescribed);
  if (shortage) await askToDelete(plan, destination.folder, shortage, context);
  // The files to export and the output path may have changed while files were hashed or a question was open.
  const finalPlan = isInUse(target) ? makePlan() : plan;
  const finalTarget = await inspectTarget(finalPlan, inspectOptions);
  if (!replacesNothingNew(finalTarget, target)) return decide(makePlan, destination, inspectOptions, context);
  const isDeleted = ({ isDeletable }: ReplacedItem): boolean => isDeletable && shortage !== undefined;
  return {
    plan: finalPlan,
    destination,
    target: finalTarget,
    toDelete: finalTarget.replaced.filter(isDeleted),
    toTrash: finalTarget.replaced.filter((item) => !isDeleted(item)),
  };
}

async function trash(path: string, destination: ExportDestination, context: JobContext): Promise<void> {
  destination.check();
  const isRemoved = await context.asPreparation(() => context.remove(itemRef(path)));
  if (!isRemoved) throw new Cancelled();
}

function hooksFor(context: JobContext): ExportHooks {
  return {
    readMedia: context.readMedia,
    onProgress(progress) {
      Object.assign(context.progress, progress);
      context.throwIfCancelled();
      context.reportProgress();
    },
  };
}

async function fillExistingFolder(
  { plan, destination, toTrash }: Decision,
  context: JobContext,
): Promise<FinishedExport> {
  const { disk } = context;
  for (const { path } of toTrash) {
    await trash(path, destination, context);
    context.throwIfCancelled();
    context.reportProgress();
  }
  const addInPlace: FolderOutput['addInPlace'] = (folder, names, create) =>
    disk.addInPlace(folderRef(folder), names, create);
  const beforeCopy = (path: string, source: string): void => disk.journal.recordCopying(path, source);
  const written = await writeExport(plan, { path: plan.to, destination, addInPlace, beforeCopy }, hooksFor(context));
  return { to: plan.to, ...written };
}

/** Writes a file or a new folder under a hidden name, and renames it when it is complete. */
async function writeAndRename({ plan, destination, toTrash }: Decision, context: JobContext): Promise<FinishedExport> {
  let { to } = plan;
  let written: WrittenExport = { count: 0, entries: [] };
  const write = async (temporaryPath: string): Promise<void> => {
    written = await writeExport(plan, { path: temporaryPath, destination }, hooksFor(context));
  };
  const chooseFinalName = async (): Promise<string> => {
    const existing = lstatOf(to);
    // Replace only the file that was inspected. A file that was saved there during the export is kept.
    if (existing && versionOf(existing) === toTrash[0]?.version) await trash(to, destination, context);
    else if (existing) to = alternativeTarget(plan);
    return basename(to);
  };
  await context.disk.add(folderRef(dirname(to)), write, chooseFinalName);
  return { to, ...written };
}

async function replaceTarget(decision: Decision, context: JobContext): Promise<FinishedExport> {
  const { plan, destination, target, toDelete, toTrash } = decision;
  try {
    // Deleting cannot be rolled back, so it comes before the steps that can.
    for (const { path } of toDelete) {
      destination.check();
      await context.disk.delete(itemRef(path));
    }
    const write = target.isExistingFolder ? fillExistingFolder : writeAndRename;
    return await context.atomically(() => write(decision, context));
  } catch (error) {
    if (error instanceof Interruption) throw error;
    const hasTrashedCopies = target.isExistingFolder && toTrash.length > 0;
    throw describeExportFailure(error, plan.to, destination, { hasTrashedCopies });
  }
}

function saveRecord(store: string, to: string, entries: RecordEntry[], destination: ExportDestination): void {
  try {
    // The app remembers which files it exported to which drive. Skip that if the drive was unplugged, because the path
    // now leads to another drive, the one that holds the empty mount point.
    if (destination.isPresent()) addToRecord(store, to, entries);
  } catch (error) {
    // Only the app's list of exported files was not saved, so the export is still valid. The next export may have to
    // ask before it replaces these files.
    logError('Saving the record of an export', error);
  }
}

/** Reports the left-out items as failures, except those that the dialog's preview has already shown. */
function reportUnexpectedOmissions(plan: ExportPlan, previewedPlan: ExportPlan, context: JobContext): void {
  const previewedPaths = new Set(previewedPlan.leftOut.map(({ path }) => path));
  for (const { path, reason } of plan.leftOut) {
    if (previewedPaths.has(path)) continue;
    context.failures.push({ path, message: message('export.itemLeftOut', { path, reason }), cannotRetry: true });
  }
}

function describeOutcome({ plan: { leftOut }, target: { kept } }: Decision, { to, count }: FinishedExport): Message {
  return sentences(
    message('export.done', { count, name: basename(to) }),
    leftOut.length > 0 ? message('export.leftOutCount', { count: leftOut.length }) : undefined,
    kept.length > 0 ? message('export.kept', { count: kept.length, names: listNames(to, kept) }) : undefined,
  );
}

export const exportKind = defineKind<JobOptions['export']>({
  label: ({ options }) => message('export.label', { name: basename(options.to) }),
  claims: ({ options }) => [
    ...claimsOn(options.sources, 'read'),
    { path: options.to, mode: 'change' },
    // The output folder can be the top of a drive. Listing it here makes the job notice if that drive is unplugged.
    // Otherwise the job would watch only the drive of the parent folder.
    ...claimsOn(formatFor(options).makes === 'folder' ? [{ path: options.to }] : [], 'enter'),
  ],
  isResumable: true,
  sourcesOf: ({ options }) => filePathsIn(options.sources),
  async run({ options: { folder, sources, ...choice } }, context) {
    const destination = new ExportDestination(choice.to, formatFor(choice));
    const store = context.disk.stores.exports;
    const hashOf = cachingHasher(() => {
      context.throwIfCancelled();
      context.reportProgress();
    });
    const inspectOptions = { store, legacyStamps: choice.stamps, hashOf };
    const previewedPlan = planExport(folder, sources, choice);
    const makePlan = (): ExportPlan => planExport(folder, sources, choice, { checksFiles: true });
    const decision = await decide(makePlan, destination, inspectOptions, context);
    const { plan, target } = decision;
    saveRecord(store, plan.to, target.hashedEntries ?? [], decision.destination);
    const finished = await replaceTarget(decision, context);
    saveRecord(store, finished.to, finished.entries, decision.destination);
    reportUnexpectedOmissions(plan, previewedPlan, context);
    context.exported = { folder, isFolder: plan.format.makes === 'folder', last: { ...choice, to: finished.to } };
    return describeOutcome(decision, finished);
  },
});
