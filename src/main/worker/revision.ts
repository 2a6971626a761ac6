import type { Arrangement } from '../../disk/folder.ts';
import { loadStatsPatiently } from '../../disk/read-listing.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { Flag } from '../../engine/listing.ts';
import { versionIn } from '../../engine/names/version.ts';
import type { JsonSpec } from '../../engine/spec.ts';
import type { Place, Row } from '../../shared/contract.ts';
import { type Ranges, rowsOf } from '../../shared/ranges.ts';
import type { OpenFolder } from './open-folder.ts';

/** The rows of a folder at one moment. Row numbers from the renderer mean something only with their revision. */
export interface Revision {
  number: number;
  folder: OpenFolder;
  /** The folder's own view, and that view with the rules for everywhere. */
  spec: JsonSpec;
  fullSpec: JsonSpec;
  showHidden: boolean;
  filter: string;
  arrangement: Arrangement;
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

export function namesAt({ folder, ids }: Revision, selection: Ranges): string[] {
  return Array.from(rowsOf(selection, ids.length), (row) => folder.listing.names[ids[row]]);
}

export async function rowsAt(
  { folder: { listing }, ids, arrangement }: Revision,
  start: number,
  count: number,
): Promise<Row[]> {
  const window = ids.subarray(start, start + count);
  await loadStatsPatiently(listing, window);
  return Array.from(window, (id) => {
    const item = listing.item(id);
    const isPlaced = arrangement.placedBy ? arrangement.placedBy[id] >= 0 : Boolean(arrangement.judge?.(item).rule);
    return {
      ...item,
      isPlaced,
      isBrokenLink: listing.has(id, Flag.brokenLink),
      version: versionIn(item.name, item.isFolder)?.text ?? '',
    };
  });
}

/** Finds the same items in a later revision. The cursor of an item that is gone passes to the next one. */
export function carryPlace(place: Place, from: Revision, to: Revision): Place {
  const [before, after] = [from.folder.listing, to.folder.listing];
  const rowOfId = new Int32Array(after.names.length).fill(-1);
  for (let row = 0; row < to.ids.length; row++) rowOfId[to.ids[row]] = row;
  const newNames = new Map(Array.from(to.folder.renames, ([name, former]) => [former, name]));
  const carry = (row: number): number => {
    const id = from.ids[row];
    if (before === after && !after.has(id, Flag.removed)) return rowOfId[id] ?? -1;
    const name = before.names[id];
    return rowOfId[after.idOf(name) ?? after.idOf(newNames.get(name) ?? '') ?? -1] ?? -1;
  };
  const nearest = (start: number): number => {
    for (let row = start; row < from.ids.length; row++) if (carry(row) >= 0) return carry(row);
    return Math.max(0, Math.min(start, to.ids.length - 1));
  };

  const selection: Ranges = [];
  for (const row of Int32Array.from(rowsOf(place.selection, from.ids.length), carry).sort()) {
    const last = selection.at(-1);
    if (last?.[1] === row) last[1]++;
    else if (row >= 0) selection.push([row, row + 1]);
  }
  const follows = (row: number): number => (row === 0 && place.selection.length === 0 ? 0 : nearest(row));
  return {
    selection,
    cursor: follows(place.cursor),
    anchor: follows(place.anchor),
    top: place.top === 0 ? 0 : nearest(place.top),
  };
}
