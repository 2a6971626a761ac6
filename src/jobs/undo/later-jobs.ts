import { addToList } from '../../engine/group-by.ts';
import { pathAndAncestors } from '../../shared/paths.ts';
import { Journal, readJournals } from '../journal/journal.ts';
import { relocatedItemsOf } from '../run/effects.ts';

interface LaterMove {
  /** Counts the later jobs in the order in which they ended. */
  jobIndex: number;
  from: string;
  to: string;
}

/**
 * Follows a path through the jobs that ended after a given job. The journal records every move that OrderDir makes, so
 * this finds an item without guessing from its name, even on a drive without ids.
 */
export class LaterJobs {
  private readonly store: string;
  private readonly jobId: string;
  /** The moves of the later jobs, oldest first, by the path that they start from. They are read on first use. */
  private movesByOldPath: Map<string, LaterMove[]> | undefined;

  constructor(store: string, jobId: string) {
    this.store = store;
    this.jobId = jobId;
  }

  private readMoves(): Map<string, LaterMove[]> {
    const { ended } = readJournals(this.store);
    const ownIndex = ended.findIndex(({ id }) => id === this.jobId);
    // A job without `paths` changed only an order.
    const later = ownIndex < 0 ? [] : ended.slice(ownIndex + 1).filter(({ paths }) => paths.length > 0);
    const moves = new Map<string, LaterMove[]>();
    for (const [jobIndex, { id }] of later.entries()) {
      const steps = Journal.open(this.store, id)?.state.steps ?? [];
      for (const [from, to] of relocatedItemsOf(steps)) addToList(moves, from, { jobIndex, from, to });
    }
    return moves;
  }

  /** The first move of `path`, or of a folder that contains it, in a job after the one with `jobIndex`. */
  private nextMove(path: string, jobIndex: number): LaterMove | undefined {
    this.movesByOldPath ??= this.readMoves();
    let next: LaterMove | undefined;
    for (const ancestor of pathAndAncestors(path)) {
      const move = this.movesByOldPath.get(ancestor)?.find((candidate) => candidate.jobIndex > jobIndex);
      if (move && (!next || move.jobIndex < next.jobIndex)) next = move;
    }
    return next;
  }

  /** Where the item is that was at `oldPath` when the job ended. Use `isDiscarded` to see if it was trashed or deleted. */
  currentPathOf(oldPath: string): string {
    let path = oldPath;
    for (let move = this.nextMove(path, -1); move; move = this.nextMove(path, move.jobIndex))
      path = move.to + path.slice(move.from.length);
    return path;
  }
}
