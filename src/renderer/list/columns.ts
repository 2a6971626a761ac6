import { kindOf } from '../../engine/kinds.ts';
import type { Item } from '../../engine/listing.ts';
import { extensionOf, suffixOf } from '../../engine/names/split.ts';
import { isMediaKey, type MEDIA_KEYS, namedKeys } from '../../engine/spec.ts';
import type { Preferences, Row } from '../../shared/contract.ts';
import { formatDuration, formatSize, formatTime } from '../format.ts';
import type { State } from '../state/store.ts';

export type ColumnId = Preferences['columns'][number];

interface Column<Source> {
  width: number;
  text(source: Source): string;
}

function kindText({ name, isFolder, isLink, isBrokenLink }: Row): string {
  if (isBrokenLink) return 'Broken link';
  return `${kindOf(name, isFolder)}${isLink ? ' link' : ''}`;
}

export const MEDIA_COLUMNS: Record<(typeof MEDIA_KEYS)[number], Column<Pick<Item, 'media'>>> = {
  taken: { width: 176, text: ({ media }) => formatTime(media?.taken) },
  resolution: { width: 112, text: ({ media }) => (media?.width ? `${media.width} × ${media.height}` : '') },
  duration: { width: 92, text: ({ media }) => formatDuration(media?.duration) },
  album: { width: 160, text: ({ media }) => media?.album ?? '' },
  track: {
    width: 80,
    text: ({ media: { disc = 1, track } = {} }) =>
      track === undefined ? '' : disc > 1 ? `${disc}–${track}` : String(track),
  },
  rating: { width: 92, text: ({ media }) => '★'.repeat(Math.round(media?.rating ?? 0)) },
};

/** Each column is also the sort key of the same name. */
export const COLUMNS: Record<ColumnId, Column<Row>> = {
  size: { width: 88, text: (row) => formatSize(row.size) },
  mtime: { width: 176, text: (row) => formatTime(row.mtime) },
  type: { width: 110, text: kindText },
  created: { width: 176, text: (row) => formatTime(row.created) },
  extension: { width: 104, text: (row) => extensionOf(row.name, row.isFolder) },
  suffix: { width: 90, text: (row) => suffixOf(row.name, row.isFolder) },
  version: { width: 120, text: (row) => row.version },
  ...MEDIA_COLUMNS,
};

/** The chosen columns, after any media key that the folder is sorted by: its values would be nowhere else to see. */
export function shownColumns({ preferences: { columns }, spec }: State): ColumnId[] {
  const sorted = namedKeys(spec).flatMap(({ key }) =>
    isMediaKey(key) && !columns.includes(key as ColumnId) ? [key as ColumnId] : [],
  );
  return [...new Set([...sorted, ...columns])];
}

export function gridTemplate(state: State): string {
  const { columnWidths } = state.preferences;
  return [
    columnWidths.name ? `${columnWidths.name}px` : 'minmax(190px, 1fr)',
    ...(state.snapshot?.search ? ['minmax(110px, 0.7fr)'] : []),
    ...shownColumns(state).map((id) =>
      columnWidths[id] ? `${columnWidths[id]}px` : `minmax(72px, ${COLUMNS[id].width}px)`,
    ),
  ].join(' ');
}
