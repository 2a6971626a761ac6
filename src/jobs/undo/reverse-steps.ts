// Reverses the changes by which a job moved or created items. A created item goes to the trash, and is never deleted
// permanently unless the user agrees.

import { basename, join } from 'node:path';
import { fs, readNames, toBytes } from '../../disk/fs/fs.ts';
import { itemIdAt, lstatOf, MISSING_ID, UNKNOWN_FOLDER_ID } from '../../disk/fs/identity.ts';
import { recycleBinInfoOf } from '../../disk/trash/system-trash.ts';
import { findInTrash, type TrashInfo, trashInfoOf } from '../../disk/trash/trash.ts';
import { message } from '../../messages/message.ts';
import type { ItemRef } from '../../shared/jobs.ts';
import {
  type DiscardStep,
  type ItemStep,
  isDiscardStep,
  type MoveStep,
  type RecordedStep,
  type StepPath,
  type StepTags,
} from '../journal/steps.ts';
import { type DiskWork, folderOf, stepPathIn } from '../run/disk-work.ts';
import { NoTrash, Outdated } from '../run/errors.ts';
import type { Locator } from './locate.ts';

interface Reverser {
  disk: DiskWork;
  remove(item: ItemRef): Promise<unknown>;
}

const refAt = (path: string): ItemRef => ({ path, id: itemIdAt(path) ?? MISSING_ID });

/** Moves each item that is in the folder `copy` but not in the folder `original` back into `original`. */
async function moveMissingItemsBack(disk: DiskWork, copy: string, original: string): Promise<void> {
  if (!lstatOf(copy)?.isDirectory() || !lstatOf(original)?.isDirectory()) return;
  for (const name of readNames(copy)) {
    if (lstatOf(join(original, name))) await moveMissingItemsBack(disk, join(copy, name), join(original, name));
    else await disk.move(refAt(join(copy, name)), stepPathIn(refAt(original), name));
  }
}

async function moveBack(disk: DiskWork, step: MoveStep, item: ItemRef, destination: StepPath): Promise<void> {
  // A move to another drive left part of the original folder behind. The items that it lacks are moved back into it,
  // and the copy on the other drive goes to the trash.
  if (step.leavesRemains && disk.identities.isSame(step.id, itemIdAt(destination.path))) {
    disk.identities.checkItem(item);
    await moveMissingItemsBack(disk, item.path, destination.path);
    await disk.trash(item);
  } else if (step.type === 'trash') await disk.restore(item, destination, step.note);
  else await disk.move(item, destination);
}

const originalPathIn = (note: TrashInfo | undefined): string | undefined => /^Path=.*/m.exec(note?.text ?? '')?.[0];

/**
 * Returns a trash step with the path that its item has in the trash now, or undefined if the item is no longer there.
 * That path can change: an undo that is rolled back trashes the item again, possibly under another name.
 */
export function currentTrashStep({ identities }: DiskWork, step: MoveStep): MoveStep | undefined {
  const isSameItem = (path: string): boolean => identities.isSame(step.id, itemIdAt(path));
  // On a drive without folder ids, only the original path in the `.trashinfo` file shows if this is the same folder.
  if (
    itemIdAt(step.to.path) === UNKNOWN_FOLDER_ID &&
    originalPathIn(trashInfoOf(step.to.path)) !== originalPathIn(step.note)
  )
    return undefined;
  if (isSameItem(step.to.path)) return step;
  const trashEntry = findInTrash(
    step.from.path,
    step.to.path,
    (path) => isSameItem(path) && itemIdAt(path) !== UNKNOWN_FOLDER_ID,
  );
  return (
    trashEntry && { ...step, to: { ...step.to, path: trashEntry.file }, note: { ...step.note, ...trashEntry.info } }
  );
}

/**
 * The path of an item that a job put into the trash of macOS or Windows. Throws `Outdated` if the item was deleted
 * permanently or cannot be found.
 */
export function pathInSystemTrash(disk: DiskWork, step: DiscardStep): string {
  if (step.type === 'delete') throw new Outdated(message('undoJob.cause.deleted', { name: basename(step.from.path) }));
  const path = disk.findDiscarded(step);
  if (path === undefined) throw new Outdated(message('undoJob.cause.inSystemTrash'));
  return path;
}

async function reverseStep(reverser: Reverser, recorded: RecordedStep<ItemStep>, locate: Locator): Promise<void> {
  const { disk } = reverser;
  const found = recorded.type === 'trash' ? currentTrashStep(disk, recorded) : recorded;
  const step = found ?? recorded;
  if (isDiscardStep(step)) {
    const path = pathInSystemTrash(disk, step);
    await disk.restore({ path, id: step.id }, locate(step.from), recycleBinInfoOf(path));
    return;
  }
  const item = { path: locate(step.to).path, id: step.id };
  if (step.type === 'trash' && !found) {
    if (!recorded.wasEmptied) throw new Outdated(message('undoJob.cause.notInTrash'));
    const destination = locate(step.from);
    await disk.add(
      folderOf(destination),
      (part) => fs.mkdirSync(toBytes(part)),
      () => basename(destination.path),
    );
    return disk.identities.recordIdChanges([[step.id, itemIdAt(destination.path) ?? MISSING_ID]]);
  }
  if (step.type === 'move' || step.type === 'trash') return moveBack(disk, step, item, locate(step.from));
  if (step.type === 'restore' && step.note?.isKept) return disk.trash(item, step.note);
  if (!(await reverser.remove(item))) throw new NoTrash();
}

/** Reverses steps from the last to the first. */
export async function reverseSteps(
  reverser: Reverser,
  steps: RecordedStep<ItemStep>[],
  locate: Locator = (location) => location,
  onReversed?: (step: RecordedStep) => void,
): Promise<void> {
  const { disk } = reverser;
  // Throws before anything changes if a replaced item cannot be restored. The item that replaced it must then stay.
  for (const step of steps) if (isDiscardStep(step)) pathInSystemTrash(disk, step);
  for (const step of steps.toReversed()) {
    const tags: StepTags = { reverses: step.group, source: step.source, wasEmptied: step.wasEmptied };
    if (step !== steps[0]) tags.prepares = true;
    await disk.withTags(tags, () => reverseStep(reverser, step, locate));
    onReversed?.(step);
  }
}
