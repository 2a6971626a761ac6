import { by, sort } from '../engine/combinators.ts';
import { shuffleRank } from '../engine/sort/measures.ts';

export const reverse = <T>(items: Iterable<T>): T[] => [...items].reverse();

/** Returns the items in a new array, in a random order. The same seed always gives the same order. */
export function shuffle<T>(items: Iterable<T>, seed: number | string = Math.random()): T[] {
  const ranked = Array.from(items, (item, index) => ({ item, rank: shuffleRank(seed, String(index)) }));
  return sort(
    ranked,
    by(({ rank }) => rank),
  ).map(({ item }) => item);
}
