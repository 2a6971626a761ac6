// The list of ended jobs that the Activity panel shows.

import type { JobStatus } from '../../shared/jobs.ts';
import {
  forgetRemainingWork,
  hasRemainingWork,
  type JobHeader,
  type JobSummary,
  readRemainingWork,
} from '../journal/journal.ts';
import type { JobReport } from '../run/run.ts';
import type { UndoHistory } from '../undo/history.ts';
import { statusOf } from './job.ts';

const MAX_LISTED_JOBS = 50;

export interface EndedJob {
  header: JobHeader;
  status: JobStatus;
  /**
   * The work that Retry or Resume would start. `'stored'` means that it is in the journal and has not been read yet.
   */
  remainingWork?: JobReport['remainingWork'] | 'stored';
  needsRecovery?: boolean;
  /** Whether the job changed anything on the disk. */
  hasChanged: boolean;
}

export class EndedJobs {
  private readonly journalFolder: string;
  private readonly history: UndoHistory;
  private jobs: EndedJob[] = [];

  constructor(journalFolder: string, history: UndoHistory) {
    this.journalFolder = journalFolder;
    this.history = history;
  }

  get all(): readonly EndedJob[] {
    return this.jobs;
  }

  find(id: string): EndedJob | undefined {
    return this.jobs.find(({ header }) => header.id === id);
  }

  /** Adds the most recent jobs from before the app was started. */
  addEarlier(summaries: JobSummary[]): void {
    for (const summary of summaries.filter(({ changed }) => changed.length > 0).slice(-MAX_LISTED_JOBS)) {
      const status: JobStatus = { ...statusOf(summary), state: 'done', ...summary.ending, isEarlier: true };
      this.add({
        header: summary,
        status,
        hasChanged: true,
        remainingWork: hasRemainingWork(this.journalFolder, summary.id) ? 'stored' : undefined,
      });
    }
  }

  /**
   * Adds a job, and drops the oldest jobs if the list is full. Returns the job's status with `canUndo` and `canRetry`
   * set.
   */
  add(job: EndedJob): JobStatus {
    const removable = this.jobs.filter(({ needsRecovery }) => !needsRecovery);
    const tooOld = new Set(removable.slice(0, -(MAX_LISTED_JOBS - 1)));
    this.jobs = [...this.jobs.filter((listed) => !tooOld.has(listed)), job];
    this.updateButtons(job);
    return job.status;
  }

  /**
   * Removes an earlier undo or redo of the same job from the list, if it failed or was cancelled without changing
   * anything. Returns the id of the removed undo or redo.
   */
  removeFailedAttempt({ reverses }: JobHeader): string | undefined {
    const earlier = this.jobs.find(
      ({ header, status, hasChanged }) =>
        reverses &&
        header.reverses?.id === reverses.id &&
        !hasChanged &&
        ['failed', 'cancelled'].includes(status.state),
    );
    if (earlier) this.remove(earlier.header.id);
    return earlier?.header.id;
  }

  remove(id: string): void {
    this.jobs = this.jobs.filter(({ header }) => header.id !== id);
  }

  clear(): void {
    this.jobs = this.jobs.filter(({ needsRecovery }) => needsRecovery);
  }

  /** Returns a job's remaining work and then forgets it, so that the work cannot be started twice. */
  takeRemainingWork(id: string): JobReport['remainingWork'] {
    const job = this.find(id);
    const remainingWork =
      job?.remainingWork === 'stored' ? readRemainingWork(this.journalFolder, id) : job?.remainingWork;
    if (job) job.remainingWork = undefined;
    forgetRemainingWork(this.journalFolder, id);
    return remainingWork;
  }

  /** Updates `canUndo` and `canRetry` in the job's status. Returns whether either has changed. */
  private updateButtons(job: EndedJob): boolean {
    const { header, status, remainingWork, needsRecovery = false } = job;
    const { reverses } = header;
    const undoable = this.history.find('undo', header.id);
    const canRetryReversal = reverses && status.state !== 'done' && this.history.find(reverses.direction, reverses.id);
    const canUndo = needsRecovery || (undoable !== undefined && !undoable.isFinal);
    const canRetry = needsRecovery || remainingWork !== undefined || Boolean(canRetryReversal);
    if (canUndo === status.canUndo && canRetry === status.canRetry) return false;
    job.status = { ...status, canUndo, canRetry };
    return true;
  }

  /** Updates `canUndo` and `canRetry` of all jobs, and returns the statuses that have changed. */
  refresh(): JobStatus[] {
    return this.jobs.filter((job) => this.updateButtons(job)).map(({ status }) => status);
  }
}
