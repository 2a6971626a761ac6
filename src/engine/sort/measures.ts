// Functions that get the value to sort an item by. The sort keys with simple values are in key-table.ts instead.
import { ascending, by, type Comparator, order } from '../combinators.ts';
import type { Item } from '../listing.ts';
import { nameComparator } from '../names/compare.ts';
import { suffixOf } from '../names/split.ts';
import { compareVersions, type NameVersion, versionIn } from '../names/version.ts';
import type { NamedKey, NameOptions } from '../spec.ts';
import { compareNameKey } from './name-order.ts';

/** How to get the value that an item is sorted by, and how to compare two such values. */
export interface Measure {
  /** Returns undefined or NaN if the item has no value. */
  value(item: Item): unknown;
  /** Absent if the values are numbers. */
  compare?: Comparator<never>;
  /** The ids of all items, already sorted by this measure. Set only if that order is known and has no ties. */
  order?: Uint32Array;
}

/** The inputs from which a sort key builds its `Measure`: the way to get and compare the items' values. */
export interface KeyContext {
  key: NamedKey;
  names: NameOptions;
  /** Returns the ids of all items in the manual order. */
  manualOrder(strict: boolean): Uint32Array;
}

export type MeasureFactory = (context: KeyContext) => Measure;

export function numberMeasure(value: (item: Item) => number | undefined): MeasureFactory {
  return () => ({ value });
}

/** Makes a sort key for a text value, such as the artist. The texts are compared with the same options as names. */
export function textMeasure(value: (item: Item) => string | undefined): MeasureFactory {
  return ({ names }) => ({ value, compare: nameComparator(names) });
}

export function nameMeasure({ names }: KeyContext): Measure {
  const compare = nameComparator(names);
  return { value: (item) => item, compare: (a: Item, b: Item) => compareNameKey(a, b, compare) };
}

/**
 * Sorts by the word before the extension, such as `draft` in `a.draft.md`.
 * Names without such a suffix come first, then the suffixes listed in `key.order`, then all other suffixes.
 */
export function suffixMeasure({ key, names }: KeyContext): Measure {
  const listed = ['', ...(key.order ?? [])];
  const rankOf = (suffix: string): number => (listed.includes(suffix) ? listed.indexOf(suffix) : listed.length);
  return { value: (item) => suffixOf(item.name, item.isFolder), compare: order(by(rankOf), nameComparator(names)) };
}

export function versionMeasure({ names }: KeyContext): Measure {
  return {
    value: (item) => versionIn(item.name, item.isFolder),
    compare: order(
      by((version: NameVersion) => version.before, nameComparator(names)),
      compareVersions,
      by((version: NameVersion) => version.rest, nameComparator(names)),
    ),
  };
}

export function manualMeasure({ key, manualOrder }: KeyContext): Measure {
  const ids = manualOrder(key.strict ?? false);
  let ranks: Map<number, number> | undefined;
  const value = (item: Item): number | undefined => {
    ranks ??= new Map(Array.from(ids, (id, rank) => [id, rank]));
    return ranks.get(item.id);
  };
  return { value, order: ids };
}

/** Sorts by the path of the item's folder. Paths are compared part by part, so a subfolder comes right after its parent. */
export function folderMeasure({ names }: KeyContext): Measure {
  const compareNames = nameComparator(names);
  const compare = (a: string, b: string): number => {
    if (a === b) return 0;
    const partsA = a.split(/[\\/]/);
    const partsB = b.split(/[\\/]/);
    const index = partsA.findIndex((part, each) => part !== partsB[each]);
    if (index < 0 || index >= partsB.length) return partsA.length - partsB.length;
    return compareNames(partsA[index], partsB[index]) || ascending(partsA[index], partsB[index]);
  };
  return { value: ({ path, name }) => path.slice(0, -name.length - 1), compare };
}

/** Returns one number that sorts by disc, then by side, then by track. A missing side counts as `@`, just before `A`. */
export function trackRank({ media: { disc = 1, side = '@', track = NaN } = {} }: Item): number {
  return (disc * 100 + side.charCodeAt(0)) * 1e6 + track;
}

/** Returns a well-mixed 53-bit hash of the seed and the name. Sorting by this hash gives a repeatable shuffle. */
export function shuffleRank(seed: number | string, name: string): number {
  const text = `${seed}/${name}`;
  const mix = (value: number): number => {
    const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return (twice ^ (twice >>> 16)) >>> 0;
  };
  let high = 1;
  let low = 2;
  for (let index = 0; index < text.length; index++) {
    high = mix(high + text.charCodeAt(index));
    low = mix(low ^ high);
  }
  return low * 2 ** 21 + (high >>> 11);
}
