import { messageOf, userMessageOf } from '../../engine/errors.ts';
import { logError } from '../../engine/log.ts';
import { type Message, message } from '../../messages/message.ts';
import { type Answer, hasEnded, type JobEnding, type JobStatus, type Question } from '../../shared/jobs.ts';
import type { JobHeader } from '../journal/journal.ts';
import type { JobLink } from '../run/context.ts';
import { emptyReport, type JobReport, type JobWork, recoveryOf } from '../run/run.ts';
import type { Claim } from './claims.ts';
import { labelOf } from './ending.ts';
import { Speedometer } from './speed.ts';

/** Runs a job, normally on a worker thread. The promise rejects if the job was interrupted and needs recovery. */
export type Runner = (
  work: JobWork,
  link: Omit<JobLink, 'isCancelled'>,
  signal: AbortSignal,
  claims: Claim[],
) => Promise<JobReport>;

/** The status of a job that has not started yet. */
export function statusOf(header: JobHeader): JobStatus {
  const { id, folders, startedAt } = header;
  return {
    id,
    label: labelOf(header),
    folders,
    startedAt,
    state: 'waiting',
    failures: [],
    failureCount: 0,
    canRetry: false,
    canUndo: false,
  };
}

/** The report of a job that has ended. */
export interface JobResult extends JobReport {
  /** The job was interrupted, and cannot be recovered until its drive is connected or the disk has free space. */
  needsRecovery?: boolean;
}

/** One job in the queue. It holds the job's status, and passes questions, answers and cancellation on. */
export class Job {
  readonly claims: Claim[];
  readonly ended: Promise<JobStatus>;
  readonly work: JobWork;
  status: JobStatus;
  private readonly cancellation = new AbortController();
  private readonly onProgress: (status: JobStatus) => void;
  private readonly onEnd: (job: Job, result: JobResult) => JobStatus;
  private resolveEnded: (status: JobStatus) => void = () => undefined;
  private resolveAnswer: ((answer: Answer | undefined) => void) | undefined;

  /** `onEnd` is called when the job ends, and returns the job's final status. */
  constructor(work: JobWork, claims: Claim[], onProgress: Job['onProgress'], onEnd: Job['onEnd']) {
    this.work = work;
    this.claims = claims;
    this.onProgress = onProgress;
    this.onEnd = onEnd;
    this.status = statusOf(work.header);
    this.ended = new Promise((resolve) => {
      this.resolveEnded = resolve;
    });
  }

  private update(change: Partial<JobStatus>): void {
    this.status = { ...this.status, ...change };
    this.onProgress(this.status);
  }

  private ask(question: Question): Promise<Answer | undefined> {
    if (this.cancellation.signal.aborted) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      this.resolveAnswer = resolve;
      this.update({ question });
    });
  }

  answer(answer: Answer | undefined): void {
    const { resolveAnswer } = this;
    this.resolveAnswer = undefined;
    if (resolveAnswer) this.update({ question: undefined });
    resolveAnswer?.(answer);
  }

  /**
   * Cancels the job. Cleaning up after an interrupted job (a recovery) cannot be cancelled, because that would
   * leave changes half done.
   */
  cancel(): void {
    if (hasEnded(this.status) || this.work.type === 'recovery') return;
    this.cancellation.abort();
    this.answer(undefined);
    if (this.status.state !== 'waiting') return;
    this.end(this.withRetryIfUnchanged(emptyReport({ state: 'cancelled', failures: [], failureCount: 0 })));
  }

  /** If the job changed nothing, its whole request becomes the remaining work, so that Retry starts it again. */
  private withRetryIfUnchanged(report: JobReport): JobReport {
    const { work } = this;
    const isUntouched = !report.remainingWork && !report.summary?.changed.length;
    return isUntouched && work.type === 'request'
      ? { ...report, remainingWork: { header: work.header, request: work.request } }
      : report;
  }

  private end(result: JobResult): void {
    this.status = this.onEnd(this, result);
    this.resolveEnded(this.status);
  }

  /** Runs the recovery of this job. `cause` is the error that interrupted the job, if that is known. */
  private async recover(runner: Runner, link: Parameters<Runner>[1], cause?: unknown): Promise<JobResult> {
    const { header } = this.work;
    const withCauses = (ending: JobEnding, errors: unknown[]): JobEnding => {
      const realErrors = errors.filter((error) => error !== undefined);
      const causes = [...new Map(realErrors.map((error) => [messageOf(error), userMessageOf(error)])).values()];
      const failures = [...causes.map((cause) => ({ message: cause })), ...ending.failures];
      return { ...ending, failures, failureCount: ending.failureCount + causes.length };
    };
    const action = labelOf(header);
    const waitingResult = (outcome: Message, errors: unknown[]): JobResult => {
      const ending = withCauses({ state: 'interrupted', outcome, failures: [], failureCount: 0 }, errors);
      return { ...emptyReport(ending), needsRecovery: true };
    };
    try {
      const report = await runner(recoveryOf(header), link, new AbortController().signal, this.claims);
      if (report.awaitedFolder !== undefined)
        return waitingResult(message('job.interrupted.waitsForFolder', { action, folder: report.awaitedFolder }), [
          cause,
        ]);
      return this.withRetryIfUnchanged({ ...report, ending: withCauses(report.ending, [cause]) });
    } catch (error) {
      logError('Recovering a job', error);
      return waitingResult(message('job.interrupted.waitsForFix', { action }), [cause, error]);
    }
  }

  async run(runner: Runner): Promise<void> {
    const speedometer = new Speedometer();
    const link: Parameters<Runner>[1] = {
      onProgress: (progress) => this.update({ progress: speedometer.measure(progress) }),
      ask: (question) => this.ask(question),
    };
    this.update({ state: 'running' });
    if (this.work.type === 'recovery') return this.end(await this.recover(runner, link));
    let result: JobResult;
    try {
      result = await runner(this.work, link, this.cancellation.signal, this.claims);
    } catch (error) {
      logError(`A job of the kind “${this.work.header.kind}”`, error);
      this.answer(undefined);
      result = await this.recover(runner, link, error);
    }
    this.end(result);
  }
}
