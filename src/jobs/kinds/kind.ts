import { basename } from 'node:path';
import { OrderDirError } from '../../engine/errors.ts';
import type { JsonSpec } from '../../engine/spec.ts';
import { type Message, message, sentences } from '../../messages/message.ts';
import type { ItemRef, JobRequest, Target } from '../../shared/jobs.ts';
import type { Claim } from '../queue/claims.ts';
import type { JobContext } from '../run/context.ts';

export interface JobKind<Options> {
  /** What it is called in the activity list and by Undo, such as `copy of “a.txt”`. */
  label(request: JobRequest<Options>): Message | string;
  /** What it touches. It waits for earlier jobs whose claims clash with these. */
  claims(request: JobRequest<Options>): Claim[];
  /** The sort that the folder shown gets, if the job changes it. */
  view?(request: JobRequest<Options>, spec: JsonSpec): JsonSpec | undefined;
  /** Its request is kept in the journal, so that it can be resumed after a crash. */
  isResumable?: true;
  /** It brings its items into the target's order, so a second try must know where the first has put some. */
  placesItems?: true;
  /** It goes on where the journal cannot be written, so that a full disk can be freed. */
  needsNoSpace?: true;
  /** The files that its result is made from. Undo asks first if one of them is gone. */
  sourcesOf?(request: JobRequest<Options>): string[];
  /** Does the work, and says in a few words what it did. */
  run(request: JobRequest<Options>, context: JobContext): Promise<Message | string | undefined>;
}

export const defineKind = <Options>(kind: JobKind<Options>): JobKind<Options> => kind;

/** The values for a text that gives the name of a single item, and the number of several. */
export const countAndName = (items: Pick<ItemRef, 'path'>[]): { count: number; name: string } => ({
  count: items.length,
  name: items.length === 1 ? basename(items[0].path) : '',
});

type CountCode = `job.done.${'copied' | 'moved' | 'skipped' | 'renamed' | 'trashed' | 'deleted'}`;

/** A sentence such as "Copied 3 items.", or undefined if the count is zero. */
export const countSentence = (code: CountCode, count: number): Message | undefined =>
  count > 0 ? message(code, { count }) : undefined;

/** Joins the sentences that are defined. Returns undefined if none is. */
export function joinOutcome(...parts: (Message | undefined)[]): Message | undefined {
  const [first, ...others] = parts.filter((part) => part !== undefined);
  return first && sentences(first, ...others);
}

export function targetOf({ target }: JobRequest): Target {
  if (!target) throw new OrderDirError('invalid', 'target: a folder is needed');
  return target;
}
