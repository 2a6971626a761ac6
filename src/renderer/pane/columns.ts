import { KEY_LABELS } from '../../engine/key-labels.ts';
import { kindOf } from '../../engine/kinds.ts';
import type { Item } from '../../engine/listing.ts';
import { onItsClock } from '../../engine/listing.ts';
import { printable } from '../../engine/names/letters.ts';
import { extensionOf, suffixOf } from '../../engine/names/split.ts';
import type { Prose } from '../../engine/prose.ts';
import { type MEDIA_KEYS, namedKeys } from '../../engine/spec.ts';
import type { Preferences, Row } from '../../shared/contract.ts';
import { formatDuration, formatSize, formatTime } from '../ui/format.ts';
import type { ViewState } from './view-state.ts';

export type ColumnId = Preferences['columns'][number];

/** How far a column gives way in a narrow list, unless it is sorted by. */
const SQUEEZE = 0.75;
const NARROW_WIDTH = 90;

interface Column<Source> {
  width: number;
  text(source: Source): string;
}

function kindText({ name, isFolder, isLink, isBrokenLink }: Row): string {
  if (isBrokenLink) return 'Broken link';
  return `${kindOf(name, isFolder)}${isLink ? ' link' : ''}`;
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

export const COLUMN_LABELS = { ...KEY_LABELS, words: 'Words' };

/** But for Words, each column is also the sort key of the same name. */
export const COLUMNS: Record<ColumnId, Column<Row & Prose>> = {
  // These lead, and keep that place when the media columns are added.
  ...{ title: MEDIA_COLUMNS.title, artist: MEDIA_COLUMNS.artist },
  words: { width: 80, text: ({ words }) => words?.toLocaleString() ?? '' },
  size: { width: 88, text: (row) => formatSize(row.size) },
  mtime: { width: 184, text: (row) => formatTime(row.mtime) },
  type: { width: 110, text: kindText },
  created: { width: 184, text: (row) => formatTime(row.created) },
  extension: { width: 104, text: (row) => extensionOf(row.name, row.isFolder) },
  suffix: { width: 90, text: (row) => suffixOf(row.name, row.isFolder) },
  version: { width: 120, text: (row) => row.version },
  ...MEDIA_COLUMNS,
};

/** The columns of the keys that the folder is sorted by, or was before it was put in manual order. */
export const sortedColumns = ({ lastSort }: ViewState): ColumnId[] =>
  namedKeys(lastSort).flatMap(({ key }) => (key in COLUMNS ? [key as ColumnId] : []));

/** The chosen columns, after any whose values would otherwise order the rows unseen. A narrow list leaves the kind to the icon. */
export function shownColumns(state: ViewState, { columns }: Preferences): ColumnId[] {
  const sorted = sortedColumns(state);
  const all = [...new Set([...sorted.filter((id) => !columns.includes(id)), ...columns])];
  return state.isNarrow ? all.filter((id) => id !== 'type' || sorted.includes(id)) : all;
}

export function gridTemplate(state: ViewState, preferences: Preferences): string {
  const { columnWidths } = preferences;
  const { isNarrow, snapshot } = state;
  const leastName = `calc(${isNarrow ? 'max(170px, 48cqw)' : 'clamp(170px, 28cqw, 300px)'} + ${snapshot?.outline ? 50 : 0}px)`;
  const flexible = (id: ColumnId): string => {
    const { width } = COLUMNS[id];
    const least = sortedColumns(state).includes(id)
      ? width
      : Math.min(width * SQUEEZE, isNarrow ? NARROW_WIDTH : width);
    return `minmax(${Math.round(least)}px, ${width}px)`;
  };
  return [
    columnWidths.name ? `${columnWidths.name}px` : `minmax(${leastName}, 1fr)`,
    ...(snapshot?.search ? [columnWidths.folder ? `${columnWidths.folder}px` : 'minmax(110px, 0.7fr)'] : []),
    ...shownColumns(state, preferences).map((id) => (columnWidths[id] ? `${columnWidths[id]}px` : flexible(id))),
  ].join(' ');
}
