import type { Comparator } from '../engine/combinators.ts';
import { collation } from '../engine/names/compare.ts';
import type { NameOptions } from '../engine/spec.ts';
import { validateNameOptions } from '../engine/spec-schema.ts';

/** Returns a function that compares two names. Throws an error that names the field if an option is invalid. */
export function nameComparator(options: NameOptions = {}): Comparator<string> {
  validateNameOptions(options);
  return collation(options).compare;
}
