import { baseName } from '../names/split.ts';
import { sortByNumbers } from '../sort/sort-by-numbers.ts';
import { inDefaultOrder } from './default-order.ts';
import { exactEntry, type ManualOrder, type OrderEntry } from './model.ts';

/** How an entry matches: by base name, as `./name`, or in one of the ways people type and path-order skips. */
export interface Match {
  how: 'base' | 'exact' | 'full-name' | 'normalised';
  indexes: number[];
}

export const INDEX = 'index';
export const placesOneItem = ({ how }: Match): boolean => how === 'exact' || how === 'full-name';

/** Indexes only the names that some entry asks for, which in a huge folder are usually few. */
function lazyIndex(
  names: string[],
  keyOf: (name: string) => string,
  wanted: () => Set<string> | undefined,
): (key: string) => number[] | undefined {
  let groups: Map<string, number[]> | undefined;
  return (key) => {
    if (!groups) {
      groups = new Map();
      const keys = wanted();
      for (let index = 0; index < names.length; index++) {
        const own = keyOf(names[index]);
        if ((keys?.has(own) ?? true) && !groups.get(own)?.push(index)) groups.set(own, [index]);
      }
    }
    return groups.get(key);
  };
}

/** Every text that an entry could be looking for, as a base name or a full one. */
export function namesInEntries(entries: OrderEntry[]): Set<string> {
  const forms = entries.flatMap(({ text }) =>
    text === null ? [] : [text, text.replace(/\/$/, '').replace(/^\.\//, '')],
  );
  return new Set([...forms, ...forms.map((form) => form.normalize())]);
}

export const isIndex = (name: string): boolean => name.startsWith(INDEX) && baseName(name) === INDEX;

export function matchEntries(names: string[], entries: OrderEntry[], strict: boolean): (Match | undefined)[] {
  const wantedBy = (asking: OrderEntry[]) => (): Set<string> | undefined =>
    asking.length < names.length / 2 ? namesInEntries(asking) : undefined;
  const byBase = lazyIndex(names, baseName, wantedBy(entries));
  const bases = entries.map(({ text }) => (text === null ? undefined : byBase(text)));
  const wanted = wantedBy(entries.filter((_, at) => !bases[at]));
  const byName = lazyIndex(names, (name) => name, wanted);
  const byNormalBase = lazyIndex(names, (name) => baseName(name).normalize(), wanted);
  const byNormalName = lazyIndex(names, (name) => name.normalize(), wanted);
  const match = (how: Match['how'], indexes: number[] | undefined): Match | undefined => indexes && { how, indexes };
  const oneNamed = (name: string): number[] | undefined =>
    byName(name) ??
    byNormalName(name.normalize())
      ?.toSorted((a, b) => (names[a] < names[b] ? -1 : 1))
      .slice(0, 1);

  return entries.map(({ text }, at) => {
    if (text === null) return undefined;
    const base = match('base', bases[at]);
    if (base || strict) return base;
    const name = text.replace(/\/$/, '');
    if (text.startsWith(exactEntry(''))) return match('exact', oneNamed(name.slice(2)));
    return match('normalised', byNormalBase(text.normalize())) ?? match('full-name', oneNamed(name));
  });
}

export interface Resolution {
  /** Indexes of the names, in order. */
  order: Uint32Array;
  /** For each name, the index of the entry that places it, or -1. */
  placedBy: Int32Array;
  matches: (Match | undefined)[];
}

export function resolveOrder(names: string[], { entries, defaultOrder }: ManualOrder, strict = false): Resolution {
  const matches = matchEntries(names, entries, strict);
  const placedBy = new Int32Array(names.length).fill(-1);
  for (const ways of [['exact', 'full-name'], ['base'], ['normalised']]) {
    matches.forEach((match, at) => {
      if (match && ways.includes(match.how))
        for (const index of match.indexes) if (placedBy[index] < 0) placedBy[index] = at;
    });
  }
  const places = new Float64Array(names.length);
  for (let index = 0; index < names.length; index++)
    places[index] = placedBy[index] >= 0 ? placedBy[index] + 1 : isIndex(names[index]) ? 0 : entries.length + 1;
  return { order: sortByNumbers(inDefaultOrder(names, defaultOrder), places), placedBy, matches };
}
