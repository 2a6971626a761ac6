// Writes an export to the disk for the command line and the library. They do not use the job journal, which lets the
// window undo a failed job, so this file does its own rollback. The window's code is in jobs/kinds/export.ts.
import { randomBytes } from 'node:crypto';
import { basename, dirname, join } from 'node:path';
import { appDataFolder } from '../disk/app-data/app-data.ts';
import { storesIn } from '../disk/app-data/stores.ts';
import { causeOf } from '../disk/fs/errors.ts';
import { fs, PLATFORM, toBytes } from '../disk/fs/fs.ts';
import { lstatOf } from '../disk/fs/identity.ts';
import { freePath, partialCopyName } from '../disk/fs/names.ts';
import type { WalkOptions } from '../disk/read/walk.ts';
import { newTrashDestination, removeTrashInfo, writeTrashInfo } from '../disk/trash/trash.ts';
import { removeCopy } from '../disk/write/copy.ts';
import { deleteTree } from '../disk/write/delete.ts';
import { renameWithoutReplacing } from '../disk/write/rename.ts';
import { messageOf, OrderDirError } from '../engine/errors.ts';
import { logError } from '../engine/log.ts';
import { toEnglish } from '../messages/format.ts';
import type { Message } from '../messages/message.ts';
import type { ExportDestination } from './destination.ts';
import type { FolderOutput } from './format.ts';
import { cachingHasher, versionOf } from './hashes.ts';
import type { ExportPlan } from './plan.ts';
import { addToRecord } from './record.ts';
import { checkFreeSpace, sizeMessage } from './room.ts';
import { inspectTarget, isInUse, listNames, type TargetState } from './target.ts';
import type { ReplacedItem } from './target-contents.ts';
import {
  createSignalYielder,
  describeExportFailure,
  type ExportHooks,
  type WrittenExport,
  writeExport,
} from './write.ts';

const MAX_COMPARED_BYTES = 2 ** 24;

interface DeliveryOptions {
  destination: ExportDestination;
  force?: boolean;
  signal?: AbortSignal;
  hooks: ExportHooks;
  warn: WalkOptions['warn'];
}

type UndoStep = () => void;

/** Turns "It is damaged." into "it is damaged", for use after a colon. A name such as SUMMARY.md keeps its capitals. */
export const toEnglishClause = (sentence: Message): string =>
  toEnglish(sentence)
    .replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase())
    .replace(/\.$/, '');

function englishNames(folder: string, items: ReplacedItem[]): string {
  const paths = items.map(({ path }) => path);
  return toEnglish(listNames(folder, paths));
}

/** Large files are not compared, and count as different. */
function haveSameBytes(first: string, second: string): boolean {
  if ([first, second].some((path) => fs.statSync(toBytes(path)).size > MAX_COMPARED_BYTES)) return false;
  return fs.readFileSync(toBytes(first)).equals(fs.readFileSync(toBytes(second)));
}

/** Whether nothing is lost if `oldFile` is overwritten with `newFile`. Otherwise the old file goes to the trash. */
function mayOverwrite(oldFile: ReplacedItem, newFile: string): boolean {
  const stats = lstatOf(oldFile.path);
  if (!stats) return true;
  return (oldFile.isDeletable && versionOf(stats) === oldFile.version) || haveSameBytes(oldFile.path, newFile);
}

function moveToTrash(path: string): UndoStep {
  const trashEntry = PLATFORM.hasFreedesktopTrash ? newTrashDestination(path) : undefined;
  if (!trashEntry) throw new Error('there is no trash for it');
  const { file, info } = trashEntry;
  writeTrashInfo(info);
  const move = (from: string, to: string): void => {
    try {
      renameWithoutReplacing(from, to);
    } finally {
      removeTrashInfo(info, file);
    }
  };
  move(path, file);
  return () => move(file, path);
}

/** Moves an item to the trash. If that fails, renames the item to “Replaced NAME”, so that it is not lost. */
function trashOrRename(path: string, warn: WalkOptions['warn']): UndoStep {
  try {
    return moveToTrash(path);
  } catch (error) {
    const newPath = freePath(dirname(path), `Replaced ${basename(path)}`, false);
    renameWithoutReplacing(path, newPath);
    warn(`${path} could not go to the trash, and is now “${basename(newPath)}”: ${toEnglishClause(causeOf(error))}`);
    return () => renameWithoutReplacing(newPath, path);
  }
}

function forceNeededError(to: string, { isExistingFolder, replaced }: TargetState): OrderDirError {
  if (!isExistingFolder) return new OrderDirError('conflict', `${to} already exists; force replaces it`);
  const inPlaceOf = replaced.length > 0 ? `, in place of ${englishNames(to, replaced)}` : '';
  return new OrderDirError('conflict', `${to} is not empty; force puts the copies there${inPlaceOf}`);
}

/**
 * Deletes the files of an earlier export if the new export needs their space. Returns the items
 * that still have to be replaced.
 */
