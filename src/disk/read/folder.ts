import { Flag, type Listing, selectIds } from '../../engine/listing.ts';
import { type ListingOrder, listingOrder } from '../../engine/pages/listing-order.ts';
import { isConflictCopy, PAGES_FILE } from '../../engine/pages/model.ts';
import { isHiddenName } from '../../engine/platforms.ts';
import { type Criterion, criteriaOf, type OrderContext } from '../../engine/sort/criteria.ts';
import { sortListing } from '../../engine/sort/sort-listing.ts';
import { isManual, type OrderSpec } from '../../engine/spec.ts';
import type { Message } from '../../messages/message.ts';
import { hiddenMarks } from '../fs/system-calls.ts';
import { type PagesFile, readPagesFile } from '../order/pages-file.ts';
import { readListing } from './read-listing.ts';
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
  /** What pages.yaml says, in manual order only. */
  manual?: ListingOrder;
}

export async function readFolder(path: string, known?: PagesFile): Promise<Folder> {
  return { path, listing: readListing(path), file: await readPagesFile(path, known) };
}

export const hasManualOrder = ({ content }: PagesFile): boolean => content !== null;

/** The order of a folder when no keys are asked for: its manual order if it has one, else by name. */
export function withOwnKeys({ file }: Folder, spec: OrderSpec, strict = false): OrderSpec {
  if (spec.keys)
    return strict ? { ...spec, keys: spec.keys.map((key) => ('key' in key ? { ...key, strict } : key)) } : spec;
  return hasManualOrder(file) || strict ? { ...spec, keys: [{ key: 'manual', strict }] } : spec;
}

/** A foreign pages.yaml is an ordinary file, and worth a word only when a manual order is asked for. */
export const problemOf = ({ file: { problem } }: Folder, spec: OrderSpec): Message | undefined =>
  problem?.code !== 'foreign-file' || isManual(spec) ? problem?.userMessage : undefined;

/** A sync tool's copies of the folder's own pages.yaml. Without that, `pages 2.yaml` is just a name. */
export const conflictCopiesIn = ({ listing, file }: Folder): string[] =>
  file.problem?.code === 'foreign-file'
    ? []
    : listing.names
        .filter(
          (name, id) =>
            isConflictCopy(name) &&
            (file.content || file.problem || /conflict/i.test(name)) &&
            !listing.has(id, Flag.removed | Flag.folder),
        )
        .sort();

export function isHidden(
  { file, listing }: { file: PagesFile; listing: Pick<Listing, 'marked'> },
  name: string,
): boolean {
  return isHiddenName(name) || listing.marked.has(name) || (name === PAGES_FILE && !file.problem);
}

/** Tells which names are not hidden, for a folder that has not been read. */
export function seenIn(path: string, file: PagesFile): (name: string) => boolean {
  const folder = { file, listing: { marked: new Set(hiddenMarks().hiddenIn?.(path)) } };
  return (name) => !isHidden(folder, name);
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

/**
 * The one way from a folder and a spec to an order: the window, the command line and the library all take it.
 * The caller first loads the stats and media that the spec needs.
 */
export async function arrange({ listing, file }: Folder, wanted: OrderSpec): Promise<Arrangement> {
  // With no usable file there is no manual order, and the folder lists by name.
  const spec = file.problem && isManual(wanted) ? { ...wanted, keys: [] } : wanted;
  const judge = spec.rules?.length
    ? (await import('../../engine/rules/precedence.ts')).compileRules(spec.rules, diskSurroundings)
    : undefined;

  let manual: ListingOrder | undefined;
  const manualOrder = (strict: boolean): Uint32Array => {
    manual = listingOrder(listing, file.pages, strict);
    return manual.order;
  };
  const criteria = criteriaOf(spec, { judge, manualOrder });
  return { ids: sortListing(listing, criteria), criteria, judge, manual };
}

/** All of a folder's names, in its manual order if it has one, else by name. */
export async function namesInOwnOrder(path: string): Promise<string[]> {
  const folder = await readFolder(path);
  const { names } = folder.listing;
  return names.length < 2 ? names : Array.from((await arrange(folder, withOwnKeys(folder, {}))).ids, (id) => names[id]);
}
