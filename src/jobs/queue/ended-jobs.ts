// The jobs that have ended, as Activity lists them.

import type { JobStatus } from '../../shared/jobs.ts';
import { forgetRest, type Header, hasRest, readRest, type Summary } from '../journal/journal.ts';
import type { Report } from '../run/run.ts';
import type { UndoHistory } from '../undo/history.ts';
import { statusOf } from './job.ts';

const ENDED_KEPT = 50;

export interface EndedJob {
  header: Header;
  status: JobStatus;
  /** What Retry would start. `stored` if it is in the journal, and has not been read. */
  rest?: Report['rest'] | 'stored';
  needsRecovery?: boolean;
  /** Whether the job changed anything on the disk. */
  hasChanged: boolean;
}

export class EndedJobs {
  private readonly store: string;
  private readonly history: UndoHistory;
  private jobs: EndedJob[] = [];

  constructor(store: string, history: UndoHistory) {
    this.store = store;
    this.history = history;
  }

  get all(): readonly EndedJob[] {
    return this.jobs;
  }

  find(id: string): EndedJob | undefined {
    return this.jobs.find(({ header }) => header.id === id);
  }

  /** Lists the last jobs from before this start of the app. */
  addEarlier(summaries: Summary[]): void {
    for (const summary of summaries.filter(({ changed }) => changed.length > 0).slice(-ENDED_KEPT)) {
      const status: JobStatus = { ...statusOf(summary), state: 'done', ...summary.ending, isEarlier: true };
      this.add({
        header: summary,
        status,
        hasChanged: true,
        rest: hasRest(this.store, summary.id) ? 'stored' : undefined,
      });
    }
  }

  /** Gives its status, with the buttons that apply. */
  add(job: EndedJob): JobStatus {
    const old = new Set(this.jobs.filter(({ needsRecovery }) => !needsRecovery).slice(0, 1 - ENDED_KEPT));
    this.jobs = [...this.jobs.filter((each) => !old.has(each)), job];
    this.updateButtons(job);
    return job.status;
  }

  /** Removes the row of an earlier try to undo or redo the same job, if that try changed nothing. Returns its id. */
  removeFailedTry({ reverses }: Header): string | undefined {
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

  /** The rest of a job is started only once, and not after the job was undone. */
  takeRest(id: string): Report['rest'] {
    const job = this.find(id);
    const rest = job?.rest === 'stored' ? readRest(this.store, id) : job?.rest;
    if (job) job.rest = undefined;
    forgetRest(this.store, id);
    return rest;
  }

  /** Tells whether they have changed. */
  private updateButtons(job: EndedJob): boolean {
    const { header, status, rest, needsRecovery = false } = job;
    const { reverses } = header;
    const undoable = this.history.find('undo', header.id);
    const isReversalLeft = reverses && status.state !== 'done' && this.history.find(reverses.direction, reverses.id);
    const canUndo = needsRecovery || (undoable !== undefined && !undoable.isFinal);
    const canRetry = needsRecovery || rest !== undefined || Boolean(isReversalLeft);
    if (canUndo === status.canUndo && canRetry === status.canRetry) return false;
    job.status = { ...status, canUndo, canRetry };
    return true;
  }

  /** Gives the statuses whose buttons have changed. */
  refresh(): JobStatus[] {
    return this.jobs.filter((job) => this.updateButtons(job)).map(({ status }) => status);
  }
}
