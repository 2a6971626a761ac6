import type { Comparator } from '../engine/combinators.ts';
import { collation } from '../engine/names/compare.ts';
import type { NameOptions } from '../engine/spec.ts';
import { validateNameOptions } from '../engine/spec-schema.ts';

/** Compares two strings. Options that make no sense throw, naming the field. */
export function nameComparator(options: NameOptions = {}): Comparator<string> {
  validateNameOptions(options);
  return collation(options).compare;
}
