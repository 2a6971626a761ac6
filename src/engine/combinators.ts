// The library's building blocks for comparators.
import { nameComparator } from './names/compare.ts';
import type { NameOptions } from './spec.ts';

export type Comparator<T> = (a: T, b: T) => number;
export type Direction = 'asc' | 'desc';
type Sortable = string | number | bigint | boolean | Date;

const isNotANumber = (value: Sortable): boolean => typeof value !== 'string' && Number.isNaN(Number(value));

/** Sorts the smallest value first, and strings by code unit. NaN and invalid dates come last. */
export function ascending<T extends Sortable>(a: T, b: T): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return a === b ? 0 : Number(isNotANumber(a)) - Number(isNotANumber(b));
}

export const descending = <T extends Sortable>(a: T, b: T): number => ascending(b, a);

/** A comparator that treats all items as equal, so a stable sort keeps their order. */
export const preserve: Comparator<unknown> = () => 0;

export function flip<T>(compare: Comparator<T>): Comparator<T> {
  return (a, b) => compare(b, a);
}

export function dir<T>(direction: Direction, compare = ascending as Comparator<T>): Comparator<T> {
  return direction === 'desc' ? flip(compare) : compare;
}

export function by<T, V>(value: (item: T) => V, compare = ascending as Comparator<V>): Comparator<T> {
  return (a, b) => compare(value(a), value(b));
}

/** Combines comparators. The first one that does not return 0 decides. */
export function order<T>(...comparators: Comparator<T>[]): Comparator<T> {
  return (a, b) => {
    for (const compare of comparators) {
      const result = compare(a, b);
      if (result !== 0) return result;
    }
    return 0;
  };
}

/** Items that pass `test` come first, sorted by `ifTrue`. The other items follow, sorted by `ifFalse`. */
export function conditional<T>(
  test: (item: T) => boolean,
  ifTrue: Comparator<T>,
  ifFalse: Comparator<T>,
): Comparator<T> {
  return (a, b) => {
    const matches = Boolean(test(a));
    if (matches !== Boolean(test(b))) return matches ? -1 : 1;
    return matches ? ifTrue(a, b) : ifFalse(a, b);
  };
}

/** Items that pass `test` come first. */
export function where<T>(test: (item: T) => boolean, compare: Comparator<T> = preserve): Comparator<T> {
  return conditional(test, compare, compare);
}

/** null and undefined come first, and `compare` sorts the other values. */
export function nullable<T>(compare = ascending as Comparator<T>): Comparator<T | null | undefined> {
  return conditional(
    (item) => item === null || item === undefined,
    preserve,
    compare as Comparator<T | null | undefined>,
  );
}

export function group<T, G>(
  groupOf: (item: T) => G,
  groups = ascending as Comparator<G>,
  within: Comparator<T> = preserve,
): Comparator<T> {
  return order(by(groupOf, groups), within);
}

export const natural = (options?: NameOptions): Comparator<string> => nameComparator(options);

let defaultNatural: Comparator<string> | undefined;
export function naturally(a: string, b: string): number {
  defaultNatural ??= natural();
  return defaultNatural(a, b);
}

/** Returns a new sorted array. Equal items keep their order. */
export function sort<T>(items: Iterable<T>, ...comparators: Comparator<T>[]): T[] {
  return [...items].sort(comparators.length > 0 ? order(...comparators) : (ascending as Comparator<T>));
}
