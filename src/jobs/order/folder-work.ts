// What must be known to bring one folder's order up to date with a job's steps.

import type { PagesChange } from '../../disk/order/pages-file.ts';
import type { ArrivalSequence, ItemRef, JobRequest } from '../../shared/jobs.ts';
import type { FolderSteps } from './folder-steps.ts';

/** How the job that is being undone had changed a pages.yaml. */
export interface ReversedWrite {
  change: PagesChange;
  /** Whether all that it did in the folder has been taken back. */
  isComplete: boolean;
}

export interface FolderWork {
  folder: ItemRef;
  steps: FolderSteps;
  /** The job's request, if this folder is its target. */
  request?: JobRequest;
  /** For a second try: the items that the first try was to bring into this folder, in order. */
  sequence?: ArrivalSequence;
  /** The folder is not the job's target, but an existing folder that the job merges items into. */
  isMerged: boolean;
  startedAt: number;
  /** When an earlier try of the job ended. A pages.yaml that was written since keeps the positions that it gives. */
  earlierTryEndedAt: number;
  /** The paths of the items whose entries have arrived in their new folders. */
  arrivedEntries: ReadonlySet<string>;
  reversed?: ReversedWrite;
}

/** Whether a folder that has no pages.yaml might get one. If not, it need not be read, which is slow for a huge one. */
export function mayStartOrder({ steps, request, reversed }: FolderWork): boolean {
  if (reversed) return true;
  const newItems = steps.arrived.filter((item) => item.formerName === undefined);
  if (!request) return newItems.some((item) => item.source !== undefined);
  return newItems.length > 0 && Boolean(request.target?.at || request.isArranged);
}
