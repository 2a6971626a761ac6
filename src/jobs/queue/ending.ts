// How a job's end is told to the user.

import type { JobEnding } from '../../shared/jobs.ts';
import type { Header } from '../journal/journal.ts';
import type { JobContext } from '../run/context.ts';

const FAILURES_SHOWN = 200;

export const labelOf = ({ label, reverses }: Header): string =>
  reverses ? `${reverses.direction} of the ${label}` : label;

export function endingOf(
  { failures }: JobContext,
  { outcome, isCancelled, isInterrupted }: { outcome?: string; isCancelled: boolean; isInterrupted: boolean },
): JobEnding {
  const state = isInterrupted ? 'interrupted' : failures.length > 0 ? 'failed' : isCancelled ? 'cancelled' : 'done';
  const first = failures.slice(0, FAILURES_SHOWN).map(({ path, message }) => ({ path, message }));
  return { state, outcome, failures: first, failureCount: failures.length };
}

export function recoveryOutcomeOf(header: Header, hasChanged: boolean, isUnfinished: boolean): string {
  const start = `The ${labelOf(header)} was interrupted`;
  if (header.kind === 'rename' && !header.reverses)
    return `${start}, and ${hasChanged ? 'could not be rolled back in full' : 'has been rolled back'}`;
  if (!hasChanged) return `${start}. Nothing was changed`;
  return isUnfinished ? `${start}. What it had finished has been kept` : `${start}, but it had finished its work`;
}
