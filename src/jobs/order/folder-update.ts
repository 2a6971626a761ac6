// The input for updating one folder's order after a job's steps.

import type { PagesChange } from '../../disk/order/pages-file.ts';
import type { ArrivalSequence, ItemRef, JobRequest } from '../../shared/jobs.ts';
import type { FolderSteps } from './folder-steps.ts';

/** How the job that is being undone had changed a pages.yaml. */
export interface ReversedWrite {
  change: PagesChange;
  /** Whether all of that job's steps in the folder have been undone. */
  isComplete: boolean;
}

export interface FolderUpdate {
  folder: ItemRef;
  steps: FolderSteps;
  /** The job's request. Set only if this folder is the job's target. */
  request?: JobRequest;
  /** For Retry and Resume: all items that the first attempt was to bring into this folder, in order. */
  sequence?: ArrivalSequence;
  /** The job has a target, but it is another folder. Items arrive here only if the job merges a folder into this one. */
  isMergeDestination: boolean;
  /** When the first attempt of the job started. */
  startedAt: number;
  /**
   * When the previous attempt of the job ended, or Infinity if there was none. If pages.yaml was written after that
   * time, the items from that attempt keep the positions that the file gives them.
   */
  earlierAttemptEndedAt: number;
  /** The new paths of the moved items whose entries have been saved in their new folders. */
  pathsWithArrivedEntries: ReadonlySet<string>;
  /** Set if the job is an undo, and the undone job had changed this folder's pages.yaml. */
  reversed?: ReversedWrite;
}

/** Whether the update might create a pages.yaml. If it cannot, the caller skips reading the folder, which can be slow. */
export function mayCreateOrder({ steps, request, reversed }: FolderUpdate): boolean {
  if (reversed) return true;
  const newItems = steps.arrived.filter((item) => item.formerName === undefined);
  if (!request) return newItems.some((item) => !item.isCreated);
  return newItems.length > 0 && Boolean(request.target?.at || request.isArranged);
}

/** Whether an item was moved to another folder, and its entry has been saved there. */
export const hasEntryArrived = (update: FolderUpdate, destination: string | undefined): boolean =>
  destination !== undefined && update.pathsWithArrivedEntries.has(destination);
