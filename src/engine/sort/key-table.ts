// The table of sort keys. To add a key, add an entry here and its label to src/messages/en/engine.ts.
import type { MessageCode } from '../../messages/message.ts';
import { ascending } from '../combinators.ts';
import { type Kind, kindOf } from '../kinds.ts';
import { cameraTime, type Item, type Media } from '../listing.ts';
import { dateReader } from '../names/date.ts';
import { printable } from '../names/letters.ts';
import { extensionOf, suffixOf } from '../names/split.ts';
import {
  folderMeasure,
  type MeasureFactory,
  manualMeasure,
  nameMeasure,
  numberMeasure,
  shuffleRank,
  suffixMeasure,
  textMeasure,
  trackRank,
  versionMeasure,
} from './measures.ts';

/** The fields of a list row that columns such as Title and Duration read. `title` is the title of a text file. */
export interface MediaColumnRow {
  media?: Media;
  title?: string;
}

/** The fields of a row that any column may read. */
export interface ColumnRow extends Item, MediaColumnRow {
  versionInName: string;
  isBrokenLink: boolean;
  /** The number of items in a folder, once they have been counted. */
  count?: number;
}

/** The type of a cell's value for each format. The window has one function for each format that turns the value into text. */
export interface ColumnValues {
  text: string;
  /** Milliseconds since 1970, or NaN. */
  time: number;
  /** Seconds. */
  duration: number | undefined;
  size: Pick<ColumnRow, 'size' | 'count'>;
  kind: { kind: Kind; isLink: boolean; isBrokenLink: boolean };
  resolution: Pick<Media, 'width' | 'height'>;
  track: Pick<Media, 'disc' | 'side' | 'track'>;
  /** Stars, from 0 to 5. */
  rating: number;
}

export type ColumnFormat = keyof ColumnValues;

/** The list column that shows the values of a sort key. */
export type KeyColumn<Row = ColumnRow, Format extends ColumnFormat = ColumnFormat> = {
  [Each in Format]: {
    /** Columns with a lower position are further to the left. */
    position: number;
    /** The default width in pixels. */
    width: number;
    /** Absent if the text is aligned to the start of the cell. */
    align?: 'end';
    format: Each;
    value(row: Row): ColumnValues[Each];
  };
}[Format];

export interface SortKeyDefinition<Row = ColumnRow> {
  label: Extract<MessageCode, `sortKey.${string}`>;
  /** What must be read from the disk, besides the names, before items can be sorted by this key. */
  needs?: 'stats' | 'media';
  measure: MeasureFactory;
  column?: KeyColumn<Row>;
}

type ColumnKey = SortKeyDefinition & { column: KeyColumn };
type MediaKey = SortKeyDefinition<MediaColumnRow> & { needs: 'media'; column: KeyColumn<MediaColumnRow> };

// These functions exist for their return types.
// With them, TypeScript knows which sort keys in `SORT_KEYS` have a column, and which need media tags.
const plainKey = (key: Omit<SortKeyDefinition, 'column'>): SortKeyDefinition => key;
const columnKey = (key: ColumnKey): ColumnKey => key;
const mediaKey = (key: Omit<MediaKey, 'needs'>): MediaKey => ({ ...key, needs: 'media' });

