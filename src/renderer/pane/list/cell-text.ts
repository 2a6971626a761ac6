// Turns the values of the list's cells into text. Each column in engine/sort/key-table.ts names one of these formats.
import type { ColumnFormat, ColumnValues, KeyColumn } from '../../../engine/sort/key-table.ts';
import { message } from '../../../messages/message.ts';
import { t, translate } from '../../../messages/translate.ts';
import { MAX_COUNTED_ITEMS } from '../../../shared/contract.ts';
import { formatDuration, formatSize, formatTime } from '../../ui/format.ts';

/** A file shows its size, and a folder shows the number of its items. */
function sizeText({ size, count }: ColumnValues['size']): string {
  if (count === undefined) return formatSize(size);
  if (count > MAX_COUNTED_ITEMS) return t('cell.moreItemsThan', { count: MAX_COUNTED_ITEMS });
  return count === 0 ? t('cell.emptyFolder') : t('count.items', { count });
}

function kindText({ kind, isLink, isBrokenLink }: ColumnValues['kind']): string {
  if (isBrokenLink) return t('cell.brokenLink');
  const label = message(`fileKind.${kind}`);
  return isLink ? t('cell.link', { kind: label }) : translate(label);
}

/** For example "7", "7 (disc 2)", or "B3" for track 3 on side B of a vinyl record. */
function trackText({ disc = 1, side = '', track }: ColumnValues['track']): string {
  if (track === undefined) return '';
  const number = `${side}${track}`;
  return disc > 1 ? t('cell.trackOnDisc', { track: number, disc }) : number;
}

const FORMATTERS: { [Format in ColumnFormat]: (value: ColumnValues[Format]) => string } = {
  text: (text) => text,
  time: formatTime,
  duration: formatDuration,
  size: sizeText,
  kind: kindText,
  resolution: ({ width, height }) => (width ? t('cell.resolution', { width, height: String(height) }) : ''),
  track: trackText,
  rating: (stars) => '★'.repeat(Math.round(stars)),
};

export function cellText<Row, Format extends ColumnFormat>(column: KeyColumn<Row, Format>, row: Row): string {
  return FORMATTERS[column.format](column.value(row));
}
