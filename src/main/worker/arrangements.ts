import { type Arrangement, arrange, type Folder } from '../../disk/folder.ts';
import { loadStats } from '../../disk/read-listing.ts';
import { Flag, type Listing } from '../../engine/listing.ts';
import { needsStats } from '../../engine/sort/criteria.ts';
import { mendOrder } from '../../engine/sort/sort-listing.ts';
import { isManual, type JsonSpec, needsMedia } from '../../engine/spec.ts';

/** Beyond this many changes, sorting anew is quicker than placing each. */
const MENDED_UP_TO = 2000;

interface Known {
  folder: Folder;
  spec: string;
  version: number;
  count: number;
  arrangement: Arrangement;
}

const latest = new WeakMap<Listing, Known>();

function reused(known: Known, folder: Folder, spec: JsonSpec): Arrangement | undefined {
  const { listing } = folder;
  const { arrangement, count } = known;
  const outdated = needsStats(spec) ? listing.idsWhere(Flag.statted, 0) : [];
  if (known.folder === folder && known.version === listing.version && outdated.length === 0) return arrangement;
  loadStats(listing, outdated);
  // In these orders an item's place can depend on other items, or on values whose change leaves no trace here.
  if (isManual(spec) || needsMedia(spec) || spec.rules?.length) return undefined;
  const added = Array.from({ length: listing.names.length - count }, (_, at) => count + at);
  if (added.length + outdated.length > MENDED_UP_TO) return undefined;
  const changed = [...new Set([...added, ...outdated])];
  return { ...arrangement, ids: mendOrder(listing, arrangement.ids, changed, arrangement.criteria) };
}

/** Like `arrange`, but keeps or mends the folder's last order where it can. */
export async function arrangeAgain(folder: Folder, spec: JsonSpec): Promise<Arrangement> {
  const { listing } = folder;
  const known = latest.get(listing);
  // “Today” is another group tomorrow.
  const text = JSON.stringify([spec, spec.groupBy === 'mtime' && new Date().toDateString()]);
  if (needsStats(spec) && known?.spec !== text) loadStats(listing, listing.present());
  const state = { version: listing.version, count: listing.names.length };
  const arrangement = (known?.spec === text && reused(known, folder, spec)) || (await arrange(folder, spec));
  // A search may have added items during the wait, and only then is it unclear which the order holds.
  if (state.version === listing.version) latest.set(listing, { folder, spec: text, ...state, arrangement });
  else latest.delete(listing);
  return arrangement;
}
