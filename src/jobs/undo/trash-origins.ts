import { basename, dirname, join } from 'node:path';
import { exists, folderIdAt } from '../../disk/fs/identity.ts';
import { findRenamedFolder } from '../../disk/read/find-folder.ts';
import { message } from '../../messages/message.ts';
import type { ItemRef } from '../../shared/jobs.ts';
import { createPathMapper } from '../../shared/paths.ts';
import { type JobSummary, Journal, readJournals } from '../journal/journal.ts';
import type { MoveStep } from '../journal/steps.ts';
import type { DiskWork } from '../run/disk-work.ts';
import { DELETED, relocatedFoldersOf } from '../run/effects.ts';
import { Outdated } from '../run/errors.ts';
import { LaterJobs } from './later-jobs.ts';
import { isDiscarded } from './locate.ts';

interface TrashJob {
  /** The steps in which the job moved an item to the trash. The key is the item's path in the trash. */
  steps: Map<string, MoveStep>;
  laterJobs: LaterJobs;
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
    const store = this.disk.stores.journal;
    const steps = new Map<string, MoveStep>();
    for (const step of Journal.open(store, id)?.state.steps ?? [])
      if (step.type === 'trash') steps.set(step.to.path, step);
    const job = { steps, laterJobs: new LaterJobs(store, id, this.endedJobs) };
    this.trashJobs.set(id, job);
    return job;
  }

  /** The current path of the folder that `step` took an item from. Its old path if the folder no longer exists. */
  private currentFolderOf(step: MoveStep, laterJobs: LaterJobs): string {
    const { identities, journal } = this.disk;
    const oldFolder = dirname(step.from.path);
    let folder = laterJobs.currentPathOf(oldFolder);
    // The running job may have just restored the folder.
    if (isDiscarded(folder)) folder = createPathMapper(relocatedFoldersOf(journal.state.steps))(folder);
    if (folder.startsWith(DELETED)) return oldFolder;
    if (isDiscarded(folder)) {
      const isStillInTrash = exists(folder) && identities.isSame(step.from.folder, folderIdAt(folder));
      if (isStillInTrash) throw new Outdated(message('job.cause.folderInTrash', { name: basename(folder) }));
      return oldFolder;
    }
    if (identities.isSame(step.from.folder, folderIdAt(folder))) return folder;
    const renamedOutside = findRenamedFolder(folder, step.from.folder);
    if (renamedOutside !== undefined) return renamedOutside;
    // The folder was moved to a location that is missing now, such as an unplugged drive.
    if (folder !== oldFolder && !exists(folder)) throw new Outdated(message('job.cause.folderOnMissingDrive'));
    return folder;
  }

  /**
   * The path to which a trashed item is restored. `oldPath` is the one that the trash has stored for it. Throws
   * `Outdated` if the item's folder still exists but cannot take the item now.
   */
  pathFor(item: ItemRef, oldPath: string): string {
    const oldFolder = dirname(oldPath);
    for (const { id, changed } of this.endedJobs.toReversed()) {
      if (!changed.some(({ path }) => path === oldFolder)) continue;
      const { steps, laterJobs } = this.trashJob(id);
      const step = steps.get(item.path);
      if (step?.from.path === oldPath && this.disk.identities.isSame(step.id, item.id))
        return join(this.currentFolderOf(step, laterJobs), basename(oldPath));
    }
    return oldPath;
  }
}
