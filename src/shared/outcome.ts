import { messageOf, OrderDirError } from '../engine/errors.ts';
import type { Failure, Outcome } from './contract.ts';

export const toFailure = (error: unknown): Failure => ({
  code: error instanceof OrderDirError ? error.code : 'failed',
  message: messageOf(error),
});

export async function attempt<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    return { failure: toFailure(error) };
  }
}

export function unwrap<T>(outcome: Outcome<T>): T {
  if ('failure' in outcome) throw new OrderDirError(outcome.failure.code, outcome.failure.message);
  return outcome.value;
}
