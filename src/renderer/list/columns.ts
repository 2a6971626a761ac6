import { kindOf } from '../../engine/kinds.ts';
import { extensionOf, suffixOf } from '../../engine/names/split.ts';
import type { Preferences, Row } from '../../shared/contract.ts';

export type ColumnId = Preferences['columns'][number];

const SIZE_UNITS = ['B', 'kB', 'MB', 'GB', 'TB'];
const whole = new Intl.NumberFormat(undefined, { maximumFractionDigits: 0 });
const tenths = new Intl.NumberFormat(undefined, { maximumFractionDigits: 1 });
const clock = new Intl.DateTimeFormat(undefined, { timeStyle: 'short' });
const calendar = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function formatSize(bytes: number): string {
  if (Number.isNaN(bytes)) return '';
  let [value, unit] = [bytes, 0];
  while (value >= 999.5 && unit < SIZE_UNITS.length - 1) [value, unit] = [value / 1000, unit + 1];
  return `${(value < 10 ? tenths : whole).format(value)} ${SIZE_UNITS[unit]}`;
}

function formatTime(time: number): string {
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) return '';
  return date.toDateString() === new Date().toDateString() ? `Today ${clock.format(date)}` : calendar.format(date);
}

function kindText({ name, isFolder, isLink, isBrokenLink }: Row): string {
  if (isBrokenLink) return 'Broken link';
  return `${kindOf(name, isFolder)}${isLink ? ' link' : ''}`;
}

/** Each column is also the sort key of the same name. */
export const COLUMNS: Record<ColumnId, { width: number; text(row: Row): string }> = {
  size: { width: 88, text: (row) => formatSize(row.size) },
  mtime: { width: 176, text: (row) => formatTime(row.mtime) },
  type: { width: 110, text: kindText },
  created: { width: 176, text: (row) => formatTime(row.created) },
  extension: { width: 104, text: (row) => extensionOf(row.name, row.isFolder) },
  suffix: { width: 90, text: (row) => suffixOf(row.name, row.isFolder) },
  version: { width: 120, text: (row) => row.version },
};

export function gridTemplate({ columns, columnWidths }: Preferences): string {
  const name = columnWidths.name ? `${columnWidths.name}px` : 'minmax(190px, 1fr)';
  return [
    name,
    ...columns.map((id) => (columnWidths[id] ? `${columnWidths[id]}px` : `minmax(72px, ${COLUMNS[id].width}px)`)),
  ].join(' ');
}
