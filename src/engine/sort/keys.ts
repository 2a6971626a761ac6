import { ascending, by, type Comparator, order } from '../combinators.ts';
import { kindOf } from '../kinds.ts';
import type { Item } from '../listing.ts';
import { nameComparator } from '../names/compare.ts';
import { dateReader } from '../names/date.ts';
import { extensionOf, suffixOf } from '../names/split.ts';
import { compareVersions, type NameVersion, versionIn } from '../names/version.ts';
import type { KeyName, NamedKey, NameOptions } from '../spec.ts';
import { compareNameKey } from './name-order.ts';

/** A value to order by. Without `compare` it is a number. Undefined and NaN mean that an item has none. */
export interface Measure {
  value(item: Item): unknown;
  compare?: Comparator<never>;
  /** Every item in this measure's order, if that is known already and has no ties. */
  order?: Uint32Array;
}

export interface KeyContext {
  key: NamedKey;
  names: NameOptions;
  manualOrder(strict: boolean): Uint32Array;
}

interface KeyDefinition {
  needsStats?: true;
  measure(context: KeyContext): Measure;
}

/** A well-mixed 53-bit hash: an item's place in a shuffle depends on its name and the seed alone. */
export function shufflePlace(seed: number | string, name: string): number {
  const text = `${seed}/${name}`;
  const mix = (value: number): number => {
    const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return (twice ^ (twice >>> 16)) >>> 0;
  };
  let high = 1;
  let low = 2;
  for (let at = 0; at < text.length; at++) {
    high = mix(high + text.charCodeAt(at));
    low = mix(low ^ high);
  }
  return low * 2 ** 21 + (high >>> 11);
}

/** Compares paths, so that what is in a folder follows it. */
function byParts(compare: Comparator<string>): Comparator<string> {
  return (a, b) => {
    if (a === b) return 0;
    const [ours, theirs] = [a, b].map((path) => path.split(/[\\/]/));
    const at = ours.findIndex((part, nth) => part !== theirs[nth]);
    if (at < 0 || at >= theirs.length) return ours.length - theirs.length;
    return compare(ours[at], theirs[at]) || ascending(ours[at], theirs[at]);
  };
}

function placeOnAlbum({ media: { disc = 1, side = '@', track = NaN } = {} }: Item): number {
  return (disc * 100 + side.charCodeAt(0)) * 1e6 + track;
}

export const KEYS: Record<KeyName, KeyDefinition> = {
  name: {
    measure({ names }) {
      const compare = nameComparator(names);
      return { value: (item) => item, compare: (a: Item, b: Item) => compareNameKey(a, b, compare) };
    },
  },
  size: { needsStats: true, measure: () => ({ value: (item) => item.size }) },
  mtime: { needsStats: true, measure: () => ({ value: (item) => item.mtime }) },
  created: { needsStats: true, measure: () => ({ value: (item) => item.created }) },
  extension: {
    measure: ({ names }) => ({
      value: (item) => extensionOf(item.name, item.isFolder).toLowerCase() || undefined,
      compare: nameComparator(names),
    }),
  },
  type: { measure: () => ({ value: (item) => kindOf(item.name, item.isFolder), compare: ascending }) },
  suffix: {
    measure({ key, names }) {
      const listed = ['', ...(key.order ?? [])];
      const place = (suffix: string): number => (listed.includes(suffix) ? listed.indexOf(suffix) : listed.length);
      return { value: (item) => suffixOf(item.name, item.isFolder), compare: order(by(place), nameComparator(names)) };
    },
  },
  version: {
    measure: ({ names }) => ({
      value: (item) => versionIn(item.name, item.isFolder),
      compare: order(
        by((version: NameVersion) => version.before, nameComparator(names)),
        compareVersions,
        by((version: NameVersion) => version.rest, nameComparator(names)),
      ),
    }),
  },
  nameDate: { measure: ({ names }) => ({ value: (item) => dateReader(names.locale)(item.name) }) },
  shuffle: { measure: ({ key }) => ({ value: (item) => shufflePlace(key.seed ?? 0, item.name) }) },
  manual: {
    measure({ key, manualOrder }) {
      const ids = manualOrder(key.strict ?? false);
      let ranks: Map<number, number> | undefined;
      const value = (item: Item): number | undefined => {
        ranks ??= new Map(Array.from(ids, (id, rank) => [id, rank]));
        return ranks.get(item.id);
      };
      return { value, order: ids };
    },
  },
  folder: {
    measure: ({ names }) => ({
      value: ({ path, name }) => path.slice(0, -name.length - 1),
      compare: byParts(nameComparator(names)),
    }),
  },
  taken: { measure: () => ({ value: ({ media }) => media?.taken }) },
  resolution: { measure: () => ({ value: ({ media }) => (media?.width ?? NaN) * (media?.height ?? NaN) }) },
  duration: { measure: () => ({ value: ({ media }) => media?.duration }) },
  title: { measure: ({ names }) => ({ value: ({ media }) => media?.title, compare: nameComparator(names) }) },
  artist: { measure: ({ names }) => ({ value: ({ media }) => media?.artist, compare: nameComparator(names) }) },
  album: { measure: ({ names }) => ({ value: ({ media }) => media?.album, compare: nameComparator(names) }) },
  track: { measure: () => ({ value: placeOnAlbum }) },
  rating: { measure: () => ({ value: ({ media }) => media?.rating }) },
};
