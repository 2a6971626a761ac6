// The jobs as main reports them.

import { create } from 'zustand';
import { translate } from '../../messages/translate.ts';
import { hasEnded, hasFailed, type JobEffects, type JobStatus } from '../../shared/jobs.ts';
import { setApp } from './store.ts';

const ENDED_KEPT = 50;
const FAILURES_NAMED = 3;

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
  const texts = parts.map(translate);
  return texts.length === 1 && state === 'failed' ? texts[0] : texts.map((text) => text.replace(/\.?$/, '.')).join(' ');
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
