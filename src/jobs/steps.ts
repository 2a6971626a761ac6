// The changes that a job can make to the disk. Each is on record before it is made, and all but a deletion can be reversed.
import type { ItemId } from '../disk/identity.ts';
import type { TrashNote } from '../disk/trash.ts';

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
  /** For a folder that a merge has emptied. If it is gone from the trash, a new one does as well. */
  wasEmptied?: true;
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

export type Step = AddStep | MoveStep | DiscardStep | WriteStep;

export type Recorded<S extends Step = Step> = S & {
  number: number;
  /** The steps of one group, such as the two of a Replace, are reversed all together or not at all. */
  group: number;
};

/** The paths that a step changes, the trash's aside. */
export function pathsOf(step: Step): Location[] {
  if (step.type === 'move') return [step.from, step.to];
  if (step.type === 'add' || step.type === 'write' || step.type === 'restore') return [step.to];
  return [step.from];
}
