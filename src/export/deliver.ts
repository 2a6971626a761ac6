// Putting a result in its place without the window's journal.

import { randomBytes } from 'node:crypto';
import { basename, dirname, join } from 'node:path';
import { appDataFolder } from '../disk/app-data/app-data.ts';
import { storesIn } from '../disk/app-data/stores.ts';
import { causeOf } from '../disk/fs/errors.ts';
import { fs, PLATFORM, toBytes } from '../disk/fs/fs.ts';
import { lstatOf } from '../disk/fs/identity.ts';
import { freePath, partName } from '../disk/fs/names.ts';
import type { WalkOptions } from '../disk/read/walk.ts';
import { placeInTrash, removeNote, writeNote } from '../disk/trash/trash.ts';
import { removeCopy } from '../disk/write/copy.ts';
import { deleteTree } from '../disk/write/delete.ts';
import { renameWithoutReplacing } from '../disk/write/rename.ts';
import { messageOf, OrderDirError } from '../engine/errors.ts';
import { logError } from '../engine/log.ts';
import { toEnglish } from '../messages/format.ts';
import type { Destination } from './destination.ts';
import type { FolderOutput } from './format.ts';
import { cachingHasher, versionOf } from './hashes.ts';
import type { Plan } from './plan.ts';
import { addToRecord } from './record.ts';
import { checkRoom, describeShortage } from './room.ts';
import { inspectTarget, isTaken, namesIn, type Target } from './target.ts';
import type { Replaced } from './target-contents.ts';
import { failureOf, signalYielder, type Watcher, type Written, writeExport } from './write.ts';

const COMPARED_UP_TO = 2 ** 24;

function isSameFile(...paths: string[]): boolean {
  if (paths.some((path) => fs.statSync(toBytes(path)).size > COMPARED_UP_TO)) return false;
  const [a, b] = paths.map((path) => fs.readFileSync(toBytes(path)));
  return a.equals(b);
}

/** Whether nothing is lost if `oldFile` is overwritten with `newFile`. Otherwise the old file goes to the trash. */
function mayOverwrite({ path, isOurs, version }: Replaced, newFile: string): boolean {
  const stats = lstatOf(path);
  return !stats || (isOurs && versionOf(stats) === version) || isSameFile(path, newFile);
}

/** Moves an item out of the way, and gives the function that brings it back. It may be more than an earlier export. */
function displace(path: string, warn: WalkOptions['warn']): () => void {
  try {
    const place = PLATFORM.hasOpenTrash ? placeInTrash(path) : undefined;
    if (!place) throw new Error('there is no trash for it');
    const { file, note } = place;
    writeNote(note);
    const move = (from: string, to: string): void => {
      try {
        renameWithoutReplacing(from, to);
      } finally {
        removeNote(note, file);
      }
    };
    move(path, file);
    return () => move(file, path);
  } catch (error) {
    const aside = freePath(dirname(path), `Replaced ${basename(path)}`, false);
    renameWithoutReplacing(path, aside);
    warn(`${path} could not go to the trash, and is now “${basename(aside)}”: ${toEnglish(causeOf(error))}`);
    return () => renameWithoutReplacing(aside, path);
  }
}

interface Delivery {
  destination: Destination;
  force?: boolean;
  signal?: AbortSignal;
  watcher: Watcher;
  warn: WalkOptions['warn'];
}

const pathsOf = (items: Replaced[]): string[] => items.map(({ path }) => path);

function refusalWithoutForce(to: string, { isFolder, replaced }: Target): OrderDirError {
  const inPlaceOf = replaced.length > 0 ? `, in place of ${namesIn(to, pathsOf(replaced))}` : '';
  return new OrderDirError(
    'conflict',
    isFolder
      ? `${to} is not empty; force puts the copies there${inPlaceOf}`
      : `${to} already exists; force replaces it`,
  );
}

