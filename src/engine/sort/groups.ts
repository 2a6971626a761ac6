import { toEnglish } from '../../messages/format.ts';
import { message } from '../../messages/message.ts';
import { kindOf } from '../kinds.ts';
import type { Item } from '../listing.ts';
import { onItsClock } from '../listing.ts';
import { articleDropper } from '../names/articles.ts';
import { nameComparator } from '../names/compare.ts';
import type { Grouping, NameOptions } from '../spec.ts';
import { SORT_KEYS } from './key-table.ts';
import type { KeyContext, Measure } from './measures.ts';

export interface GroupMeasure extends Measure {
  direction?: 'asc' | 'desc';
  heading(item: Item): string;
}

type Band = [heading: string, holds: (value: number) => boolean];

function bands(list: Band[], valueFor: (item: Item) => number, otherwise: (item: Item) => string): GroupMeasure {
  const bandOf = (item: Item): number => list.findIndex(([, holds]) => holds(valueFor(item)));
  return {
    value: (item) => (bandOf(item) < 0 ? list.length + Number(!item.isFolder) : bandOf(item)),
    heading: (item) => list[bandOf(item)]?.[0] ?? otherwise(item),
  };
}

const SIZE_BANDS: Band[] = [
  ['Empty', (size) => size === 0],
  ['Under 100 kB', (size) => size < 1e5],
  ['100 kB to 1 MB', (size) => size < 1e6],
  ['1 MB to 100 MB', (size) => size < 1e8],
  ['100 MB to 1 GB', (size) => size < 1e9],
  ['1 GB and over', (size) => size >= 1e9],
];

function timeBands(now: Date): Band[] {
  const since = (month: number, day: number): Band[1] => {
    const start = new Date(now.getFullYear(), month, day).getTime();
    return (time) => time >= start;
  };
  const [month, day] = [now.getMonth(), now.getDate()];
  return [
    ['In the future', since(month, day + 1)],
    ['Today', since(month, day)],
    ['Yesterday', since(month, day - 1)],
    ['This week', since(month, day - ((now.getDay() + 6) % 7))],
    ['This month', since(month, 1)],
    ['This year', since(0, 1)],
    ['Earlier', Number.isFinite],
  ];
}

/** A name's first letter; an accented one joins the plain letter where the language takes them as the same. */
function initials(names: NameOptions): GroupMeasure {
  const compare = nameComparator({ ...names, sensitivity: 'base', roman: false, words: false, months: false });
  const bare = names.articles ? articleDropper(names.locale) : String;
  const heading = ({ name }: Item): string => {
    const letter = /^\p{L}/u.exec(bare(name).normalize())?.[0].toLocaleUpperCase(names.locale);
    if (!letter) return '#';
    const plain = [...letter.normalize('NFD')][0];
    return compare(plain, letter) === 0 ? plain : letter;
  };
  return { value: heading, compare, heading };
}

/** The days go the same way as the times, where those are a key too. */
function daysTaken({ key }: KeyContext): GroupMeasure {
  const value = ({ media }: Item): number => new Date(onItsClock(media)).setHours(0, 0, 0, 0);
  const heading = (item: Item): string =>
    Number.isNaN(value(item)) ? 'No date' : new Date(value(item)).toLocaleDateString(undefined, { dateStyle: 'full' });
  return { value, heading, direction: key.direction };
}

function byKey(measure: Measure, whenEmpty = ''): GroupMeasure {
  return { ...measure, heading: (item) => (measure.value(item) as string) || whenEmpty };
}

export const GROUPS: Record<Grouping, { needsStats?: true; measure(context: KeyContext): GroupMeasure }> = {
  kind: {
    measure: (context) => ({
      ...SORT_KEYS.type.measure(context),
      heading: (item) => toEnglish(message(`fileKind.${kindOf(item.name, item.isFolder)}`)),
    }),
  },
  suffix: { measure: (context) => byKey(SORT_KEYS.suffix.measure(context), 'No tag') },
  album: { measure: (context) => byKey(SORT_KEYS.album.measure(context), 'No album') },
  taken: { measure: daysTaken },
  initial: { measure: ({ names }) => initials(names) },
  size: {
    needsStats: true,
    measure: () =>
      bands(
        SIZE_BANDS,
        (item) => item.size,
        (item) => (item.isFolder ? 'Folders' : 'Unknown size'),
      ),
  },
  mtime: {
    needsStats: true,
    measure: () =>
      bands(
        timeBands(new Date()),
        (item) => item.mtime,
        () => 'Unknown date',
      ),
  },
};
