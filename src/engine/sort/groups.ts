// The ways to group a list: which group an item belongs to, the order of the groups, and their headings.
import { type Message, message, untranslated } from '../../messages/message.ts';
import { kindOf } from '../kinds.ts';
import { cameraTime, type Item } from '../listing.ts';
import { articleRemover } from '../names/articles.ts';
import { nameComparator } from '../names/compare.ts';
import type { Grouping, NameOptions } from '../spec.ts';
import { SORT_KEYS } from './key-table.ts';
import type { KeyContext, Measure } from './measures.ts';

/** One way to group the list, such as by kind. Items with the same `value` appear under the same heading. */
export interface GroupMeasure extends Measure {
  direction?: 'asc' | 'desc';
  heading(item: Item): Message;
}

/** A group for a range of sizes or times. An item belongs to the first range in the list that contains its value. */
type GroupRange = [heading: Message, contains: (value: number) => boolean];

/**
 * Groups items by ranges of size or time.
 * Items in none of the ranges come last, folders first, and get their heading from `otherHeading`.
 */
function groupByRange(
  ranges: GroupRange[],
  numberOf: (item: Item) => number,
  otherHeading: (item: Item) => Message,
): GroupMeasure {
  const rangeIndexOf = (item: Item): number => ranges.findIndex(([, contains]) => contains(numberOf(item)));
  return {
    value(item) {
      const index = rangeIndexOf(item);
      if (index >= 0) return index;
      return item.isFolder ? ranges.length : ranges.length + 1;
    },
    heading: (item) => ranges[rangeIndexOf(item)]?.[0] ?? otherHeading(item),
  };
}

const SIZE_RANGES: GroupRange[] = [
  [message('group.size.empty'), (size) => size === 0],
  [message('group.size.under100kB'), (size) => size < 1e5],
  [message('group.size.under1MB'), (size) => size < 1e6],
  [message('group.size.under100MB'), (size) => size < 1e8],
  [message('group.size.under1GB'), (size) => size < 1e9],
  [message('group.size.larger'), (size) => size >= 1e9],
];

function timeRanges(now: Date): GroupRange[] {
  const since = (month: number, day: number): GroupRange[1] => {
    const start = new Date(now.getFullYear(), month, day).getTime();
    return (time) => time >= start;
  };
  const month = now.getMonth();
  const day = now.getDate();
  const daysSinceMonday = (now.getDay() + 6) % 7;
  return [
    [message('group.time.future'), since(month, day + 1)],
    [message('group.time.today'), since(month, day)],
    [message('group.time.yesterday'), since(month, day - 1)],
    [message('group.time.thisWeek'), since(month, day - daysSinceMonday)],
    [message('group.time.thisMonth'), since(month, 1)],
    [message('group.time.thisYear'), since(0, 1)],
    [message('group.time.earlier'), Number.isFinite],
  ];
}

/** Groups by the first letter of the name. `Ä` is grouped with `A` in German, but is a letter of its own in Swedish. */
function groupByInitial(names: NameOptions): GroupMeasure {
  const compare = nameComparator({ ...names, sensitivity: 'base', roman: false, words: false, months: false });
  const withoutArticle = names.articles ? articleRemover(names.locale) : String;
  const initialOf = ({ name }: Item): string => {
    const letter = /^\p{L}/u.exec(withoutArticle(name).normalize())?.[0].toLocaleUpperCase(names.locale);
    if (!letter) return '#';
    const unaccented = [...letter.normalize('NFD')][0];
    return compare(unaccented, letter) === 0 ? unaccented : letter;
  };
  return { value: initialOf, compare, heading: (item) => untranslated(initialOf(item)) };
}

/** Groups photos by the day they were taken. If the list is also sorted by that time, the days use its direction. */
function groupByDayTaken({ key }: KeyContext): GroupMeasure {
  const dayOf = ({ media }: Item): number => new Date(cameraTime(media)).setHours(0, 0, 0, 0);
  const heading = (item: Item): Message => {
    const day = dayOf(item);
    return Number.isNaN(day) ? message('group.noDate') : message('group.day', { day });
  };
  return { value: dayOf, heading, direction: key.direction };
}

/** Groups by a sort key whose values are texts. Each text is the heading of its group. */
function groupByText(measure: Measure, emptyHeading: Message): GroupMeasure {
  const heading = (item: Item): Message => {
    const text = measure.value(item) as string | undefined;
    return text ? untranslated(text) : emptyHeading;
  };
  return { ...measure, heading };
}

export const GROUPS: Record<Grouping, { needsStats?: true; measure(context: KeyContext): GroupMeasure }> = {
  kind: {
    measure: (context) => ({
      ...SORT_KEYS.type.measure(context),
      heading: (item) => message(`fileKind.${kindOf(item.name, item.isFolder)}`),
    }),
  },
  suffix: { measure: (context) => groupByText(SORT_KEYS.suffix.measure(context), message('group.noSuffix')) },
  album: { measure: (context) => groupByText(SORT_KEYS.album.measure(context), message('group.noAlbum')) },
  taken: { measure: groupByDayTaken },
  initial: { measure: ({ names }) => groupByInitial(names) },
  size: {
    needsStats: true,
    measure: () =>
      groupByRange(
        SIZE_RANGES,
        (item) => item.size,
        (item) => message(item.isFolder ? 'group.size.folders' : 'group.size.unknown'),
      ),
  },
  mtime: {
    needsStats: true,
    measure: () =>
      groupByRange(
        timeRanges(new Date()),
        (item) => item.mtime,
        () => message('group.time.unknown'),
      ),
  },
};
