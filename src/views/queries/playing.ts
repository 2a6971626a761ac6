// What the player and the slideshow go through.
import { basename } from 'node:path';
import { isPlayable, kindOf } from '../../engine/kinds.ts';
import { Flag } from '../../engine/listing.ts';
import { logUnlessOrdinary } from '../../engine/log.ts';
import { isSystemFile } from '../../engine/numbering/companions.ts';
import type { Source } from '../../export/sources.ts';
import type { Reply } from '../../shared/contract.ts';
import type { FolderCache } from '../folders/folder-cache.ts';
import { levelAt, nameAt, pathAt, type Rows } from '../sources/row-source.ts';
import { sourcesOf } from './export-sources.ts';

const inTurn = (sources: Source[]): Source[] => sources.flatMap((source) => [source, ...inTurn(source.children ?? [])]);

const isTrack = ({ path, children, omission }: Source): boolean =>
  !children && !omission && isPlayable(basename(path)) && !isSystemFile(basename(path));

/** The audio and video among the rows and below them, and which is the first from a row on. */
export async function playQueue(rows: Rows, row: number, cache: FolderCache): Promise<Reply<'playQueue'>> {
  const sources = await sourcesOf(rows, { recursive: true }, cache).catch((error) => {
    logUnlessOrdinary('Finding tracks in subfolders', error);
    return sourcesOf(rows, {}, cache);
  });
  const all = inTurn(sources);
  const start = row < rows.ids.length ? all.findIndex(({ path }) => path === pathAt(rows, row)) : 0;
  return {
    paths: all.filter(isTrack).map(({ path }) => path),
    start: all.slice(0, Math.max(0, start)).filter(isTrack).length,
  };
}

/** The rows of pictures and films. */
export function slideRows(rows: Rows): number[] {
  const found: number[] = [];
  for (let row = 0; row < rows.ids.length; row++) {
    const kind = kindOf(nameAt(rows, row), levelAt(rows, row).folder.listing.has(rows.ids[row], Flag.folder));
    if (kind === 'image' || kind === 'video') found.push(row);
  }
  return found;
}
