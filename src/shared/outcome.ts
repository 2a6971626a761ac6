import { OrderDirError, userMessageOf } from '../engine/errors.ts';
import { logUnlessOrdinary } from '../engine/log.ts';
import type { Failure, Outcome } from './contract.ts';

export const toFailure = (error: unknown): Failure => ({
  code: error instanceof OrderDirError ? error.code : 'failed',
  message: userMessageOf(error),
});

/**
 * Runs `work`, and returns its result or its error as data that can be sent to another thread or process. That data has
 * no stack trace, so an unexpected error is logged here. `action` names the work in the log.
 */
export async function captureOutcome<T>(
  work: () => T | Promise<T>,
  action = 'Handling a request',
): Promise<Outcome<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    logUnlessOrdinary(action, error);
    return { ok: false, failure: toFailure(error) };
  }
}

/** Returns the value of a successful call, or throws the error of a failed call. */
export function unwrap<T>(outcome: Outcome<T>): T {
  if (!outcome.ok) throw new OrderDirError(outcome.failure.code, outcome.failure.message);
  return outcome.value;
}
