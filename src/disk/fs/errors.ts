import { OrderDirError, systemCause, userMessageOf } from '../../engine/errors.ts';
import { type Message, sentences, untranslated } from '../../messages/message.ts';

/** The operating system's code for an error, such as `ENOENT`. Empty for other errors. */
export const systemCode = (error: unknown): string => (error as NodeJS.ErrnoException | undefined)?.code ?? '';

/** Why something failed, as a sentence that does not repeat the path. */
export const causeOf = (error: unknown): Message => systemCause(error)?.[1] ?? userMessageOf(error);

/** An error of two sentences: `whatFailed`, such as "Cannot open “a”.", and then the cause. */
export function describeFailure(error: unknown, whatFailed: Message | string): OrderDirError {
  const code = error instanceof OrderDirError ? error.code : (systemCause(error)?.[0] ?? 'failed');
  const first = typeof whatFailed === 'string' ? untranslated(`${whatFailed}.`) : whatFailed;
  return new OrderDirError(code, sentences(first, causeOf(error)), { cause: error });
}

/** Runs `work`, and turns its error into one that starts with `whatFailed`. */
export async function attempting<T>(whatFailed: Message | string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw describeFailure(error, whatFailed);
  }
}
