import { UNKNOWN_FOLDER_ID } from '../../disk/fs/identity.ts';
import type { ItemRef } from '../../shared/jobs.ts';
import { createPathMapper, type Move, pathAndAncestors } from '../../shared/paths.ts';
import type { JobSummary } from '../journal/journal.ts';

export type UndoDirection = 'undo' | 'redo';

const MAX_JOBS = 1000;
/**
 * The limit for the file contents that the journal keeps. Each job that changes an order stores two copies of
 * pages.yaml, which can be several megabytes for a huge folder.
 */
const MAX_CONTENT_BYTES = 128 * 2 ** 20;

/** A job that can be undone or redone. */
export interface Reversible extends JobSummary {
  /**
   * Set after a partial undo or redo: the parts of the job that are left to reverse, as `group` numbers of its steps.
   */
  only?: number[];
  /** Set once a later job has moved a folder: `changed` and `origin` with the paths that those folders have now. */
  current?: Pick<JobSummary, 'changed' | 'origin'>;
}

const isSameFolder = (a: ItemRef, b: ItemRef): boolean =>
  a.path === b.path || (a.id === b.id && a.id !== UNKNOWN_FOLDER_ID);

function foldersOf(job: Reversible): ItemRef[] {
  const { changed, origin } = job.current ?? job;
  return origin ? [...changed, origin] : changed;
}

const touches = (job: JobSummary, folder: ItemRef): boolean =>
  foldersOf(job).some((jobFolder) => isSameFolder(jobFolder, folder));

function shareFolder(a: JobSummary, b: JobSummary): boolean {
  const keys = new Set(foldersOf(a).flatMap(({ path, id }) => [path, id]));
  return foldersOf(b).some(({ path, id }) => keys.has(path) || (id !== UNKNOWN_FOLDER_ID && keys.has(id)));
}

const changedWithin = (job: Reversible, top: string): boolean =>
  (job.current ?? job).changed.some(({ path }) => [...pathAndAncestors(path)].includes(top));

/**
 * The folders that were moved after the job `id`, as one list for each later job. `jobs` must be sorted by end time.
 */
export function foldersMovedSince(jobs: JobSummary[], id: string): Move[][] {
  const later = jobs.slice(jobs.findIndex((job) => job.id === id) + 1);
  return later.map((job) => job.relocatedFolders ?? job.movedFolders).filter((moves) => moves.length > 0);
}

/** Keeps `jobs` sorted by end time. A job that is recovered late is inserted at the time when it was interrupted. */
function insertByTime<T extends JobSummary>(jobs: T[], job: T): void {
  jobs.splice(jobs.findLastIndex(({ endedAt }) => endedAt <= job.endedAt) + 1, 0, job);
}

/**
 * The undo and redo stacks. They are built only from the summaries in the journal, so they are the same after a
 * restart. A job stays on its stack until it is reversed, even if that is impossible, because Undo must never skip to
 * an older job.
 */
export class UndoHistory {
  private readonly stacks: Record<UndoDirection, Reversible[]> = { undo: [], redo: [] };
  private readonly all: JobSummary[] = [];
  private readonly jobsWithContents: JobSummary[] = [];
  private bytes = 0;

  /**
   * The job that Undo or Redo would reverse next in a folder. The outline view, which shows subfolders as a tree,
   * passes `includesSubfolders` so that changes inside them count too.
   */
  next(direction: UndoDirection, folder: ItemRef, includesSubfolders = false): Reversible | undefined {
    return this.stacks[direction].findLast(
      (job) => touches(job, folder) || (includesSubfolders && changedWithin(job, folder.path)),
    );
  }

  find(direction: UndoDirection, id: string): Reversible | undefined {
    return this.stacks[direction].findLast((job) => job.id === id);
  }

  movedSince(id: string): Move[][] {
    return foldersMovedSince(this.all, id);
  }

  /** Makes Ctrl+Z follow a folder that was renamed or moved, instead of applying to a new folder at its old path. */
  private followFolderMoves(jobs: Reversible[], moves: Move[]): void {
    if (moves.length === 0) return;
    const newPathOf = createPathMapper(moves);
    const follow = (folder: ItemRef): ItemRef => ({ ...folder, path: newPathOf(folder.path) });
    for (const job of jobs) {
      const { changed, origin } = job.current ?? job;
      job.current = { changed: changed.map(follow), origin: origin && follow(origin) };
    }
  }

  private remove(isGone: (job: Reversible) => boolean): void {
    for (const direction of ['undo', 'redo'] as const)
      this.stacks[direction] = this.stacks[direction].filter((job) => !isGone(job));
  }

  /**
   * Adds an ended job. Returns what the caller must remove from the journal: `forgotten` are jobs that are too old to
   * keep, and `emptied` are jobs whose stored file contents no longer fit within `MAX_CONTENT_BYTES`.
   */
  record(job: JobSummary): { forgotten: JobSummary[]; emptied: JobSummary[] } {
    const { reverses, left } = job;
    const hasEffect = job.changed.length > 0 || job.view !== undefined;
    if (reverses) {
      const original = this.find(reverses.direction, reverses.id);
      if (original && left && job.changed.length > 0) original.only = left;
      else if (!left) this.remove((other) => other === original);
    } else if (hasEffect) this.stacks.redo = this.stacks.redo.filter((undone) => !shareFolder(undone, job));
    this.followFolderMoves([...this.stacks.undo, ...this.stacks.redo], job.movedFolders);
    // A job changes the inside of a folder before it moves the folder, so its own paths are old too. An undo works in the
    // opposite order.
    if (reverses?.direction !== 'undo') this.followFolderMoves([job], job.movedFolders);
    if (hasEffect) insertByTime(this.stacks[reverses?.direction === 'undo' ? 'redo' : 'undo'], job);

    insertByTime(this.all, job);
    const forgotten = this.all.splice(0, Math.max(0, this.all.length - MAX_JOBS));
    if (forgotten.length > 0) this.remove((other) => forgotten.includes(other));
    const emptied: JobSummary[] = [];
    if (job.bytes > 0) this.jobsWithContents.push(job);
    this.bytes += job.bytes;
    while (this.bytes > MAX_CONTENT_BYTES && this.jobsWithContents.length > 1) {
      const oldest = this.jobsWithContents.shift() as JobSummary;
      this.bytes -= oldest.bytes;
      emptied.push(oldest);
    }
    return { forgotten, emptied };
  }
}
