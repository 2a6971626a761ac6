import type { Arrangement } from '../../disk/folder.ts';
import { loadStatsPatiently } from '../../disk/read-listing.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { Flag } from '../../engine/listing.ts';
import { versionIn } from '../../engine/names/version.ts';
import type { JsonSpec } from '../../engine/spec.ts';
import type { Row, Snapshot } from '../../shared/contract.ts';
import { type Ranges, rowsOf } from '../../shared/ranges.ts';
import { readVisibleMedia } from './media-job.ts';
import type { OpenFolder } from './open-folder.ts';

/** The rows of a folder at one moment. Row numbers from the renderer mean something only with their revision. */
export interface Revision extends Pick<Snapshot, 'progress' | 'search'> {
  number: number;
  folder: OpenFolder;
  /** The folder's own view, and that view with the rules for everywhere. */
  spec: JsonSpec;
  fullSpec: JsonSpec;
  showHidden: boolean;
  showsMedia: boolean;
  filter: string;
  arrangement: Arrangement;
  /** How many rows there would be without the filter. */
  visibleCount: number;
  ids: Uint32Array;
}

let kept: Revision[] = [];

export const findRevision = (number: number | undefined): Revision | undefined =>
  kept.find((each) => each.number === number);

export function heldRevision(number: number): Revision {
  const revision = findRevision(number);
  if (!revision) throw new OrderDirError('conflict', 'The folder has changed meanwhile. Try again.');
  return revision;
}

/** Keeps the new revision and the one on screen. Numbers rise across restarts of the worker too. */
export function addRevision(content: Omit<Revision, 'number'>, onScreen: Revision | undefined): Revision {
  const revision = { ...content, number: Math.max(Date.now(), (kept.at(-1)?.number ?? 0) + 1) };
  kept = onScreen ? [onScreen, revision] : [revision];
  return revision;
}

/** In search results, these are paths from the folder. */
export function namesAt({ folder, ids }: Revision, selection: Ranges): string[] {
  return Array.from(rowsOf(selection, ids.length), (row) => folder.listing.relativePath(ids[row]));
}

export async function rowsAt(
  { folder: { listing }, ids, arrangement, showsMedia }: Revision,
  start: number,
  count: number,
): Promise<Row[]> {
  const window = ids.subarray(start, start + count);
  if (showsMedia) readVisibleMedia(listing, window);
  await loadStatsPatiently(listing, window);
  return Array.from(window, (id) => {
    const item = listing.item(id);
    const isPlaced = arrangement.manual
      ? arrangement.manual.placedBy[id] >= 0
      : Boolean(arrangement.judge?.(item).rule);
    return {
      ...item,
      isPlaced,
      isBrokenLink: listing.has(id, Flag.brokenLink),
      version: versionIn(item.name, item.isFolder)?.text ?? '',
      subfolder: listing.subfolders[id],
    };
  });
}
