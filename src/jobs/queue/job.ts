import { messageOf, userMessageOf } from '../../engine/errors.ts';
import { logError } from '../../engine/log.ts';
import { type Message, message } from '../../messages/message.ts';
import { type Answer, hasEnded, type JobEnding, type JobStatus, type Question } from '../../shared/jobs.ts';
import type { Header } from '../journal/journal.ts';
import type { JobLink } from '../run/context.ts';
import { emptyReport, type Report, type Work } from '../run/run.ts';
import type { Claim } from './claims.ts';
import { labelOf } from './ending.ts';
import { Speedometer } from './speed.ts';

/** Runs a job, as a rule on a thread. It rejects if the job could not come to its end. */
export type Runner = (
  work: Work,
  link: Omit<JobLink, 'isCancelled'>,
  signal: AbortSignal,
  claims: Claim[],
) => Promise<Report>;

export function statusOf(header: Header): JobStatus {
  const { id, folders, startedAt } = header;
  const label = labelOf(header);
  return {
    id,
    label,
    folders,
    startedAt,
    state: 'waiting',
    failures: [],
    failureCount: 0,
    canRetry: false,
    canUndo: false,
  };
}

/** How a job has left the queue. */
export interface JobResult extends Report {
  /** It was interrupted, and its recovery has to wait for a drive or for room on the disk. */
  needsRecovery?: boolean;
}

/** One job in the queue, from waiting to its end. */
export class Job {
  readonly claims: Claim[];
  readonly ended: Promise<JobStatus>;
  readonly work: Work;
  status: JobStatus;
  private readonly cancelling = new AbortController();
  private readonly onProgress: (status: JobStatus) => void;
  private readonly onEnd: (job: Job, result: JobResult) => JobStatus;
  private settle: (status: JobStatus) => void = () => undefined;
  private reply: ((answer: Answer | undefined) => void) | undefined;

  /** `onEnd` gives the job's last status. */
  constructor(work: Work, claims: Claim[], onProgress: Job['onProgress'], onEnd: Job['onEnd']) {
    this.work = work;
    this.claims = claims;
    this.onProgress = onProgress;
    this.onEnd = onEnd;
    this.status = statusOf(work.header);
    this.ended = new Promise((resolve) => {
      this.settle = resolve;
    });
  }

  private update(change: Partial<JobStatus>): void {
    this.status = { ...this.status, ...change };
    this.onProgress(this.status);
  }

  private ask(question: Question): Promise<Answer | undefined> {
    if (this.cancelling.signal.aborted) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      this.reply = resolve;
      this.update({ question });
    });
  }

  answer(answer: Answer | undefined): void {
    const { reply } = this;
    this.reply = undefined;
    if (reply) this.update({ question: undefined });
    reply?.(answer);
  }

  /** A recovery is never cancelled, as that would leave things half done. */
  cancel(): void {
    if (hasEnded(this.status) || 'isRecovery' in this.work) return;
    this.cancelling.abort();
    this.answer(undefined);
    if (this.status.state !== 'waiting') return;
    this.end(this.withOwnRest(emptyReport({ state: 'cancelled', failures: [], failureCount: 0 })));
  }

  /** If a job has changed nothing, all of it is left. */
  private withOwnRest(report: Report): Report {
    const { work } = this;
    const isUntouched = !report.rest && !report.summary?.changed.length;
    return isUntouched && 'request' in work ? { ...report, rest: work } : report;
  }

  private end(result: JobResult): void {
    this.status = this.onEnd(this, result);
    this.settle(this.status);
  }

  private async recover(runner: Runner, link: Parameters<Runner>[1], cause?: unknown): Promise<JobResult> {
    const { header } = this.work;
    const withCauses = (ending: JobEnding, errors: unknown[]): JobEnding => {
      const known = errors.filter((error) => error !== undefined);
      const causes = [...new Map(known.map((error) => [messageOf(error), userMessageOf(error)])).values()];
      const failures = [...causes.map((cause) => ({ message: cause })), ...ending.failures];
      return { ...ending, failures, failureCount: ending.failureCount + causes.length };
    };
    const action = labelOf(header);
    const waiting = (outcome: Message, errors: unknown[]): JobResult => {
      const ending = withCauses({ state: 'interrupted', outcome, failures: [], failureCount: 0 }, errors);
      return { ...emptyReport(ending), needsRecovery: true };
    };
    try {
      const report = await runner({ header, isRecovery: true }, link, new AbortController().signal, this.claims);
      if (report.awaitedFolder !== undefined)
        return waiting(message('job.interrupted.waitsForFolder', { action, folder: report.awaitedFolder }), [cause]);
      return this.withOwnRest({ ...report, ending: withCauses(report.ending, [cause]) });
    } catch (error) {
      logError('Recovering a job', error);
      return waiting(message('job.interrupted.waitsForFix', { action }), [cause, error]);
    }
  }

  async run(runner: Runner): Promise<void> {
    const speedometer = new Speedometer();
    const link: Parameters<Runner>[1] = {
      onProgress: (progress) => this.update({ progress: speedometer.measure(progress) }),
      ask: (question) => this.ask(question),
    };
    this.update({ state: 'running' });
    if ('isRecovery' in this.work) return this.end(await this.recover(runner, link));
    let result: JobResult;
    try {
      result = await runner(this.work, link, this.cancelling.signal, this.claims);
    } catch (error) {
      logError(`A job of the kind “${this.work.header.kind}”`, error);
      this.answer(undefined);
      result = await this.recover(runner, link, error);
    }
    this.end(result);
  }
}
