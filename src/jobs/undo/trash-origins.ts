import { dirname } from 'node:path';
import type { ItemRef } from '../../shared/jobs.ts';
import { type JobSummary, Journal, readJournals } from '../journal/journal.ts';
import type { MoveStep } from '../journal/steps.ts';
import type { DiskWork } from '../run/disk-work.ts';
import { Outdated } from '../run/errors.ts';
import { foldersMovedSince } from './history.ts';
import { type Locator, locatorFor } from './locate.ts';

interface TrashJob {
  /** The job's trash steps. The key is the item's path in the trash. */
  steps: Map<string, MoveStep>;
  locate: Locator;
}

/**
 * Finds where Restore must put a trashed item. The trash stores only the item's old path, but the journal also shows
 * whether the item's folder has been moved or renamed since.
 */
export class TrashOrigins {
  private readonly disk: DiskWork;
  private readonly endedJobs: JobSummary[];
  private readonly trashJobs = new Map<string, TrashJob>();

  constructor(disk: DiskWork) {
    this.disk = disk;
    this.endedJobs = readJournals(disk.stores.journal).ended;
  }

  private trashJob(id: string): TrashJob {
    const known = this.trashJobs.get(id);
    if (known) return known;
    const steps = new Map<string, MoveStep>();
    for (const step of Journal.open(this.disk.stores.journal, id)?.state.steps ?? [])
      if (step.type === 'trash') steps.set(step.to.path, step);
    const job = { steps, locate: locatorFor(this.disk, foldersMovedSince(this.endedJobs, id)) };
    this.trashJobs.set(id, job);
    return job;
  }

  /** The path to which a trashed item is restored. `oldPath` is the one that the trash has noted for it. */
  pathFor(item: ItemRef, oldPath: string): string {
    const oldFolder = dirname(oldPath);
    for (const { id, changed } of this.endedJobs.toReversed()) {
      if (!changed.some(({ path }) => path === oldFolder)) continue;
      const { steps, locate } = this.trashJob(id);
      const step = steps.get(item.path);
      if (step?.from.path !== oldPath || !this.disk.identities.isSame(step.id, item.id)) continue;
      try {
        return locate(step.from).path;
      } catch (error) {
        // The folder was trashed or deleted too, so the old path is the best that is known.
        if (!(error instanceof Outdated)) throw error;
        return oldPath;
      }
    }
    return oldPath;
  }
}
