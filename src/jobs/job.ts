import { messageOf } from '../engine/errors.ts';
import { type Answer, hasEnded, type JobStatus, type Question } from '../shared/jobs.ts';
import type { Claim } from './claims.ts';
import type { JobLink } from './context.ts';
import type { Report, Work } from './run.ts';
import { Speedometer } from './speed.ts';

const FAILURES_SHOWN = 200;

/** Runs a job, as a rule on a thread. It rejects if the job could not come to its end. */
export type Runner = (
  work: Work,
  link: Omit<JobLink, 'isCancelled'>,
  signal: AbortSignal,
  claims: Claim[],
) => Promise<Report>;

const NOTHING_DONE: Report = { isCancelled: false, failures: [], unfinished: [], arrived: [], changed: [], moves: [] };

function labelOf({ header: { label, reverses } }: Work): string {
  return reverses ? `${reverses.direction} of the ${label}` : label;
}

/** What a second try would do, if there is anything. */
function restOf(
  work: Work,
  { isCancelled, failures, unfinished, left, summary, resumption }: Report,
): Work | undefined {
  if ('reversal' in work) return left?.length ? { ...work, reversal: { ...work.reversal, only: left } } : undefined;
  if (!('request' in work) || (!isCancelled && failures.every(({ isFinal }) => isFinal))) return undefined;
  const { request } = work;
  if (!summary?.changed.length) return work;
  const items = unfinished.map((at) => request.items[at]);
  // The order as shown has been saved, and must not be laid over what has happened since.
  const target = request.target && { ...request.target, shown: undefined };
  return items.length > 0
    ? { header: { ...work.header, view: undefined }, request: { ...request, items, target, resumption } }
    : undefined;
}

/** One job in the queue, from waiting to its end. */
export class Job {
  readonly claims: Claim[];
  readonly ended: Promise<JobStatus>;
  work: Work;
  status: JobStatus;
  /** What Retry would start. */
  rest: Work | undefined;
  private readonly cancelling = new AbortController();
  private readonly notify: (status: JobStatus, report?: Report) => void;
  private settle: (status: JobStatus) => void = () => undefined;
  private reply: ((answer: Answer | undefined) => void) | undefined;

  constructor(work: Work, claims: Claim[], notify: Job['notify']) {
    const { id, folders } = work.header;
    this.work = work;
    this.claims = claims;
    this.notify = notify;
    this.status = {
      id,
      label: labelOf(work),
      folders,
      state: 'waiting',
      failures: [],
      failureCount: 0,
      canRetry: false,
    };
    this.ended = new Promise((resolve) => {
      this.settle = resolve;
    });
  }

  private update(change: Partial<JobStatus>, report?: Report): void {
    this.status = { ...this.status, ...change };
    this.notify(this.status, report);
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

  /** A rollback is never cancelled, as that would leave things half done. */
  cancel(): void {
    if (hasEnded(this.status) || 'isRecovery' in this.work) return;
    this.cancelling.abort();
    this.answer(undefined);
    if (this.status.state === 'waiting') this.end({ ...NOTHING_DONE, isCancelled: true }, 'cancelled');
  }

  private end(report: Report, state: JobStatus['state'], rest = restOf(this.work, report)): void {
    const { failures, outcome, exported } = report;
    const result = exported && { path: exported.last.to, isFolder: exported.isFolder };
    this.rest = rest;
    // The request can be large, and is of no more use.
    this.work = { header: this.work.header, isRecovery: true };
    this.claims.length = rest ? this.claims.length : 0;
    const first = failures.slice(0, FAILURES_SHOWN).map(({ path, message }) => ({ path, message }));
    const ending = {
      state,
      outcome,
      result,
      failures: first,
      failureCount: failures.length,
      canRetry: rest !== undefined,
    };
    this.update({ ...ending, question: undefined, progress: undefined }, report);
    this.settle(this.status);
  }

  /** For a rollback whose folder is not there, as on a drive that is not plugged in. */
  postpone(folder: string): void {
    const outcome = `The ${this.status.label} was interrupted. It is rolled back when OrderDir starts and finds ${folder}`;
    this.end({ ...NOTHING_DONE, outcome }, 'interrupted');
  }

  private async rollBack(runner: Runner, link: Parameters<Runner>[1], cause?: unknown): Promise<void> {
    const { work } = this;
    const failed = (error: unknown): Report['failures'] => [{ message: messageOf(error), isFinal: false }];
    const report = await runner(
      { header: work.header, isRecovery: true },
      link,
      new AbortController().signal,
      this.claims,
    ).catch((error): Report => ({ ...NOTHING_DONE, failures: failed(error) }));
    const isWhole = report.failures.length === 0;
    const outcome = `The ${this.status.label} was interrupted, and ${isWhole ? 'has been rolled back' : 'could not be rolled back in full'}`;
    const failures = [...(cause ? failed(cause) : []), ...report.failures];
    this.end(
      { ...report, outcome, failures, arrived: [] },
      'interrupted',
      isWhole && !('isRecovery' in work) ? work : undefined,
    );
  }

  async run(runner: Runner): Promise<void> {
    const speedometer = new Speedometer();
    const link: Parameters<Runner>[1] = {
      onProgress: (progress) => this.update({ progress: speedometer.measure(progress) }),
      ask: (question) => this.ask(question),
    };
    this.update({ state: 'running' });
    if ('isRecovery' in this.work) return this.rollBack(runner, link);
    let report: Report;
    try {
      report = await runner(this.work, link, this.cancelling.signal, this.claims);
    } catch (error) {
      this.answer(undefined);
      return this.rollBack(runner, link, error);
    }
    this.end(report, report.failures.length > 0 ? 'failed' : report.isCancelled ? 'cancelled' : 'done');
  }
}
