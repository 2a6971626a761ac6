// The jobs as main reports them.
import { create } from 'zustand';
import { hasEnded, hasFailed, type JobEffects, type JobStatus } from '../../shared/jobs.ts';
import { delay } from '../ui/input.ts';
import { setApp } from './store.ts';

const ENDED_KEPT = 50;
const FAILURES_NAMED = 3;
const LOOK_EVERY_MS = 100;
const REPORTS_OF_HEADWAY = 4;
/** How long the next input waits for a job that a busy disk holds up. */
const PATIENCE_MS = 5000;

export interface Ending {
  status: JobStatus;
  effects: JobEffects;
}

export const useJobs = create<{ jobs: JobStatus[] }>(() => ({ jobs: [] }));

/** A quick job can end before the call that started it is answered. */
const unclaimed = new Map<string, Ending>();
const awaited = new Map<string, (ending: Ending) => void>();

export const statusOf = (id: string): JobStatus | undefined => useJobs.getState().jobs.find((job) => job.id === id);

function alertOf({ state, outcome, failures, failureCount }: JobStatus): string {
  const named = failures.slice(0, FAILURES_NAMED).map(({ message }) => message);
  const more = failureCount > named.length ? [`${(failureCount - named.length).toLocaleString()} more failed`] : [];
  const parts = [...(state === 'interrupted' && outcome ? [outcome] : []), ...named, ...more];
  return parts.length === 1 && state === 'failed' ? parts[0] : parts.map((part) => part.replace(/\.?$/, '.')).join(' ');
}

export function forgetJobs(isGone: (job: JobStatus) => boolean): void {
  useJobs.setState(({ jobs }) => ({ jobs: jobs.filter((job) => !isGone(job)) }));
}

export function noteJob(status: JobStatus, effects?: JobEffects): void {
  const { id } = status;
  const known = statusOf(id);
  const wasLong = known?.progress !== undefined;
  // The status of a job that has ended comes again when its buttons change.
  const endsNow = hasEnded(status) && !status.isEarlier && !(known && hasEnded(known));
  useJobs.setState(({ jobs }) => {
    const old = new Set(jobs.filter(hasEnded).slice(0, -ENDED_KEPT));
    return {
      // Those that have ended stand in the order of their ends.
      jobs:
        known && !endsNow
          ? jobs.map((job) => (job.id === id ? status : job))
          : [...jobs.filter((job) => !old.has(job) && job.id !== id), status],
    };
  });
  const stays = wasLong || status.state === 'interrupted' || status.failures.some(({ path }) => path);
  if (endsNow && hasFailed(status)) setApp({ alert: { text: alertOf(status), job: id, stays } });
  if (!effects) return;
  const resolve = awaited.get(id);
  if (resolve) resolve({ status, effects });
  else {
    unclaimed.set(id, { status, effects });
    setTimeout(() => unclaimed.delete(id), 60_000);
  }
  awaited.delete(id);
}

export function endingOf(id: string): Promise<Ending> {
  const known = unclaimed.get(id);
  return known ? Promise.resolve(known) : new Promise((resolve) => awaited.set(id, resolve));
}

/**
 * Gives a job's ending, or nothing once it has turned out to be lengthy. One that reports no progress has little to do,
 * and an input that overtook it would act on rows that are about to change.
 */
export async function unlessLengthy(id: string, ended: Promise<Ending>): Promise<Ending | undefined> {
  const reports = new Set<JobStatus['progress']>();
  for (let waited = 0; waited < PATIENCE_MS && reports.size < REPORTS_OF_HEADWAY; ) {
    const ending = await Promise.race([ended, delay(LOOK_EVERY_MS)]);
    if (ending) return ending;
    const own = statusOf(id);
    // A job that waits its turn takes as long as those ahead.
    for (const job of own?.state === 'waiting' ? useJobs.getState().jobs : [own])
      if (job?.progress) reports.add(job.progress);
    // Time spent on a question does not count.
    if (own?.question) reports.clear();
    waited = own?.question ? 0 : waited + LOOK_EVERY_MS;
  }
  return undefined;
}
