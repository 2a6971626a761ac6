// The input for updating one folder's order after a job has added, removed or renamed items there.

import type { PagesChange } from '../../disk/order/pages-file.ts';
import type { ArrivalSequence, ItemRef, JobRequest } from '../../shared/jobs.ts';
import type { FolderSteps } from './folder-steps.ts';

/** How the job that is being undone had changed a pages.yaml. */
export interface ReversedWrite {
  change: PagesChange;
  /** Whether everything that the job did to the items of this folder has been undone. */
  isComplete: boolean;
}

export interface FolderUpdate {
  folder: ItemRef;
  steps: FolderSteps;
  /** What the user asked the job to do. Set only if this folder is the destination that the user chose. */
  request?: JobRequest;
  /** For Retry and Resume: all items that the user originally asked to copy or move into this folder, in order. */
  sequence?: ArrivalSequence;
  /**
   * The user chose another folder as the destination. Items arrive here only if the job merges a folder into this one,
   * as when both are subfolders with the same name.
   */
  isMergeDestination: boolean;
  /** When the job started. For Retry and Resume, this is the start of the original job. */
  startedAt: number;
  /**
   * For a job that is retried or recovered: when its previous run stopped. Otherwise Infinity. A pages.yaml that is
   * newer than this may have been reordered by the user, so the job does not move items that the previous run brought
   * and that pages.yaml already lists.
   */
  earlierAttemptEndedAt: number;
  /** The new paths of the moved items that the pages.yaml of their new folder already lists. */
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

/** Whether an item was moved to another folder, and the pages.yaml of that folder already lists it. */
export const hasEntryArrived = (update: FolderUpdate, destination: string | undefined): boolean =>
  destination !== undefined && update.pathsWithArrivedEntries.has(destination);
