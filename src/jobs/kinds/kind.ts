import { basename } from 'node:path';
import { OrderDirError } from '../../engine/errors.ts';
import type { JsonSpec } from '../../engine/spec.ts';
import { type Message, message, sentences } from '../../messages/message.ts';
import type { ItemRef, JobRequest, JobTarget } from '../../shared/jobs.ts';
import type { Claim } from '../queue/claims.ts';
import type { JobContext } from '../run/context.ts';

/** Defines one kind of job, such as copy or rename. */
export interface JobKind<Options> {
  /** The job's title in the Activity list and the Undo menu item, such as "Copy “a.txt”". */
  label(request: JobRequest<Options>): Message;
  /** The paths that the job reads or changes. The job waits for earlier jobs that use them in a conflicting way. */
  claims(request: JobRequest<Options>): Claim[];
  /** Returns the new sort settings of the shown folder, if the job changes them. `spec` holds the current settings. */
  view?(request: JobRequest<Options>, spec: JsonSpec): JsonSpec | undefined;
  /** The job's request is stored in the journal, so that the job can be resumed after a crash. */
  isResumable?: true;
  /**
   * The job inserts items into the destination folder's manual order. If it stops halfway, Retry must know where the
   * finished items went, so that it can put the others next to them.
   */
  insertsIntoOrder?: true;
  /** The job continues even if the journal cannot be written, so that the user can free space on a full disk. */
  worksOnFullDisk?: true;
  /** The files that the job's result is made from. If one of them is gone, Undo asks before it trashes the result. */
  sourcesOf?(request: JobRequest<Options>): string[];
  /**
   * Does the work. Returns a sentence about what was done, such as "Copied 3 items.", or undefined if there is nothing
   * to say.
   */
  run(request: JobRequest<Options>, context: JobContext): Promise<Message | undefined>;
}

export const defineKind = <Options>(kind: JobKind<Options>): JobKind<Options> => kind;

/** The values for a message that names a single item ("Copy “a.txt”") or counts several ("Copy 3 items"). */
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

export function targetOf({ target }: JobRequest): JobTarget {
  if (!target) throw new OrderDirError('invalid', 'target: a folder is needed');
  return target;
}
