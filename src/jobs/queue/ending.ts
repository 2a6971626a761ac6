// Builds the titles and results of jobs that the user sees.

import { type Message, message, sentences } from '../../messages/message.ts';
import type { JobEnding } from '../../shared/jobs.ts';
import type { JobHeader, JobSummary } from '../journal/journal.ts';
import type { JobContext } from '../run/context.ts';

const MAX_FAILURES_SHOWN = 200;

/** The title that Activity shows for a job. */
export const labelOf = ({ label, reverses }: Pick<JobHeader, 'label' | 'reverses'>): Message =>
  reverses ? message(`undoJob.title.${reverses.direction}`, { action: label }) : label;

/** The title by which Undo and Redo refer to a job that has ended. */
export const actionOf = ({ label, isUnfinished }: JobSummary): Message =>
  isUnfinished ? message('job.title.unfinished', { action: label }) : label;

export function endingOf(
  { failures }: JobContext,
  {
    outcome,
    isCancelled,
    isInterrupted,
  }: { outcome?: JobEnding['outcome']; isCancelled: boolean; isInterrupted: boolean },
): JobEnding {
  let state: JobEnding['state'] = 'done';
  if (isInterrupted) state = 'interrupted';
  else if (failures.length > 0) state = 'failed';
  else if (isCancelled) state = 'cancelled';
  const shown = failures.slice(0, MAX_FAILURES_SHOWN).map(({ path, message }) => ({ path, message }));
  return { state, outcome, failures: shown, failureCount: failures.length };
}

/** What the user is told about an interrupted job after its recovery. */
export function recoveryOutcomeOf(header: JobHeader, hasChanged: boolean, isUnfinished: boolean): Message {
  const action = labelOf(header);
  if (header.kind === 'rename' && !header.reverses)
    return message(hasChanged ? 'job.interrupted.namesPartlyRestored' : 'job.interrupted.namesRestored', { action });
  if (!hasChanged) return message('job.interrupted.nothingChanged', { action });
  return message(isUnfinished ? 'job.interrupted.partlyDone' : 'job.interrupted.allDone', { action });
}

/**
 * Undo never skips a job that it cannot reverse. So this adds a hint to a failed undo's first error message, which
 * tells the user how to undo older jobs.
 */
export function withEarlierActionsHint(ending: JobEnding): JobEnding {
  const [firstFailure, ...others] = ending.failures;
  if (!firstFailure) return ending;
  const withHint = sentences(firstFailure.message, message('undoJob.earlierActions'));
  return { ...ending, failures: [{ ...firstFailure, message: withHint }, ...others] };
}