/** Deletes the earlier export if the new one needs its room. Returns the items that are still to be replaced. */
async function makeRoom(
  plan: Plan,
  { isFolder, replaced }: Target,
  { destination, warn }: Delivery,
): Promise<Replaced[]> {
  destination.check();
  const shortage = await checkRoom(plan, destination.folder, replaced);
  if (!shortage) return replaced;
  const paths = pathsOf(shortage.deletable);
  const names = namesIn(isFolder ? plan.to : dirname(plan.to), paths);
  warn(`deleting the earlier export permanently, because ${describeShortage(shortage)}: ${names}`);
  for (const path of paths) deleteTree(path, () => destination.check());
  return replaced.filter(({ isOurs }) => !isOurs);
}

/** Runs `work`. If that fails, runs the functions that it has added to `undoSteps`, from the last to the first. */
async function withRollback<T>(
  { destination, warn }: Delivery,
  work: (undoSteps: (() => void)[]) => Promise<T>,
): Promise<T> {
  const undoSteps: (() => void)[] = [];
  try {
    return await work(undoSteps);
  } catch (error) {
    for (const undo of undoSteps.toReversed()) {
      if (!destination.isThere()) break;
      try {
        undo();
      } catch (undoError) {
        warn(`the export was not taken back in full: ${messageOf(undoError)}`);
      }
    }
    throw error;
  }
}

function fillFolder(plan: Plan, replaced: Replaced[], delivery: Delivery): Promise<Written> {
  const { destination, watcher, warn } = delivery;
  return withRollback(delivery, async (undoSteps) => {
    for (const { path } of replaced) {
      destination.check();
      undoSteps.push(displace(path, warn));
    }
    const addInPlace: FolderOutput['addInPlace'] = async (folder, names, create) => {
      await create();
      for (const name of names) undoSteps.push(() => removeCopy(join(folder, name)));
    };
    const written = await writeExport(plan, { path: plan.to, destination, addInPlace }, watcher);
    if (replaced.length > 0) warn(`replaced in ${plan.to}: ${namesIn(plan.to, pathsOf(replaced))}`);
    return written;
  });
}

/** Writes a file or a new folder under a hidden name, and renames it once it is whole. */
function writeAndRename(plan: Plan, oldFile: Replaced | undefined, delivery: Delivery): Promise<Written> {
  const { to } = plan;
  const { destination, watcher, warn } = delivery;
  const part = join(dirname(to), partName(randomBytes(6).toString('hex')));
  return withRollback(delivery, async (undoSteps) => {
    undoSteps.push(() => removeCopy(part));
    const written = await writeExport(plan, { path: part, destination }, watcher);
    if (oldFile && mayOverwrite(oldFile, part)) fs.renameSync(toBytes(part), toBytes(to));
    else {
      if (oldFile) undoSteps.push(displace(to, warn));
      renameWithoutReplacing(part, to);
    }
    return written;
  });
}

/** Returns how many files the result holds. */
export async function deliver(plan: Plan, delivery: Delivery): Promise<number> {
  const { to } = plan;
  const { destination, force, signal, warn } = delivery;
  const store = storesIn(appDataFolder()).exports;
  const yieldToSignals = signalYielder();
  const hashOf = cachingHasher(() => yieldToSignals().then(() => signal?.throwIfAborted()));
  // Reading the files can take long. The second pass reads only those that changed during the first.
  await inspectTarget(plan, { store, hashOf });
  const target = await inspectTarget(plan, { store, hashOf });
  if (isTaken(target) && !force) throw refusalWithoutForce(to, target);
  try {
    destination.check();
    addToRecord(store, to, target.hashedEntries ?? []);
  } catch (error) {
    // The export goes on. The user is warned if the record cannot be saved afterwards either.
    logError('Saving the record of an export', error);
  }
  let replaced: Replaced[] = [];
  let written: Written;
  try {
    signal?.throwIfAborted();
    replaced = await makeRoom(plan, target, delivery);
    written = await (target.isFolder
      ? fillFolder(plan, replaced, delivery)
      : writeAndRename(plan, replaced[0], delivery));
  } catch (error) {
    throw failureOf(error, to, destination, target.isFolder && replaced.length > 0);
  }
  if (target.kept.length > 0) warn(`kept in ${to}: ${namesIn(to, target.kept)}`);
  try {
    destination.check();
    addToRecord(store, to, written.entries);
  } catch (error) {
    warn(`the record of this export was not saved: ${messageOf(error)}`);
  }
  return written.count;
}
