import { Flag, type Listing, selectIds } from '../../engine/listing.ts';
import { type ListingOrder, listingOrder } from '../../engine/pages/listing-order.ts';
import { isConflictCopy, PAGES_FILE } from '../../engine/pages/model.ts';
import { isHiddenName } from '../../engine/platforms.ts';
import { type Criterion, criteriaOf, type OrderContext } from '../../engine/sort/criteria.ts';
import { sortListing } from '../../engine/sort/sort-listing.ts';
import { isManual, type OrderSpec } from '../../engine/spec.ts';
import type { Message } from '../../messages/message.ts';
import { hiddenAttributeCalls } from '../fs/system-calls.ts';
import { type PagesFile, readPagesFile } from '../order/pages-file.ts';
import { readListing } from './read-listing.ts';
import { diskRuleContext } from './rule-context.ts';

/** A folder that has been read: its items, and its pages.yaml. */
export interface Folder {
  path: string;
  listing: Listing;
  file: PagesFile;
}

export interface SortedFolder {
  /** The ids of all items in sorted order, including hidden items. */
  ids: Uint32Array;
  criteria: Criterion[];
  /** Applies the user's sort rules, such as "README first", to an item. Undefined if there are no rules. */
  judge: OrderContext['judge'];
  /** The result of applying pages.yaml to the listing. Set only when the sort uses the manual order. */
  manual?: ListingOrder;
}

export async function readFolder(path: string, known?: PagesFile): Promise<Folder> {
  return { path, listing: readListing(path), file: await readPagesFile(path, known) };
}

export const hasManualOrder = ({ content }: PagesFile): boolean => content !== null;

/**
 * Fills in the default sort key if the sort settings (`spec`) have none: the manual order if the folder has a
 * pages.yaml, and otherwise the name. `strict` reads pages.yaml exactly as the path-order library does. It makes the
 * manual order the default even without a pages.yaml.
 */
export function withDefaultKeys({ file }: Folder, spec: OrderSpec, strict = false): OrderSpec {
  if (!spec.keys) return hasManualOrder(file) || strict ? { ...spec, keys: [{ key: 'manual', strict }] } : spec;
  if (!strict) return spec;
  return { ...spec, keys: spec.keys.map((key) => ('key' in key ? { ...key, strict } : key)) };
}

/**
 * Returns the reason why the folder's pages.yaml cannot be used. A pages.yaml that belongs to another program
 * (`foreign-file`) is reported only when the sort settings (`spec`) ask for the manual order.
 */
export const pagesFileErrorOf = ({ file: { problem } }: Folder, spec: OrderSpec): Message | undefined =>
  problem?.code !== 'foreign-file' || isManual(spec) ? problem?.userMessage : undefined;

/**
 * Lists the copies of pages.yaml that a sync tool made after a conflict, such as `pages 2.yaml`. If the folder has no
 * pages.yaml, only names that contain the word "conflict" count.
 */
export function conflictCopiesIn({ listing, file }: Folder): string[] {
  if (file.problem?.code === 'foreign-file') return [];
  const hasPagesFile = Boolean(file.content || file.problem);
  const isCopy = (name: string, id: number): boolean =>
    isConflictCopy(name) && (hasPagesFile || /conflict/i.test(name)) && !listing.has(id, Flag.removed | Flag.folder);
  return listing.names.filter(isCopy).sort();
}

/** Whether an item is hidden by its name or by the system's "hidden" attribute. A valid pages.yaml is hidden too. */
export function isHidden(
  { file, listing }: { file: PagesFile; listing: Pick<Listing, 'markedHidden'> },
  name: string,
): boolean {
  return isHiddenName(name) || listing.markedHidden.has(name) || (name === PAGES_FILE && !file.problem);
}

/** Returns a function that tells whether a name in the folder is visible. The folder's listing is not needed. */
export function visibilityTestFor(path: string, file: PagesFile): (name: string) => boolean {
  const folder = { file, listing: { markedHidden: new Set(hiddenAttributeCalls().hiddenIn?.(path)) } };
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
 * Sorts a folder's items by the `wanted` sort settings. The window, the command line and the library all use this
 * function. The caller must first load the sizes, dates and media tags that those settings need.
 */
export async function sortFolder({ listing, file }: Folder, wanted: OrderSpec): Promise<SortedFolder> {
  // If pages.yaml cannot be used, there is no manual order, so sort by name.
  const spec = file.problem && isManual(wanted) ? { ...wanted, keys: [] } : wanted;
  const judge = spec.rules?.length
    ? (await import('../../engine/rules/precedence.ts')).compileRules(spec.rules, diskRuleContext)
    : undefined;

  let manual: ListingOrder | undefined;
  const manualOrder = (strict: boolean): Uint32Array => {
    manual = listingOrder(listing, file.pages, strict);
    return manual.order;
  };
  const criteria = criteriaOf(spec, { judge, manualOrder });
  return { ids: sortListing(listing, criteria), criteria, judge, manual };
}

/** Returns all names in a folder, in its manual order if it has a pages.yaml, and otherwise sorted by name. */
export async function namesInDefaultOrder(path: string): Promise<string[]> {
  const folder = await readFolder(path);
  const { names } = folder.listing;
  if (names.length < 2) return names;
  const { ids } = await sortFolder(folder, withDefaultKeys(folder, {}));
  return Array.from(ids, (id) => names[id]);
}
