import { kindOf } from '../../../engine/kinds.ts';
import type { Item } from '../../../engine/listing.ts';
import { onItsClock } from '../../../engine/listing.ts';
import { printable } from '../../../engine/names/letters.ts';
import { extensionOf, suffixOf } from '../../../engine/names/split.ts';
import type { Prose } from '../../../engine/prose.ts';
import { type KeyName, type MEDIA_KEYS, namedKeys } from '../../../engine/spec.ts';
import { t } from '../../../messages/translate.ts';
import { MAX_COUNTED, type Preferences, type Row } from '../../../shared/contract.ts';
import { counted } from '../../../shared/counted.ts';
import { isTrash } from '../../app/store.ts';
import { formatDuration, formatSize, formatTime } from '../../ui/format.ts';
import type { ViewState } from '../view/view-state.ts';

export type ColumnId = Preferences['columns'][number];

/** How far a column gives way in a narrow list. */
const SQUEEZE = 0.75;

interface Column<Source> {
  width: number;
  text(source: Source): string;
}

function kindText({ name, isFolder, isLink, isBrokenLink }: Row): string {
  if (isBrokenLink) return 'Broken link';
  return `${t(`fileKind.${kindOf(name, isFolder)}`)}${isLink ? ' link' : ''}`;
}

export const MEDIA_COLUMNS: Record<(typeof MEDIA_KEYS)[number], Column<Pick<Item, 'media'> & Prose>> = {
  taken: { width: 184, text: ({ media }) => formatTime(onItsClock(media)) },
  resolution: { width: 112, text: ({ media }) => (media?.width ? `${media.width} × ${media.height}` : '') },
  duration: { width: 92, text: ({ media }) => formatDuration(media?.duration) },
  title: { width: 260, text: ({ media, title = media?.title ?? '' }) => printable(title) },
  artist: { width: 160, text: ({ media }) => printable(media?.artist ?? '') },
  album: { width: 160, text: ({ media }) => media?.album ?? '' },
  track: {
    width: 96,
    text: ({ media: { disc = 1, side = '', track } = {} }) =>
      track === undefined ? '' : `${side}${track}${disc > 1 ? ` (disc ${disc})` : ''}`,
  },
  rating: { width: 92, text: ({ media }) => '★'.repeat(Math.round(media?.rating ?? 0)) },
};

export const isProseColumn = (id: string): id is keyof Prose => id === 'title' || id === 'words';

export const columnLabel = (id: KeyName | 'words'): string => (id === 'words' ? t('column.words') : t(`sortKey.${id}`));

const countText = (count: number): string =>
  count > MAX_COUNTED ? `${MAX_COUNTED.toLocaleString()}+` : count === 0 ? 'Empty' : counted(count, 'item');

/** But for Words, each column is also the sort key of the same name. */
export const COLUMNS: Record<ColumnId, Column<Row & Prose & { count?: number }>> = {
  // These lead, and keep that place when the media columns are added.
  ...{ title: MEDIA_COLUMNS.title, artist: MEDIA_COLUMNS.artist },
  words: { width: 80, text: ({ words }) => words?.toLocaleString() ?? '' },
  size: { width: 100, text: ({ size, count }) => (count === undefined ? formatSize(size) : countText(count)) },
  mtime: { width: 184, text: (row) => formatTime(row.mtime) },
  type: { width: 110, text: kindText },
  created: { width: 184, text: (row) => formatTime(row.created) },
  extension: { width: 104, text: (row) => extensionOf(row.name, row.isFolder) },
  suffix: { width: 120, text: (row) => suffixOf(row.name, row.isFolder) },
  version: { width: 120, text: (row) => row.version },
  ...MEDIA_COLUMNS,
};

/** The columns of the keys that the folder is sorted by, or was before it was put in manual order. */
export const sortedColumns = ({ lastSort }: ViewState): ColumnId[] =>
  namedKeys(lastSort).flatMap(({ key }) => (key in COLUMNS ? [key as ColumnId] : []));

/** The header of a column in one folder. In the trash, two columns say when and from where an item was deleted. */
export function labelOf(id: KeyName | 'words', { path }: { path: string }): string {
  if (isTrash(path) && id === 'mtime') return t('column.deleted');
  if (isTrash(path) && id === 'folder') return t('column.originalFolder');
  return columnLabel(id);
}

/** @deprecated Use `columnLabel`. */
export const COLUMN_LABELS = Object.fromEntries(Object.keys(COLUMNS).map((id) => [id, columnLabel(id as ColumnId)]));

const LEAST_FOLDER = 110;
/** The first of these goes first where room is short, as the icon and the name tell much of them. */
const EXPENDABLE: ColumnId[] = ['type', 'extension', 'created', 'mtime', 'size'];

const leastNameOf = ({ width = 0, snapshot }: ViewState): number =>
  Math.max(170, Math.min(width * 0.4, 300)) + (snapshot?.outline ? 50 : 0);

/** A figure or a key that is cut off says nothing. */
function leastWidthOf(id: ColumnId, state: ViewState, chosen: number | undefined): number {
  if (chosen) return Math.min(chosen, Math.round((state.width ?? Infinity) / 3));
  const isWhole = sortedColumns(state).includes(id) || ['size', 'mtime', 'created', 'taken'].includes(id);
  return Math.round(COLUMNS[id].width * (isWhole && id !== 'title' ? 1 : SQUEEZE));
}

/** The chosen columns that fit, after any whose values would otherwise order the rows unseen. */
export function shownColumns(state: ViewState, { columns, columnWidths }: Preferences): ColumnId[] {
  const sorted = sortedColumns(state);
  const all = [...new Set([...sorted.filter((id) => !columns.includes(id)), ...columns])];
  const byWorth = [
    ...new Set([...sorted, ...all.filter((id) => !EXPENDABLE.includes(id)), ...EXPENDABLE.toReversed()]),
  ];
  let room = (state.width ?? Infinity) - leastNameOf(state) - (state.snapshot?.search ? LEAST_FOLDER : 0);
  const fitting = byWorth
    .filter((id) => all.includes(id))
    .filter((id) => {
      room -= leastWidthOf(id, state, columnWidths[id]);
      return room >= 0;
    });
  return all.filter((id) => fitting.includes(id));
}

/** The name gives way before any column goes, even if the user has set its width. */
export function gridTemplate(state: ViewState, preferences: Preferences): string {
  const track = (id: string, least: number, usual: string): string => {
    const chosen = preferences.columnWidths[id];
    return chosen ? `minmax(${Math.min(chosen, least)}px, ${chosen}px)` : `minmax(${least}px, ${usual})`;
  };
  return [
    track('name', Math.floor(leastNameOf(state)), '1fr'),
    ...(state.snapshot?.search ? [track('folder', LEAST_FOLDER, '0.7fr')] : []),
    ...shownColumns(state, preferences).map((id) =>
      track(id, leastWidthOf(id, state, preferences.columnWidths[id]), `${COLUMNS[id].width}px`),
    ),
  ].join(' ');
}
