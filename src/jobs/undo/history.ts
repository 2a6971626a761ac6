import { ANY_FOLDER } from '../../disk/fs/identity.ts';
import type { ItemRef } from '../../shared/jobs.ts';
import { lineageOf, type Move } from '../../shared/paths.ts';
import type { Summary } from '../journal/journal.ts';

export type Direction = 'undo' | 'redo';

const MAX_JOBS = 1000;
/** A job that changed an order keeps pages.yaml twice, which is megabytes for a huge folder. */
const MAX_BYTES = 128 * 2 ** 20;

/** A job that can be reversed: all of it, or `only` these groups. */
export interface Reversible extends Summary {
  only?: number[];
}

const isSameFolder = (a: ItemRef, b: ItemRef): boolean => a.path === b.path || (a.id === b.id && a.id !== ANY_FOLDER);

const foldersOf = ({ changed, origin }: Summary): ItemRef[] => (origin ? [...changed, origin] : changed);

const touches = (job: Summary, folder: ItemRef): boolean => foldersOf(job).some((own) => isSameFolder(own, folder));

function shareFolder(a: Summary, b: Summary): boolean {
  const keys = new Set(foldersOf(a).flatMap(({ path, id }) => [path, id]));
  return foldersOf(b).some(({ path, id }) => keys.has(path) || (id !== ANY_FOLDER && keys.has(id)));
}

const changedWithin = ({ changed }: Summary, top: string): boolean =>
  changed.some(({ path }) => [...lineageOf(path)].includes(top));

/** For each job that ended after the job `id`, the folders that it moved. `jobs` are in the order of their ends. */
export function foldersMovedSince(jobs: Summary[], id: string): Move[][] {
  const later = jobs.slice(jobs.findIndex((job) => job.id === id) + 1);
  return later.map((job) => job.relocatedFolders ?? job.movedFolders).filter((moves) => moves.length > 0);
}

/** A job that is recovered late still counts from when it stopped. */
function insertByTime<T extends Summary>(jobs: T[], job: T): void {
  jobs.splice(jobs.findLastIndex(({ endedAt }) => endedAt <= job.endedAt) + 1, 0, job);
}

/**
 * What Undo and Redo apply to. It is made from the journal's summaries alone, and so is the same after a restart.
 * A job stays here until it has been reversed, also if it never can be: Undo must not go on to an older one by itself.
 */
export class UndoHistory {
  private readonly stacks: Record<Direction, Reversible[]> = { undo: [], redo: [] };
  private readonly all: Summary[] = [];
  private readonly withContents: Summary[] = [];
  private bytes = 0;

  /** The last job that changed a folder. An outline `isDeep`: it shows the folders below its own too. */
  next(direction: Direction, folder: ItemRef, isDeep = false): Reversible | undefined {
    return this.stacks[direction].findLast(
      (job) => touches(job, folder) || (isDeep && changedWithin(job, folder.path)),
    );
  }

  find(direction: Direction, id: string): Reversible | undefined {
    return this.stacks[direction].findLast((job) => job.id === id);
  }

  movedSince(id: string): Move[][] {
    return foldersMovedSince(this.all, id);
  }

  private remove(isGone: (job: Reversible) => boolean): void {
    for (const direction of ['undo', 'redo'] as const)
      this.stacks[direction] = this.stacks[direction].filter((job) => !isGone(job));
  }

  /** Gives the jobs that are now too old to keep, and those whose contents must make way. */
  record(job: Summary): { forgotten: Summary[]; emptied: Summary[] } {
    const { reverses, left } = job;
    const hasEffect = job.changed.length > 0 || job.view !== undefined;
    if (reverses) {
      const original = this.find(reverses.direction, reverses.id);
      if (original && left && job.changed.length > 0) original.only = left;
      else if (!left) this.remove((each) => each === original);
    } else if (hasEffect) this.stacks.redo = this.stacks.redo.filter((undone) => !shareFolder(undone, job));
    if (hasEffect) insertByTime(this.stacks[reverses?.direction === 'undo' ? 'redo' : 'undo'], job);

    insertByTime(this.all, job);
    const forgotten = this.all.splice(0, Math.max(0, this.all.length - MAX_JOBS));
    if (forgotten.length > 0) this.remove((each) => forgotten.includes(each));
    const emptied: Summary[] = [];
    if (job.bytes > 0) this.withContents.push(job);
    this.bytes += job.bytes;
    while (this.bytes > MAX_BYTES && this.withContents.length > 1) {
      const oldest = this.withContents.shift() as Summary;
      this.bytes -= oldest.bytes;
      emptied.push(oldest);
    }
    return { forgotten, emptied };
  }
}
