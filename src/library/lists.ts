import { by, sort } from '../engine/combinators.ts';
import { shuffleRank } from '../engine/sort/measures.ts';

export const reverse = <T>(items: Iterable<T>): T[] => [...items].reverse();

/** An unbiased shuffle into a new array; the same seed gives the same order. */
export function shuffle<T>(items: Iterable<T>, seed: number | string = Math.random()): T[] {
  const placed = Array.from(items, (item, index) => ({ item, place: shuffleRank(seed, String(index)) }));
  return sort(
    placed,
    by(({ place }) => place),
  ).map(({ item }) => item);
}
