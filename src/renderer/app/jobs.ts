// The window's copy of the status of each job, as the main process reports it.

import { create } from 'zustand';
import { t, translate } from '../../messages/translate.ts';
import { hasEnded, hasFailed, type JobEffects, type JobStatus } from '../../shared/jobs.ts';
import { setApp } from './store.ts';

const MAX_ENDED_JOBS = 50;
const MAX_FAILURES_IN_ALERT = 3;
const KEEP_RESULT_MS = 60_000;

/** The last status of a job that has ended, and what the job changed. */
export interface JobCompletion {
  status: JobStatus;
  effects: JobEffects;
}

export const useJobs = create<{ jobs: JobStatus[] }>(() => ({ jobs: [] }));

/** By job id, the results that nobody was waiting for. A quick job can end before the call that started it returns. */
const earlyResults = new Map<string, JobCompletion>();
/** By job id, the function that resolves the promise of the code that waits for the job. */
const resolvers = new Map<string, (result: JobCompletion) => void>();

export const jobStatusOf = (id: string): JobStatus | undefined => useJobs.getState().jobs.find((job) => job.id === id);

/** The sentences that tell the user why a job failed or was interrupted. */
function alertTextOf({ state, outcome, failures, failureCount }: JobStatus): string {
  const shownFailures = failures.slice(0, MAX_FAILURES_IN_ALERT);
  const sentences = shownFailures.map(({ message }) => translate(message));
  if (state === 'interrupted' && outcome) sentences.unshift(translate(outcome));
  const hiddenCount = failureCount - shownFailures.length;
  if (hiddenCount > 0) sentences.push(t('window.moreFailures', { count: hiddenCount }));
  return sentences.join(' ');
}

export function forgetJobs(shouldForget: (job: JobStatus) => boolean): void {
  useJobs.setState(({ jobs }) => ({ jobs: jobs.filter((job) => !shouldForget(job)) }));
}

/** Puts a job last in the list. Removes the job that it supersedes, and the oldest ended jobs if there are too many. */
function withJobLast(jobs: JobStatus[], status: JobStatus): JobStatus[] {
  const tooOld = new Set(jobs.filter(hasEnded).slice(0, -MAX_ENDED_JOBS));
  return [...jobs.filter((job) => !tooOld.has(job) && job.id !== status.id && job.id !== status.supersedes), status];
}

function deliverResult(result: JobCompletion): void {
  const { id } = result.status;
  const resolve = resolvers.get(id);
  resolvers.delete(id);
  if (resolve) {
    resolve(result);
  } else {
    earlyResults.set(id, result);
    setTimeout(() => earlyResults.delete(id), KEEP_RESULT_MS);
  }
}

/** Stores a job's new status, and shows an alert if the job has just failed. `effects` come only when the job ends. */
export function updateJob(status: JobStatus, effects?: JobEffects): void {
  const { id } = status;
  const previous = jobStatusOf(id);
  // The main process sends the status of an ended job again when the job's Undo or Retry button must change.
  const hadEnded = previous !== undefined && hasEnded(previous);
  const hasJustEnded = hasEnded(status) && !hadEnded && !status.isEarlier;
  useJobs.setState(({ jobs }) => {
    // A job moves to the end of the list when it ends, so that ended jobs are listed in the order in which they ended.
    if (!previous || hasJustEnded) return { jobs: withJobLast(jobs, status) };
    return { jobs: jobs.map((job) => (job.id === id ? status : job)) };
  });
  if (hasJustEnded && hasFailed(status)) {
    const hasShownProgress = previous?.progress !== undefined;
    const stays = hasShownProgress || status.state === 'interrupted' || status.failures.some(({ path }) => path);
    setApp({ alert: { text: alertTextOf(status), job: id, stays } });
  }
  if (effects) deliverResult({ status, effects });
}

/** Resolves when the job with this id has ended. */
export function waitForJobEnd(id: string): Promise<JobCompletion> {
  const result = earlyResults.get(id);
  return result ? Promise.resolve(result) : new Promise((resolve) => resolvers.set(id, resolve));
}
