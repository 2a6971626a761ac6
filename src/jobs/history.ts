import { ANY_FOLDER } from '../disk/identity.ts';
import type { ItemRef } from '../shared/jobs.ts';
import { lineageOf, type Move } from '../shared/paths.ts';
import type { Summary } from './journal.ts';

export type Direction = 'undo' | 'redo';

const MAX_JOBS = 1000;
/** A job that changed an order keeps pages.yaml twice, which is megabytes for a huge folder. */
const MAX_BYTES = 128 * 2 ** 20;

/** A job that can be reversed: all of it, or `only` these groups. */
export interface Reversible extends Summary {
  only?: number[];
  hasFailedBefore?: boolean;
}

const isSameFolder = (a: ItemRef, b: ItemRef): boolean => a.path === b.path || (a.id === b.id && a.id !== ANY_FOLDER);

const foldersOf = ({ changed, origin }: Summary): ItemRef[] => (origin ? [...changed, origin] : changed);

const touches = (job: Summary, folder: ItemRef): boolean => foldersOf(job).some((own) => isSameFolder(own, folder));

function shareFolder(a: Summary, b: Summary): boolean {
  const keys = new Set(foldersOf(a).flatMap(({ path, id }) => [path, id]));
  return foldersOf(b).some(({ path, id }) => keys.has(path) || (id !== ANY_FOLDER && keys.has(id)));
}

function changedWithin({ changed }: Summary, tops: string[]): boolean {
  const all = new Set(tops);
  return all.size > 0 && changed.some(({ path }) => [...lineageOf(path)].some((above) => all.has(above)));
}

/** Whether a later job worked in the same folder or inside one that this made, or took one of its folders away. */
function restsOn(later: Summary, job: Summary): boolean {
  const moved = new Set(later.movedFolders.flat());
  const taken = later.paths.filter((path) => !moved.has(path));
  return shareFolder(later, job) || changedWithin(later, job.madeFolders) || changedWithin(job, taken);
}

/**
 * What Undo and Redo apply to. It is made from the journal's summaries alone, and so is the same after a restart.
 * A job can be undone from each folder that it changed, and from no other, where its effect would not be seen.
 */
export class UndoHistory {
  private readonly stacks: Record<Direction, Reversible[]> = { undo: [], redo: [] };
  private readonly all: Summary[] = [];
  private readonly withContents: Summary[] = [];
  private bytes = 0;

  /** An outline `isDeep`: it shows the folders below its own too. */
  next(direction: Direction, folder: ItemRef, isDeep = false): Reversible | undefined {
    return this.stacks[direction].findLast(
      (job) => touches(job, folder) || (isDeep && changedWithin(job, [folder.path])),
    );
  }

  /** A job must wait for a later one that rests on it. */
  blockerOf(direction: Direction, job: Summary): Summary | undefined {
    const stack = this.stacks[direction];
    return stack.slice(stack.indexOf(job) + 1).findLast((later) => restsOn(later, job));
  }

  movedSince(id: string): Move[][] {
    const later = this.all.slice(this.all.findIndex((job) => job.id === id) + 1);
    return later.map(({ movedFolders }) => movedFolders).filter((moves) => moves.length > 0);
  }

  private remove(isGone: (job: Reversible) => boolean): void {
    for (const direction of ['undo', 'redo'] as const)
      this.stacks[direction] = this.stacks[direction].filter((job) => !isGone(job));
  }

  /** Gives the jobs that are now too old to keep, and those whose contents must make way. */
  record(job: Summary): { forgotten: Summary[]; emptied: Summary[] } {
    const { reverses, left } = job;
    const isReversible = job.changed.length > 0 || job.view !== undefined;
    if (reverses) {
      const original = this.stacks[reverses.direction].find(({ id }) => id === reverses.id);
      if (original) original.hasFailedBefore = job.changed.length === 0;
      if (original && left && job.changed.length > 0) original.only = left;
      else if (!left) this.remove((each) => each === original);
    } else if (isReversible) this.stacks.redo = this.stacks.redo.filter((undone) => !shareFolder(undone, job));
    if (isReversible && !job.isFinal) this.stacks[reverses?.direction === 'undo' ? 'redo' : 'undo'].push(job);

    this.all.push(job);
    const forgotten = this.all.splice(0, Math.max(0, this.all.length - MAX_JOBS));
    const emptied: Summary[] = [];
    if (job.bytes > 0) this.withContents.push(job);
    for (
      this.bytes += job.bytes;
      this.bytes > MAX_BYTES && this.withContents.length > 1;
      this.bytes -= emptied[0].bytes
    )
      emptied.unshift(this.withContents.shift() as Summary);
    // Without its contents, a job that also moved items can still be undone.
    if (forgotten.length + emptied.length > 0)
      this.remove((each) => forgotten.includes(each) || (each.paths.length === 0 && emptied.includes(each)));
    return { forgotten, emptied };
  }
}
