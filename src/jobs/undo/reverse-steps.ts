// Taking back the steps that moved or made items. Nothing is deleted unasked: what was made goes to the trash.

import { basename, join } from 'node:path';
import { fs, readNames, toBytes } from '../../disk/fs/fs.ts';
import { ANY_FOLDER, itemIdAt, lstatOf } from '../../disk/fs/identity.ts';
import { systemNoteOf } from '../../disk/trash/system-trash.ts';
import { findInTrash, noteOf, type TrashNote } from '../../disk/trash/trash.ts';
import { message } from '../../messages/message.ts';
import type { ItemRef } from '../../shared/jobs.ts';
import type { DiscardStep, ItemStep, Location, MoveStep, Recorded, StepTags } from '../journal/steps.ts';
import { type DiskWork, folderOf, locationIn } from '../run/disk-work.ts';
import { NoTrash, Outdated } from '../run/errors.ts';
import type { Locator } from './locate.ts';

interface Reverser {
  disk: DiskWork;
  remove(item: ItemRef): Promise<unknown>;
}

const refAt = (path: string): ItemRef => ({ path, id: itemIdAt(path) ?? '' });

/** Brings back from a copy whatever its original lacks. */
async function refill(disk: DiskWork, copy: string, original: string): Promise<void> {
  if (!lstatOf(copy)?.isDirectory() || !lstatOf(original)?.isDirectory()) return;
  for (const name of readNames(copy)) {
    if (lstatOf(join(original, name))) await refill(disk, join(copy, name), join(original, name));
    else await disk.move(refAt(join(copy, name)), locationIn(refAt(original), name));
  }
}

async function moveBack(disk: DiskWork, step: MoveStep, item: ItemRef, back: Location): Promise<void> {
  if (step.leavesRemains && disk.identities.isSame(step.id, itemIdAt(back.path))) {
    disk.identities.checkItem(item);
    await refill(disk, item.path, back.path);
    await disk.trash(item);
  } else if (step.type === 'trash') await disk.restore(item, back, step.note);
  else await disk.move(item, back);
}

const originIn = (note: TrashNote | undefined): string | undefined => /^Path=.*/m.exec(note?.text ?? '')?.[0];

/** An undo that is rolled back puts its item in the trash anew, where it may get another name. Undefined if it has gone. */
export function latestTrashing({ identities }: DiskWork, step: MoveStep): MoveStep | undefined {
  const isIt = (path: string): boolean => identities.isSame(step.id, itemIdAt(path));
  // Where folders cannot be told apart, only its place and its note say which one this is.
  if (itemIdAt(step.to.path) === ANY_FOLDER && originIn(noteOf(step.to.path)) !== originIn(step.note)) return undefined;
  if (isIt(step.to.path)) return step;
  const again = findInTrash(step.from.path, step.to.path, (path) => isIt(path) && itemIdAt(path) !== ANY_FOLDER);
  return again && { ...step, to: { ...step.to, path: again.file }, note: { ...step.note, ...again.note } };
}

export function discardedAt(disk: DiskWork, step: DiscardStep): string {
  if (step.type === 'delete') throw new Outdated(message('undoJob.cause.deleted', { name: basename(step.from.path) }));
  const path = disk.findDiscarded(step);
  if (path === undefined) throw new Outdated(message('undoJob.cause.inSystemTrash'));
  return path;
}

async function reverseStep(reverser: Reverser, recorded: Recorded<ItemStep>, locate: Locator): Promise<void> {
  const { disk } = reverser;
  const found = recorded.type === 'trash' ? latestTrashing(disk, recorded) : recorded;
  const step = found ?? recorded;
  if (!('to' in step)) {
    const path = discardedAt(disk, step);
    return void (await disk.restore({ path, id: step.id }, locate(step.from), systemNoteOf(path)));
  }
  const item = { path: locate(step.to).path, id: step.id };
  if (step.type === 'trash' && !found) {
    if (!recorded.wasEmptied) throw new Outdated(message('undoJob.cause.notInTrash'));
    const back = locate(step.from);
    await disk.add(
      folderOf(back),
      (part) => fs.mkdirSync(toBytes(part)),
      () => basename(back.path),
    );
    return disk.identities.noteRenewals([[step.id, itemIdAt(back.path) ?? '']]);
  }
  if (step.type === 'move' || step.type === 'trash') return moveBack(disk, step, item, locate(step.from));
  if (step.type === 'restore' && step.note?.isKept) return disk.trash(item, step.note);
  if (!(await reverser.remove(item))) throw new NoTrash();
}

/** Reverses steps from the last to the first. */
export async function reverseSteps(
  reverser: Reverser,
  steps: Recorded<ItemStep>[],
  locate: Locator = (same) => same,
  onReversed?: (step: Recorded) => void,
): Promise<void> {
  const { disk } = reverser;
  // What replaced an item stays, unless that one can come back.
  for (const step of steps) if (!('to' in step)) discardedAt(disk, step);
  for (const step of steps.toReversed()) {
    const tags: StepTags = { reverses: step.group, source: step.source, wasEmptied: step.wasEmptied };
    if (step !== steps[0]) tags.prepares = true;
    await disk.tagging(tags, () => reverseStep(reverser, step, locate));
    onReversed?.(step);
  }
}
