import { dirname } from 'node:path';
import { createPathMapper } from '../../shared/paths.ts';
import { type JobSummary, Journal, readJournals } from '../journal/journal.ts';
import { relocatedItemsOf } from '../run/effects.ts';
import { isDiscarded } from './locate.ts';

type PathMapper = (path: string) => string;

/**
 * Follows a path through the jobs that ended after a given job. The journal records every move that OrderDir makes, so
 * this finds an item without guessing from its name, even on a drive without ids.
 */
export class LaterJobs {
  private readonly store: string;
  private readonly jobId: string;
  private jobs: JobSummary[] | undefined;
  private readonly mappers = new Map<JobSummary, PathMapper>();

  /** `endedJobs` saves reading the journal again if the caller has done that already. */
  constructor(store: string, jobId: string, endedJobs?: JobSummary[]) {
    this.store = store;
    this.jobId = jobId;
    if (endedJobs) this.jobs = this.laterAmong(endedJobs);
  }

  private laterAmong(ended: JobSummary[]): JobSummary[] {
    const index = ended.findIndex(({ id }) => id === this.jobId);
    return index < 0 ? [] : ended.slice(index + 1);
  }

  private mapperFor(job: JobSummary): PathMapper {
    let mapper = this.mappers.get(job);
    if (!mapper) {
      mapper = createPathMapper(relocatedItemsOf(Journal.open(this.store, job.id)?.state.steps ?? []));
      this.mappers.set(job, mapper);
    }
    return mapper;
  }

  /** Where the item is that was at `oldPath` when the job ended. Use `isDiscarded` to see if it was trashed or deleted. */
  currentPathOf(oldPath: string): string {
    this.jobs ??= this.laterAmong(readJournals(this.store).ended);
    let path = oldPath;
    for (const job of this.jobs) {
      // Reading a job's steps is slow, so skip the jobs that cannot have moved the item or a folder above it.
      const folder = dirname(path);
      const mayHaveMovedIt =
        (job.relocatedFolders ?? job.movedFolders).length > 0 ||
        job.changed.some((changed) => changed.path === folder) ||
        isDiscarded(path);
      if (mayHaveMovedIt) path = this.mapperFor(job)(path);
    }
    return path;
  }
}