/** The sort panel and the command line's help list the keys in this order. */
export const SORT_KEYS = {
  name: plainKey({ label: 'sortKey.name', measure: nameMeasure }),
  size: columnKey({
    label: 'sortKey.size',
    needs: 'stats',
    measure: numberMeasure((item) => item.size),
    column: { position: 40, width: 100, align: 'end', format: 'size', value: ({ size, count }) => ({ size, count }) },
  }),
  mtime: columnKey({
    label: 'sortKey.mtime',
    needs: 'stats',
    measure: numberMeasure((item) => item.mtime),
    column: { position: 50, width: 184, format: 'time', value: (row) => row.mtime },
  }),
  created: columnKey({
    label: 'sortKey.created',
    needs: 'stats',
    measure: numberMeasure((item) => item.created),
    column: { position: 70, width: 184, format: 'time', value: (row) => row.created },
  }),
  extension: columnKey({
    label: 'sortKey.extension',
    measure: textMeasure((item) => extensionOf(item.name, item.isFolder).toLowerCase() || undefined),
    column: { position: 80, width: 104, format: 'text', value: (row) => extensionOf(row.name, row.isFolder) },
  }),
  type: columnKey({
    label: 'sortKey.type',
    measure: () => ({ value: (item) => kindOf(item.name, item.isFolder), compare: ascending }),
    column: {
      position: 60,
      width: 110,
      format: 'kind',
      value: ({ name, isFolder, isLink, isBrokenLink }) => ({ kind: kindOf(name, isFolder), isLink, isBrokenLink }),
    },
  }),
  suffix: columnKey({
    label: 'sortKey.suffix',
    measure: suffixMeasure,
    column: { position: 90, width: 190, format: 'text', value: (row) => suffixOf(row.name, row.isFolder) },
  }),
  version: columnKey({
    label: 'sortKey.version',
    measure: versionMeasure,
    column: { position: 100, width: 120, format: 'text', value: (row) => row.versionInName },
  }),
  nameDate: plainKey({
    label: 'sortKey.nameDate',
    measure: ({ names }) => ({ value: (item) => dateReader(names.locale)(item.name) }),
  }),
  shuffle: plainKey({
    label: 'sortKey.shuffle',
    measure: ({ key }) => ({ value: (item) => shuffleRank(key.seed ?? 0, item.name) }),
  }),
  manual: plainKey({ label: 'sortKey.manual', measure: manualMeasure }),
  folder: plainKey({ label: 'sortKey.folder', measure: folderMeasure }),
  taken: mediaKey({
    label: 'sortKey.taken',
    measure: numberMeasure(({ media }) => media?.taken),
    column: { position: 110, width: 184, format: 'time', value: ({ media }) => cameraTime(media) },
  }),
  resolution: mediaKey({
    label: 'sortKey.resolution',
    measure: numberMeasure(({ media }) => (media?.width ?? NaN) * (media?.height ?? NaN)),
    column: { position: 120, width: 112, format: 'resolution', value: ({ media }) => media ?? {} },
  }),
  duration: mediaKey({
    label: 'sortKey.duration',
    measure: numberMeasure(({ media }) => media?.duration),
    column: { position: 130, width: 92, align: 'end', format: 'duration', value: ({ media }) => media?.duration },
  }),
  title: mediaKey({
    label: 'sortKey.title',
    measure: textMeasure(({ media }) => media?.title),
    column: {
      position: 10,
      width: 260,
      format: 'text',
      value: ({ media, title }) => printable(title ?? media?.title ?? ''),
    },
  }),
  artist: mediaKey({
    label: 'sortKey.artist',
    measure: textMeasure(({ media }) => media?.artist),
    column: { position: 20, width: 160, format: 'text', value: ({ media }) => printable(media?.artist ?? '') },
  }),
  album: mediaKey({
    label: 'sortKey.album',
    measure: textMeasure(({ media }) => media?.album),
    column: { position: 140, width: 160, format: 'text', value: ({ media }) => media?.album ?? '' },
  }),
  track: mediaKey({
    label: 'sortKey.track',
    measure: numberMeasure(trackRank),
    column: { position: 150, width: 96, align: 'end', format: 'track', value: ({ media }) => media ?? {} },
  }),
  rating: mediaKey({
    label: 'sortKey.rating',
    measure: numberMeasure(({ media }) => media?.rating),
    column: { position: 160, width: 92, format: 'rating', value: ({ media }) => media?.rating ?? 0 },
  }),
};

export type KeyName = keyof typeof SORT_KEYS;
type NamesOf<Definition> = { [Name in KeyName]: (typeof SORT_KEYS)[Name] extends Definition ? Name : never }[KeyName];
export type ColumnKeyName = NamesOf<ColumnKey>;
export type MediaKeyName = NamesOf<MediaKey>;

const definitionOf = (name: string): SortKeyDefinition | undefined =>
  Object.hasOwn(SORT_KEYS, name) ? SORT_KEYS[name as KeyName] : undefined;

export const isColumnKey = (name: string): name is ColumnKeyName => definitionOf(name)?.column !== undefined;
export const isMediaKey = (name: string): name is MediaKeyName => definitionOf(name)?.needs === 'media';

export const KEY_NAMES: readonly KeyName[] = Object.keys(SORT_KEYS) as KeyName[];
export const MEDIA_KEYS: readonly MediaKeyName[] = KEY_NAMES.filter(isMediaKey);

/** The keys that have a column, from left to right. */
export const COLUMN_KEYS: readonly ColumnKeyName[] = KEY_NAMES.filter(isColumnKey).sort(
  (a, b) => SORT_KEYS[a].column.position - SORT_KEYS[b].column.position,
);
