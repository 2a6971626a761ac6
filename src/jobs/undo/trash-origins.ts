import { basename, dirname, join } from 'node:path';
import { folderIdAt, UNKNOWN_FOLDER_ID } from '../../disk/fs/identity.ts';
import { findRenamedFolder } from '../../disk/read/find-folder.ts';
import { message } from '../../messages/message.ts';
import type { ItemRef } from '../../shared/jobs.ts';
import { createPathMapper, pathAndAncestors } from '../../shared/paths.ts';
import { type JobSummary, Journal, readJournals } from '../journal/journal.ts';
import type { MoveStep, StepPath } from '../journal/steps.ts';
import { findRootOnMissingDrive, rootsContaining } from '../recovery/drives.ts';
import type { DiskWork } from '../run/disk-work.ts';
import { DELETED } from '../run/effects.ts';
import { Outdated } from '../run/errors.ts';
import { foldersMovedSince } from './history.ts';
import { isDiscarded } from './locate.ts';

/** The job that moved an item to the trash, and the step in which it did so. */
interface Trashing {
  job: JobSummary;
  step: MoveStep;
}

/**
 * Finds where Restore must put a trashed item. The trash stores only the item's old path, but the journal also shows
 * where the item's folder has been moved since. Those moves only suggest paths: the folder's id decides which is right.
 */
export class TrashOrigins {
  private readonly disk: DiskWork;
  private readonly endedJobs: JobSummary[];
  /** By the folder that items were trashed from, and then by an item's path in the trash. */
  private readonly trashings = new Map<string, Map<string, Trashing>>();
  /** By job id and folder. See `recordedPathsOf`. */
  private readonly recordedPaths = new Map<string, string[]>();
  /** The new path of each folder that the running job has restored, by its path in the trash. */
  private readonly restoredFolders = new Map<string, string>();

  constructor(disk: DiskWork) {
    this.disk = disk;
    this.endedJobs = readJournals(disk.stores.journal).ended;
  }

  private readTrashings(folder: string): Map<string, Trashing> {
    const trashings = new Map<string, Trashing>();
    for (const job of this.endedJobs) {
      if (job.paths.length === 0 || !job.changed.some(({ path }) => path === folder)) continue;
      for (const step of Journal.open(this.disk.stores.journal, job.id)?.state.steps ?? [])
        if (step.type === 'trash' && dirname(step.from.path) === folder) trashings.set(step.to.path, { job, step });
    }
    return trashings;
  }

  /** Undefined if another program has trashed the item. `oldPath` is the path that the trash has stored for it. */
  private trashingOf(item: ItemRef, oldPath: string): Trashing | undefined {
    const folder = dirname(oldPath);
    if (!this.trashings.has(folder)) this.trashings.set(folder, this.readTrashings(folder));
    const trashing = this.trashings.get(folder)?.get(item.path);
    const isThisItem = trashing?.step.from.path === oldPath && this.disk.identities.isSame(trashing.step.id, item.id);
    return isThisItem ? trashing : undefined;
  }

  /** When OrderDir trashed the item, or 0 if another program did. */
  trashedAt(item: ItemRef, oldPath: string): number {
    return this.trashingOf(item, oldPath)?.job.endedAt ?? 0;
  }

  noteRestoredFolder(pathInTrash: string, path: string): void {
    this.restoredFolders.set(pathInTrash, path);
  }

  /** Every path that later jobs have given to what was at `folder` when `job` ended, oldest first. */
  private recordedPathsOf(job: JobSummary, folder: string): string[] {
    const key = `${job.id} ${folder}`;
    const known = this.recordedPaths.get(key);
    if (known) return known;
    const paths = [folder];
    for (const moves of foldersMovedSince(this.endedJobs, job.id)) {
      const next = createPathMapper(moves)(paths[paths.length - 1]);
      if (next !== paths.at(-1)) paths.push(next);
    }
    this.recordedPaths.set(key, paths);
    return paths;
  }

  private afterRestoring(path: string): string {
    for (const ancestor of pathAndAncestors(path)) {
      const restored = this.restoredFolders.get(ancestor);
      if (restored !== undefined) return restored + path.slice(ancestor.length);
    }
    return path;
  }

  /** The current path of the folder that an item was trashed from. Its old path if that folder cannot be found. */
  private currentFolderOf(job: JobSummary, { path, folder: id }: StepPath): string {
    const oldFolder = dirname(path);
    const paths = this.recordedPathsOf(job, oldFolder).map((recorded) => this.afterRestoring(recorded));
    const lastPath = paths[paths.length - 1];
    // Without a folder id, as on FAT, only the last recorded path is known to belong to the folder.
    const candidates = (id === UNKNOWN_FOLDER_ID ? [lastPath] : paths).filter((each) => !each.startsWith(DELETED));
    let found = candidates.find((candidate) => this.disk.identities.isSame(id, folderIdAt(candidate)));
    for (const candidate of candidates) found ??= findRenamedFolder(candidate, id);
    if (found !== undefined && isDiscarded(found))
      throw new Outdated(message('job.cause.folderInTrash', { name: basename(found) }));
    if (found !== undefined) return found;
    const roots = lastPath === oldFolder ? [] : this.endedJobs.flatMap(({ rootFolders = [] }) => rootFolders);
    if (findRootOnMissingDrive(rootsContaining(roots, [lastPath])))
      throw new Outdated(message('job.cause.folderOnMissingDrive'));
    return oldFolder;
  }

  /** The path to which a trashed item is restored. Throws `Outdated` if its folder is in the trash or unplugged. */
  pathFor(item: ItemRef, oldPath: string): string {
    const trashing = this.trashingOf(item, oldPath);
    return trashing ? join(this.currentFolderOf(trashing.job, trashing.step.from), basename(oldPath)) : oldPath;
  }
}
