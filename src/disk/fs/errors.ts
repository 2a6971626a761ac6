import { OrderDirError, systemCause, userMessageOf } from '../../engine/errors.ts';
import { shortCauseOf } from '../../engine/short-cause.ts';
import { type Message, sentences } from '../../messages/message.ts';

/** Returns the operating system's code for an error, such as `ENOENT`, or '' if the error has no code. */
export const systemCode = (error: unknown): string => (error as NodeJS.ErrnoException | undefined)?.code ?? '';

/** Returns the cause of an error as a sentence without the path, such as "The disk is full." */
export const causeOf = (error: unknown): Message => systemCause(error)?.[1] ?? userMessageOf(error);

/**
 * Wraps an error in one with two sentences: `whatFailed`, such as "Cannot open “a”.", and then the cause. With
 * `plainPrefix`, the command line and the library show the short form "PREFIX: permission denied" instead.
 */
export function describeFailure(error: unknown, whatFailed: Message, plainPrefix?: string): OrderDirError {
  const code = error instanceof OrderDirError ? error.code : (systemCause(error)?.[0] ?? 'failed');
  const plainText = plainPrefix === undefined ? undefined : `${plainPrefix}: ${shortCauseOf(error)}`;
  return new OrderDirError(code, sentences(whatFailed, causeOf(error)), { cause: error, plainText });
}

/** Runs `work`. If it throws, the error is wrapped with `describeFailure`. */
export async function withFailureMessage<T>(whatFailed: Message, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw describeFailure(error, whatFailed);
  }
}
