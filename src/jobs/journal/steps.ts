// The changes that a job can make to the disk. Each is on record before it is made, and all but a deletion can be reversed.
import type { ItemId } from '../../disk/fs/identity.ts';
import type { TrashNote } from '../../disk/trash/trash.ts';

/** A path, and which folder was its parent. */
export interface Location {
  path: string;
  folder: ItemId;
}

/** An item that a job made, under a hidden name at first, gets its own. */
export interface AddStep {
  type: 'add';
  to: Location;
  id: ItemId;
  isFolder: boolean;
  /** To tell later whether it has been changed. */
  state: string;
}

/** Into the trash and out of it, too, an item is moved. */
export interface MoveStep {
  type: 'move' | 'trash' | 'restore';
  from: Location;
  to: Location;
  id: ItemId;
  isFolder: boolean;
  note?: TrashNote;
  state?: string;
  /** For an item that Restore puts back: the name that it had, which may be taken by now. */
  formerName?: string;
  /** The identity of the copy, in a move to another device. */
  copy?: ItemId;
  /** Whether part of the original could not be removed after that. */
  leavesRemains?: boolean;
}

/** An item is discarded into the trash of macOS or Windows, which does not say where, or is deleted for good. */
export interface DiscardStep {
  type: 'discard' | 'delete';
  from: Location;
  id: ItemId;
}

/** A pages.yaml or a playlist gets another content. Both contents lie beside the journal. */
export interface WriteStep {
  type: 'write';
  to: Location;
  existed: boolean;
  exists: boolean;
}

/** An item that is in the folder already gets its position among those that arrive. Nothing changes on the disk. */
export interface PlaceStep {
  type: 'place';
  to: Location;
  id: ItemId;
}

export type ItemStep = AddStep | MoveStep | DiscardStep;

export type Step = ItemStep | WriteStep | PlaceStep;

/** What a step is for. */
export interface StepTags {
  /** It only makes way for a later step of its group. If a crash comes before that one, it is rolled back. */
  prepares?: true;
  /** The item is a folder that a merge has emptied. If it is no longer in the trash, undo creates an empty one. */
  wasEmptied?: true;
  /** The group of steps that it takes back. */
  reverses?: number;
  /** For a copy, the path of its original. Null where that is not known. */
  source?: string | null;
}

export type Recorded<S extends Step = Step> = S &
  StepTags & {
    number: number;
    /** The steps of one group, such as the two of a Replace, are reversed all together or not at all. */
    group: number;
  };

export const isItemStep = (step: Recorded): step is Recorded<ItemStep> =>
  step.type !== 'write' && step.type !== 'place';

/** The paths that a step changes, the trash's aside. */
export function pathsOf(step: Step): Location[] {
  if (step.type === 'place') return [];
  if (step.type === 'move') return [step.from, step.to];
  if (step.type === 'add' || step.type === 'write' || step.type === 'restore') return [step.to];
  return [step.from];
}
