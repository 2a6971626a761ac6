import { isInCloud } from '../../disk/fs/entries.ts';
import { loadStatsPatiently } from '../../disk/read/read-listing.ts';
import { Flag } from '../../engine/listing.ts';
import { versionIn } from '../../engine/names/version.ts';
import { isManual } from '../../engine/spec.ts';
import type { Row } from '../../shared/contract.ts';
import type { Level } from '../sources/level.ts';
import { outlinePosition, treePlaceOf } from '../sources/outline/tree.ts';
import { levelAt, type Rows } from '../sources/row-source.ts';
import { placingOf, positionOf } from './saved-order.ts';

function describeRow(rows: Rows, row: number): Row {
  const [level, id] = [levelAt(rows, row), rows.ids[row]];
  const { listing, arriving } = level.folder;
  const { manual, judge } = level.arrangement;
  const item = listing.item(id);
  const { outline, spec } = rows;
  const tree = outline && treePlaceOf(rows, outline, row);
  const { placing, marker } = placingOf(level, id);
  return {
    ...item,
    tree,
    placing,
    // Under an open folder, the line would seem to be in it.
    marker: tree?.isOpen && marker === 'below' ? undefined : marker,
    position: outline && isManual(spec) ? outlinePosition(rows, outline, row) : manual && String(positionOf(level, id)),
    isPinned: !manual && Boolean(judge?.(item).rule),
    isArriving: arriving.has(item.name),
    isInCloud: !item.isFolder && isInCloud(item.path),
    isBrokenLink: listing.has(id, Flag.brokenLink),
    version: versionIn(item.name, item.isFolder)?.text ?? '',
    subfolder: listing.subfolders[id],
  };
}

/** A window of rows, with their stats. Their media follow later, where they are shown. */
export async function loadRows(rows: Rows, start: number, count: number, showsMedia: boolean): Promise<Row[]> {
  const window = Array.from(rows.ids.subarray(start, start + count), (_, at) => start + at);
  const byLevel = new Map<Level, number[]>();
  for (const row of window)
    if (!byLevel.get(levelAt(rows, row))?.push(rows.ids[row])) byLevel.set(levelAt(rows, row), [rows.ids[row]]);
  await Promise.all(
    Array.from(byLevel, ([{ folder }, ids]) => {
      if (showsMedia) folder.values.media.loadVisible(ids);
      return loadStatsPatiently(folder.listing, Uint32Array.from(ids));
    }),
  );
  return window.map((row) => describeRow(rows, row));
}
