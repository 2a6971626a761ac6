import { isPartName } from '../../disk/fs/names.ts';
import { type Arrangement, arrange, visibleIds } from '../../disk/read/folder.ts';
import { Flag, selectIds } from '../../engine/listing.ts';
import { needsStats } from '../../engine/sort/criteria.ts';
import { mendOrder } from '../../engine/sort/sort-listing.ts';
import { asManual, isManual, type JsonSpec, needsMedia } from '../../engine/spec.ts';
import type { FolderState } from '../folders/open-folder.ts';

/** Beyond this many changes, sorting anew is quicker than placing each. */
const MENDED_UP_TO = 2000;

/** One folder of a view, in order. A list has one level, and an outline one for each open folder. */
export interface Level {
  folder: FolderState;
  spec: JsonSpec;
  showHidden: boolean;
  arrangement: Arrangement;
  /** Its items in order, less the hidden ones. */
  visible: Uint32Array;
  /** The listing when this was made. */
  stamp: { version: number; count: number; revalued: number };
}

/** Until every value is in, a folder shows in its manual order or by name, and can be used as ever. */
export const whileLoading = (spec: JsonSpec): JsonSpec => ({
  ...spec,
  keys: isManual(spec) ? asManual(spec).keys : undefined,
  folderKeys: undefined,
  groupBy: undefined,
});

/** An unfinished copy is never shown: the row of the item on its way stands for it. */
export function shownIds(folder: FolderState, ids: Uint32Array, showHidden: boolean): Uint32Array {
  if (!showHidden) return visibleIds(folder, ids, false);
  const { listing } = folder;
  const parts = new Uint8Array(listing.names.length);
  for (const id of listing.idsWhere(Flag.mayBeHidden, Flag.mayBeHidden))
    parts[id] = Number(isPartName(listing.names[id]));
  return selectIds(ids, parts, 1, 0);
}

function mended(known: Level, folder: FolderState, spec: JsonSpec): Arrangement | undefined {
  const { listing } = folder;
  const { arrangement, stamp } = known;
  const revalued = needsStats(spec) || needsMedia(spec) ? listing.revalued.slice(stamp.revalued) : [];
  if (known.folder === folder && stamp.version === listing.version && revalued.length === 0) return arrangement;
  // In these orders an item's place can depend on other items.
  if (isManual(spec) || spec.rules?.length) return undefined;
  if (listing.names.length - stamp.count + revalued.length > MENDED_UP_TO) return undefined;
  const added = Array.from({ length: listing.names.length - stamp.count }, (_, at) => stamp.count + at);
  const changed = [...new Set([...added, ...revalued])];
  return { ...arrangement, ids: mendOrder(listing, arrangement.ids, changed, arrangement.criteria) };
}

/** Arranges a folder whose values are loaded. The level from before is kept or mended where it can be. */
export async function levelOf(
  folder: FolderState,
  spec: JsonSpec,
  showHidden: boolean,
  before?: Level,
): Promise<Level> {
  const { listing } = folder;
  // “Today” is another group tomorrow.
  const isComparable = before?.folder.listing === listing && before.spec === spec && spec.groupBy !== 'mtime';
  const stamp = { version: listing.version, count: listing.names.length, revalued: listing.revalued.length };
  const arrangement = (isComparable && mended(before, folder, spec)) || (await arrange(folder, spec));
  if (arrangement === before?.arrangement && showHidden === before.showHidden) return before;
  return { folder, spec, showHidden, arrangement, visible: shownIds(folder, arrangement.ids, showHidden), stamp };
}

/** Gives the same object for equal specs in a row, so that levels can compare theirs at a glance. */
export function specInterner(): (spec: JsonSpec) => JsonSpec {
  let [last, lastText]: [JsonSpec, string] = [{}, ''];
  return (spec) => {
    const text = JSON.stringify(spec);
    if (text !== lastText) [last, lastText] = [spec, text];
    return last;
  };
}
