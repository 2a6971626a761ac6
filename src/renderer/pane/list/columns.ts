// The list's columns, and which of them fit into its width. The table of sort keys defines every column except Words.
import type { Prose } from '../../../engine/prose.ts';
import {
  COLUMN_KEYS,
  type ColumnFormat,
  type ColumnKeyName,
  type ColumnRow,
  isColumnKey,
  type KeyColumn,
  type KeyName,
  MEDIA_KEYS,
  type MediaColumnRow,
  type MediaKeyName,
  SORT_KEYS,
} from '../../../engine/sort/key-table.ts';
import { namedKeys } from '../../../engine/spec.ts';
import { t } from '../../../messages/translate.ts';
import type { Preferences } from '../../../shared/contract.ts';
import { isTrash } from '../../app/store.ts';
import type { ViewState } from '../view/view-state.ts';
import { cellText } from './cell-text.ts';

/** The columns that the user can show or hide. The Name column, and the Folder column of a search, are always shown. */
export type ColumnId = ColumnKeyName | 'words';

interface Column<Row> extends Pick<KeyColumn, 'position' | 'width' | 'align' | 'format'> {
  text(row: Row): string;
}

function withText<Row>(column: KeyColumn<Row>): Column<Row> {
  return { ...column, text: (row) => cellText(column, row) };
}

/** Word counts are read only for the rows on screen, so Words is the one column that is not a sort key. */
const WORDS_COLUMN: KeyColumn<Prose> = {
  position: 30,
  width: 80,
  align: 'end',
  format: 'text',
  value: ({ words }) => words?.toLocaleString() ?? '',
};

type ListColumn = Column<ColumnRow & Prose>;

function allColumns(): Record<ColumnId, ListColumn> {
  const entries = COLUMN_KEYS.map((key): [ColumnId, ListColumn] => [key, withText<ColumnRow>(SORT_KEYS[key].column)]);
  entries.push(['words', withText(WORDS_COLUMN)]);
  entries.sort(([, a], [, b]) => a.position - b.position);
  return Object.fromEntries(entries) as Record<ColumnId, ListColumn>;
}

/** All columns by id, from left to right. */
export const COLUMNS = allColumns();

/** The columns whose text comes only from a file's media tags. The preview and the Properties dialog reuse them. */
export const MEDIA_COLUMNS = Object.fromEntries(
  MEDIA_KEYS.map((key) => [key, withText(SORT_KEYS[key].column)]),
) as Record<MediaKeyName, Column<MediaColumnRow>>;

/** Whether a column's values come from reading the text of files. */
export const isProseColumn = (id: string): id is keyof Prose => id === 'title' || id === 'words';

export const columnLabel = (id: KeyName | 'words'): string => t(id === 'words' ? 'column.words' : SORT_KEYS[id].label);

/** The header of a column in one folder. In the trash, two columns say when and from where an item was deleted. */
export function columnHeaderOf(id: KeyName | 'words', { path }: { path: string }): string {
  if (isTrash(path) && id === 'mtime') return t('column.deleted');
  if (isTrash(path) && id === 'folder') return t('column.originalFolder');
  return columnLabel(id);
}

/** The columns of the view's sort keys. In manual order, these are the keys of the previous sort. */
export const sortedColumns = ({ lastSort }: ViewState): ColumnId[] =>
  namedKeys(lastSort)
    .map(({ key }) => key)
    .filter(isColumnKey);

const MIN_FOLDER_COLUMN_WIDTH = 110;
/** In a narrow list, a column can shrink to this fraction of its default width. */
const MIN_WIDTH_FRACTION = 0.75;
/** Columns with these formats do not shrink, because a size or a date is useless if it is cut off. */
const UNSHRINKABLE_FORMATS: ColumnFormat[] = ['size', 'time'];
/** When the list is too narrow, these columns are hidden before any other, in this order. */
const HIDDEN_FIRST: ColumnId[] = ['type', 'extension', 'created', 'mtime', 'size'];

/** The Name column needs 40% of the list, but at least 170 and at most 300 pixels. An outline adds room for indents. */
const minNameWidth = ({ width = 0, snapshot }: ViewState): number =>
  Math.max(170, Math.min(width * 0.4, 300)) + (snapshot?.outline ? 50 : 0);

/** `userWidth` is set if the user has resized the column. Such a column can shrink to a third of the list's width. */
function minWidthOf(id: ColumnId, state: ViewState, userWidth: number | undefined): number {
  if (userWidth) return Math.min(userWidth, Math.round((state.width ?? Infinity) / 3));
  const { width, format } = COLUMNS[id];
  // A sort key's column keeps its full width, so that the order is easy to check. Title is too wide for that.
  const isSortKey = id !== 'title' && sortedColumns(state).includes(id);
  return isSortKey || UNSHRINKABLE_FORMATS.includes(format) ? width : Math.round(width * MIN_WIDTH_FRACTION);
}

/**
 * The columns to show, from left to right: as many of the user's columns as fit. A sort key's column is added at the
 * left if the user has not chosen it, so that the user can see why the rows are in this order.
 */
export function shownColumns(state: ViewState, { columns, columnWidths }: Preferences): ColumnId[] {
  const sorted = sortedColumns(state);
  const wanted = [...new Set([...sorted.filter((id) => !columns.includes(id)), ...columns])];
  const mostImportantFirst = new Set([
    ...sorted,
    ...wanted.filter((id) => !HIDDEN_FIRST.includes(id)),
    ...HIDDEN_FIRST.filter((id) => wanted.includes(id)).reverse(),
  ]);
  const folderWidth = state.snapshot?.search ? MIN_FOLDER_COLUMN_WIDTH : 0;
  let freeWidth = (state.width ?? Infinity) - minNameWidth(state) - folderWidth;
  const fitting = new Set<ColumnId>();
  for (const id of mostImportantFirst) {
    freeWidth -= minWidthOf(id, state, columnWidths[id]);
    if (freeWidth >= 0) fitting.add(id);
  }
  return wanted.filter((id) => fitting.has(id));
}

/**
 * The CSS `grid-template-columns` of a row. The Name column shrinks before a column is hidden, even if it was resized.
 */
export function gridTemplate(state: ViewState, preferences: Preferences): string {
  const cssWidth = (id: string, minWidth: number, defaultWidth: string): string => {
    const userWidth = preferences.columnWidths[id];
    if (userWidth) return `minmax(${Math.min(userWidth, minWidth)}px, ${userWidth}px)`;
    return `minmax(${minWidth}px, ${defaultWidth})`;
  };
  return [
    cssWidth('name', Math.floor(minNameWidth(state)), '1fr'),
    ...(state.snapshot?.search ? [cssWidth('folder', MIN_FOLDER_COLUMN_WIDTH, '0.7fr')] : []),
    ...shownColumns(state, preferences).map((id) =>
      cssWidth(id, minWidthOf(id, state, preferences.columnWidths[id]), `${COLUMNS[id].width}px`),
    ),
  ].join(' ');
}
