// A step is one change that a job makes on the disk. Each step is written to the journal before it is made. Every step
// can be reversed, except a permanent deletion.
import type { ItemId } from '../../disk/fs/identity.ts';
import type { TrashInfo } from '../../disk/trash/trash.ts';

/** A path, and the id of its parent folder. The id shows later whether that folder is still the same one. */
export interface StepPath {
  path: string;
  folder: ItemId;
}

/** A new item, such as a copy or a new folder, gets its final name. Until then it has a hidden temporary name. */
export interface AddStep {
  type: 'add';
  to: StepPath;
  id: ItemId;
  isFolder: boolean;
  /** A fingerprint of the item. Undo uses it to see whether the item has changed since. */
  state: string;
}

/** An item is moved or renamed (`move`), moved into the trash (`trash`), or moved out of the trash (`restore`). */
export interface MoveStep {
  type: 'move' | 'trash' | 'restore';
  from: StepPath;
  to: StepPath;
  id: ItemId;
  isFolder: boolean;
  note?: TrashInfo;
  state?: string;
  /** For Restore: the name that the item had before it was trashed. The item gets another name if this one is taken. */
  formerName?: string;
  /** For a move to another drive, which copies the item: the id of the copy. */
  copy?: ItemId;
  /** For a move to another drive: whether part of the original could not be removed after it was copied. */
  leavesRemains?: boolean;
}

/**
 * `discard` puts an item into the trash of macOS or Windows, which does not report the item's new path. `delete`
 * deletes an item permanently.
 */
export interface DiscardStep {
  type: 'discard' | 'delete';
  from: StepPath;
  id: ItemId;
}

/** A pages.yaml or a playlist is written. Its old and new content are stored as files in the job's journal folder. */
export interface WriteStep {
  type: 'write';
  to: StepPath;
  existed: boolean;
  exists: boolean;
}

/**
 * An item that is already in the destination folder gets a new position among the items that are pasted or dropped
 * there. Only the order changes.
 */
export interface PlaceStep {
  type: 'place';
  to: StepPath;
  id: ItemId;
}

export type ItemStep = AddStep | MoveStep | DiscardStep;

export type Step = ItemStep | WriteStep | PlaceStep;

/**
 * Used as `source` when the journal does not say which file a copy was made from, as in journals that older releases
 * wrote. Undo asks before it trashes such a copy.
 */
export const UNKNOWN_SOURCE = null;

/** Extra facts about a step, for undo and recovery. */
export interface StepTags {
  /**
   * The step only prepares for a later step, as when Replace trashes the old item before it adds the new item. If the
   * job is interrupted before that later step, recovery rolls this step back.
   */
  prepares?: true;
  /**
   * The item is a folder that was left empty when its items were moved into another folder by a merge. If it is no
   * longer in the trash, Undo creates an empty folder instead.
   */
  wasEmptied?: true;
  /** For a step of an undo or a rollback: the `group` number of the original steps that it reverses. */
  reverses?: number;
  /**
   * For a copy: the path of its original, or `UNKNOWN_SOURCE`. Absent for an item that is not a copy, such as a new
   * folder.
   */
  source?: string | typeof UNKNOWN_SOURCE;
}

/** A step as the journal holds it. */
export type RecordedStep<S extends Step = Step> = S &
  StepTags & {
    number: number;
    /**
     * Steps with the same number here are undone together or not at all, such as the trashing and the adding
     * that make up a Replace.
     */
    group: number;
  };

export const isItemStep = (step: RecordedStep): step is RecordedStep<ItemStep> =>
  step.type !== 'write' && step.type !== 'place';

export const isMoveStep = (step: Step): step is MoveStep =>
  step.type === 'move' || step.type === 'trash' || step.type === 'restore';

export const isDiscardStep = (step: Step): step is DiscardStep => step.type === 'discard' || step.type === 'delete';

/** The id that the step's item has afterwards. A move to another drive gives an item a new id. */
export const idAfter = (step: AddStep | MoveStep | PlaceStep): ItemId => (isMoveStep(step) && step.copy) || step.id;

/** The paths that a step changes. Paths inside the trash are left out. */
export function pathsOf(step: Step): StepPath[] {
  if (step.type === 'place') return [];
  if (step.type === 'move') return [step.from, step.to];
  if (step.type === 'add' || step.type === 'write' || step.type === 'restore') return [step.to];
  return [step.from];
}
