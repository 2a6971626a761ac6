// Finds the files that the player and the slideshow play.
import { basename } from 'node:path';
import { isPlayable, kindOf } from '../../engine/kinds.ts';
import { Flag } from '../../engine/listing.ts';
import { logUnlessOrdinary } from '../../engine/log.ts';
import { isSystemFile } from '../../engine/numbering/companions.ts';
import type { ExportSource } from '../../export/sources.ts';
import type { Reply } from '../../shared/contract.ts';
import type { FolderCache } from '../folders/folder-cache.ts';
import { levelAt, nameAt, pathAt, type Rows } from '../sources/row-source.ts';
import { sourcesOfRows } from './export-sources.ts';

const flattenDepthFirst = (sources: ExportSource[]): ExportSource[] =>
  sources.flatMap((source) => [source, ...flattenDepthFirst(source.children ?? [])]);

const isTrack = ({ path, children, omission }: ExportSource): boolean =>
  !children && !omission && isPlayable(basename(path)) && !isSystemFile(basename(path));

/** Lists the audio and video files of a view and its subfolders. Playback starts at the first one at or after `row`. */
export async function playQueue(rows: Rows, row: number, cache: FolderCache): Promise<Reply<'playQueue'>> {
  const sources = await sourcesOfRows(rows, { recursive: true }, cache).catch((error) => {
    logUnlessOrdinary('Finding tracks in subfolders', error);
    // Reading the subfolders has failed, perhaps because they hold too many items. Play only the files outside them.
    return sourcesOfRows(rows, {}, cache);
  });
  const items = flattenDepthFirst(sources);
  const startIndex = row < rows.ids.length ? items.findIndex(({ path }) => path === pathAt(rows, row)) : 0;
  return {
    paths: items.filter(isTrack).map(({ path }) => path),
    start: items.slice(0, Math.max(0, startIndex)).filter(isTrack).length,
  };
}

/** The numbers of the rows that are images or videos. */
export function slideRows(rows: Rows): number[] {
  const slides: number[] = [];
  for (let row = 0; row < rows.ids.length; row++) {
    const isFolder = levelAt(rows, row).folder.listing.has(rows.ids[row], Flag.folder);
    const kind = kindOf(nameAt(rows, row), isFolder);
    if (kind === 'image' || kind === 'video') slides.push(row);
  }
  return slides;
}
