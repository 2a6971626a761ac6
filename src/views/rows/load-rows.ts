import { isInCloud } from '../../disk/fs/entries.ts';
import { loadStatsWithTimeout } from '../../disk/read/read-listing.ts';
import { Flag } from '../../engine/listing.ts';
import { versionIn } from '../../engine/names/version.ts';
import { isManual } from '../../engine/spec.ts';
import type { Row } from '../../shared/contract.ts';
import { outlinePosition, treeInfoOf } from '../sources/outline/tree.ts';
import { idsByLevel, levelAt, type Rows } from '../sources/row-source.ts';
import { manualOrderMarks, positionOf } from './saved-order.ts';

/** The position that a row shows in manual order, such as "3" in a list or "2.3.1" in an outline. */
function positionLabel(rows: Rows, row: number): string | undefined {
  if (rows.outline && isManual(rows.spec)) return outlinePosition(rows, rows.outline, row);
  const level = levelAt(rows, row);
  return level.arrangement.manual ? String(positionOf(level, rows.ids[row])) : undefined;
}

function buildRow(rows: Rows, row: number): Row {
  const level = levelAt(rows, row);
  const id = rows.ids[row];
  const { listing, incomingNames } = level.folder;
  const { manual, judge } = level.arrangement;
  const item = listing.item(id);
  const tree = rows.outline && treeInfoOf(rows, rows.outline, row);
  const { unlistedReason, restMarkerSide } = manualOrderMarks(level, id);
  return {
    ...item,
    tree,
    unlistedReason,
    // A line shows where new items go. Do not draw it below an expanded folder, where it would
    // seem to be inside that folder.
    restMarkerSide: tree?.isExpanded && restMarkerSide === 'below' ? undefined : restMarkerSide,
    position: positionLabel(rows, row),
    isPinned: !manual && Boolean(judge?.(item).rule),
    isBeingCopied: incomingNames.has(item.name),
    isInCloud: !item.isFolder && isInCloud(item.path),
    isBrokenLink: listing.has(id, Flag.brokenLink),
    versionInName: versionIn(item.name, item.isFolder)?.text ?? '',
    subfolder: listing.subfolders[id],
  };
}

/**
 * Returns up to `count` rows from `start`, with their sizes and dates. With `showsMedia`, their media tags start to
 * load in the background, and appear when the view is next refreshed.
 */
export async function loadRows(rows: Rows, start: number, count: number, showsMedia: boolean): Promise<Row[]> {
  const rowNumbers = Array.from(rows.ids.subarray(start, start + count), (_, offset) => start + offset);
  await Promise.all(
    Array.from(idsByLevel(rows, rowNumbers), ([{ folder }, ids]) => {
      if (showsMedia) folder.sortValues.media.loadVisible(ids);
      return loadStatsWithTimeout(folder.listing, Uint32Array.from(ids));
    }),
  );
  return rowNumbers.map((row) => buildRow(rows, row));
}