async function freeUpSpace(
  plan: ExportPlan,
  { isExistingFolder, replaced }: TargetState,
  { destination, warn }: DeliveryOptions,
): Promise<ReplacedItem[]> {
  destination.check();
  const shortage = await checkFreeSpace(plan, destination.folder, replaced);
  if (!shortage) return replaced;
  const needed = toEnglish(sizeMessage(shortage.needed));
  const free = toEnglish(sizeMessage(shortage.free));
  const names = englishNames(isExistingFolder ? plan.to : dirname(plan.to), shortage.deletable);
  warn(`deleting the earlier export permanently, because ${needed} are needed and only ${free} are free: ${names}`);
  for (const { path } of shortage.deletable) deleteTree(path, () => destination.check());
  return replaced.filter(({ isDeletable }) => !isDeletable);
}

/** Runs `work`. If that fails, runs the functions that `work` has added to `undoSteps`, from the last to the first. */
async function withRollback<T>(
  { destination, warn }: DeliveryOptions,
  work: (undoSteps: UndoStep[]) => Promise<T>,
): Promise<T> {
  const undoSteps: UndoStep[] = [];
  try {
    return await work(undoSteps);
  } catch (error) {
    for (const undo of undoSteps.toReversed()) {
      if (!destination.isPresent()) break;
      try {
        undo();
      } catch (undoError) {
        warn(`the unfinished export could not be undone completely: ${messageOf(undoError)}`);
      }
    }
    throw error;
  }
}

function fillExistingFolder(
  plan: ExportPlan,
  replaced: ReplacedItem[],
  options: DeliveryOptions,
): Promise<WrittenExport> {
  const { destination, hooks, warn } = options;
  return withRollback(options, async (undoSteps) => {
    for (const { path } of replaced) {
      destination.check();
      undoSteps.push(trashOrRename(path, warn));
    }
    const addInPlace: FolderOutput['addInPlace'] = async (folder, names, create) => {
      await create();
      for (const name of names) undoSteps.push(() => removeCopy(join(folder, name)));
    };
    const written = await writeExport(plan, { path: plan.to, destination, addInPlace }, hooks);
    if (replaced.length > 0) warn(`replaced in ${plan.to}: ${englishNames(plan.to, replaced)}`);
    return written;
  });
}

/** Writes a file or a new folder under a hidden name, and renames it when it is complete. */
function writeAndRename(
  plan: ExportPlan,
  oldFile: ReplacedItem | undefined,
  options: DeliveryOptions,
): Promise<WrittenExport> {
  const { to } = plan;
  const { destination, hooks, warn } = options;
  const temporaryPath = join(dirname(to), partialCopyName(randomBytes(6).toString('hex')));
  return withRollback(options, async (undoSteps) => {
    undoSteps.push(() => removeCopy(temporaryPath));
    const written = await writeExport(plan, { path: temporaryPath, destination }, hooks);
    if (oldFile && mayOverwrite(oldFile, temporaryPath)) {
      fs.renameSync(toBytes(temporaryPath), toBytes(to));
    } else {
      if (oldFile) undoSteps.push(trashOrRename(to, warn));
      renameWithoutReplacing(temporaryPath, to);
    }
    return written;
  });
}

async function replaceTarget(plan: ExportPlan, target: TargetState, options: DeliveryOptions): Promise<WrittenExport> {
  let replaced: ReplacedItem[] = [];
  try {
    options.signal?.throwIfAborted();
    replaced = await freeUpSpace(plan, target, options);
    if (target.isExistingFolder) return await fillExistingFolder(plan, replaced, options);
    return await writeAndRename(plan, replaced[0], options);
  } catch (error) {
    const hasTrashedCopies = target.isExistingFolder && replaced.length > 0;
    throw describeExportFailure(error, plan.to, options.destination, { hasTrashedCopies });
  }
}

/** Returns how many files were exported. */
export async function deliverExport(plan: ExportPlan, options: DeliveryOptions): Promise<number> {
  const { to } = plan;
  const { destination, force, signal, warn } = options;
  const store = storesIn(appDataFolder()).exports;
  const yieldToSignals = createSignalYielder();
  const hashOf = cachingHasher(async () => {
    await yieldToSignals();
    signal?.throwIfAborted();
  });
  // Hashing can take long, and files may change meanwhile. The second call is quick, as it rereads only changed files.
  await inspectTarget(plan, { store, hashOf });
  const target = await inspectTarget(plan, { store, hashOf });
  if (isInUse(target) && !force) throw forceNeededError(to, target);
  try {
    destination.check();
    addToRecord(store, to, target.hashedEntries ?? []);
  } catch (error) {
    // The export continues. The list of exported files is saved again at the end, and the
    // user is warned if that fails too.
    logError('Saving the record of an export', error);
  }
  const { count, entries } = await replaceTarget(plan, target, options);
  if (target.kept.length > 0) warn(`kept in ${to}: ${toEnglish(listNames(to, target.kept))}`);
  try {
    destination.check();
    addToRecord(store, to, entries);
  } catch (error) {
    warn(`the record of this export was not saved: ${messageOf(error)}`);
  }
  return count;
}
