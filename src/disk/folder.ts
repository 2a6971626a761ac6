import { Flag, type Listing, selectIds } from '../engine/listing.ts';
import type { Finding } from '../engine/pages/findings.ts';
import { listingOrder } from '../engine/pages/listing-order.ts';
import { PAGES_FILE } from '../engine/pages/model.ts';
import { anchorOf, applyMove, type Destination, planEntries } from '../engine/pages/plan.ts';
import { type Renames, withRenames } from '../engine/pages/renames.ts';
import { type Criterion, criteriaOf, needsStats, type OrderContext } from '../engine/sort/criteria.ts';
import { sortListing } from '../engine/sort/sort-listing.ts';
import { isManual, needsMedia, type OrderSpec } from '../engine/spec.ts';
import { loadMedia } from './media/load.ts';
import {
  changePagesFile,
  clearInterruptedWrites,
  type PagesChange,
  type PagesFile,
  readPagesFile,
} from './pages-file.ts';
import { loadStats, readListing } from './read-listing.ts';
import { diskSurroundings } from './surroundings.ts';

export interface Folder {
  path: string;
  listing: Listing;
  file: PagesFile;
}

export interface Arrangement {
  /** Every item in order, hidden ones included. */
  ids: Uint32Array;
  criteria: Criterion[];
  judge: OrderContext['judge'];
  /** For each id, the index of the pages.yaml entry that places it, if any does. Only in manual order. */
  placedBy?: Int32Array;
  findings: Finding[];
}

export async function readFolder(path: string): Promise<Folder> {
  return { path, listing: readListing(path), file: await readPagesFile(path) };
}

export const hasManualOrder = ({ content }: PagesFile): boolean => content !== null;

/** The order of a folder when no keys are asked for: its manual order if it has one, else by name. */
export function withOwnKeys({ file }: Folder, spec: OrderSpec, strict = false): OrderSpec {
  if (spec.keys)
    return strict ? { ...spec, keys: spec.keys.map((key) => ('key' in key ? { ...key, strict } : key)) } : spec;
  return hasManualOrder(file) || strict ? { ...spec, keys: [{ key: 'manual', strict }] } : spec;
}

/** A foreign pages.yaml is an ordinary file, and worth a word only when a manual order is asked for. */
export const problemOf = ({ file: { problem } }: Folder, spec: OrderSpec): string | undefined =>
  problem?.code !== 'foreign-file' || isManual(spec) ? problem?.message : undefined;

export function isHidden({ file }: Folder, name: string): boolean {
  return name.startsWith('.') || (name === PAGES_FILE && !file.problem);
}

/** The folder with an order in which renamed items keep their places. Nothing is written. */
export function followingRenames(folder: Folder, renames: Renames): Folder {
  if (renames.size === 0) return folder;
  const { listing, file } = folder;
  const names = listing.presentNames();
  return {
    ...folder,
    file: { ...file, pages: withRenames(file.pages, names, renames, (name) => !isHidden(folder, name)) },
  };
}

export function visibleIds(folder: Folder, ids: Uint32Array, showHidden: boolean): Uint32Array {
  if (showHidden) return ids;
  const { listing } = folder;
  const candidates = listing.idsWhere(Flag.mayBeHidden, Flag.mayBeHidden);
  if (candidates.length === 0) return ids;
  const hidden = new Uint8Array(listing.names.length);
  for (const id of candidates) hidden[id] = Number(isHidden(folder, listing.names[id]));
  return selectIds(ids, hidden, 1, 0);
}

/** The one way from a folder and a spec to an order: the window, the command line and the library all take it. */
export async function arrange({ listing, file }: Folder, wanted: OrderSpec): Promise<Arrangement> {
  // With no usable file there is no manual order, and the folder lists by name.
  const spec = file.problem && isManual(wanted) ? { ...wanted, keys: [] } : wanted;
  if (needsStats(spec)) loadStats(listing, listing.present());
  if (needsMedia(spec)) await loadMedia(listing);
  const judge = spec.rules?.length
    ? (await import('../engine/rules/precedence.ts')).compileRules(spec.rules, diskSurroundings)
    : undefined;

  let placedBy: Int32Array | undefined;
  let findings: Finding[] = [];
  const manualOrder = (strict: boolean): Uint32Array => {
    const resolved = listingOrder(listing, file.pages, strict);
    ({ placedBy, findings } = resolved);
    return resolved.order;
  };
  const criteria = criteriaOf(spec, { judge, manualOrder });
  return { ids: sortListing(listing, criteria), criteria, judge, placedBy, findings };
}

export interface Move {
  names: string[];
  to: Destination;
  /** The order in which the folder is shown; its own, if absent. */
  spec?: OrderSpec;
  showHidden: boolean;
  renames?: Renames;
}

/** Saves the order as shown with the move applied, on top of whatever pages.yaml says now. */
export function saveMove(
  { path, listing }: Pick<Folder, 'path' | 'listing'>,
  { names, to, spec, showHidden, renames = new Map() }: Move,
): Promise<PagesChange> {
  return changePagesFile(path, async (file) => {
    const folder = followingRenames({ path, listing, file }, renames);
    const all = Array.from((await arrange(folder, spec ?? withOwnKeys(folder, {}))).ids, (id) => listing.names[id]);
    const isSeen = (name: string): boolean => showHidden || !isHidden(folder, name);
    const moved = new Set(names);
    const wanted = applyMove(all.filter(isSeen), moved, to);
    return {
      defaultOrder: file.pages.defaultOrder,
      entries: planEntries(
        wanted,
        all.filter((name) => !isSeen(name)),
        folder.file.pages,
        moved,
      ),
    };
  });
}

/** Moves items from the folder's own order, as a drag does in a folder without a remembered view. */
export async function moveInFolder(path: string, names: string[], to: Destination): Promise<void> {
  const folder = await readFolder(path);
  const { listing } = folder;
  await clearInterruptedWrites(path, listing.names);
  // People add a slash to folders, and type accents composed where the disk has them decomposed.
  const actual = (typed: string): string => {
    const name = typed.replace(/\/$/, '');
    return listing.idOf(name) === undefined
      ? (listing.names.find((each) => each.normalize() === name.normalize()) ?? name)
      : name;
  };
  const anchor = anchorOf(to);
  const destination =
    anchor === undefined ? to : 'before' in to ? { before: actual(anchor) } : { after: actual(anchor) };
  const showHidden = [...names, anchor ?? ''].some((name) => isHidden(folder, name));
  await saveMove(folder, { names: names.map(actual), to: destination, showHidden });
}
