// How a job's end is told to the user.

import { type Message, message, sentences, untranslated } from '../../messages/message.ts';
import type { JobEnding } from '../../shared/jobs.ts';
import type { Header, Summary } from '../journal/journal.ts';
import type { JobContext } from '../run/context.ts';

const FAILURES_SHOWN = 200;

/** The title that Activity shows for a job. */
export const labelOf = ({ label, reverses }: Pick<Header, 'label' | 'reverses'>): Message =>
  reverses ? message(`undoJob.title.${reverses.direction}`, { action: label }) : label;

/** The title by which Undo and Redo refer to a job that has ended. */
export const actionOf = ({ label, isUnfinished }: Summary): Message =>
  isUnfinished ? message('job.title.unfinished', { action: label }) : label;

export function endingOf(
  { failures }: JobContext,
  {
    outcome,
    isCancelled,
    isInterrupted,
  }: { outcome?: JobEnding['outcome']; isCancelled: boolean; isInterrupted: boolean },
): JobEnding {
  const state = isInterrupted ? 'interrupted' : failures.length > 0 ? 'failed' : isCancelled ? 'cancelled' : 'done';
  const first = failures.slice(0, FAILURES_SHOWN).map(({ path, message }) => ({ path, message }));
  return { state, outcome, failures: first, failureCount: failures.length };
}

export function recoveryOutcomeOf(header: Header, hasChanged: boolean, isUnfinished: boolean): Message {
  const action = labelOf(header);
  if (header.kind === 'rename' && !header.reverses)
    return message(hasChanged ? 'job.interrupted.namesPartlyRestored' : 'job.interrupted.namesRestored', { action });
  if (!hasChanged) return message('job.interrupted.nothingChanged', { action });
  return message(isUnfinished ? 'job.interrupted.partlyDone' : 'job.interrupted.allDone', { action });
}

/** Undo never goes on to an older job by itself, so the first failure of an undo says how the user can do that. */
export function withHintAtEarlierActions(ending: JobEnding): JobEnding {
  const [first, ...others] = ending.failures;
  if (!first) return ending;
  const withHint = sentences(asMessage(first.message), message('undoJob.earlierActions'));
  return { ...ending, failures: [{ ...first, message: withHint }, ...others] };
}

export const asMessage = (text: Message | string): Message => (typeof text === 'string' ? untranslated(text) : text);
