import { OrderDirError, userMessageOf } from '../engine/errors.ts';
import { logUnlessOrdinary } from '../engine/log.ts';
import type { Failure, Outcome } from './contract.ts';

export const toFailure = (error: unknown): Failure => ({
  code: error instanceof OrderDirError ? error.code : 'failed',
  message: userMessageOf(error),
});

/** Turns an error into data. That drops its stack, so an unexpected error is logged here, under `action`. */
export async function attempt<T>(work: () => T | Promise<T>, action = 'Handling a request'): Promise<Outcome<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    logUnlessOrdinary(action, error);
    return { failure: toFailure(error) };
  }
}

export function unwrap<T>(outcome: Outcome<T>): T {
  if ('failure' in outcome) throw new OrderDirError(outcome.failure.code, outcome.failure.message);
  return outcome.value;
}
