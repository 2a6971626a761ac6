// What the kinds of job share in changing a folder's manual order.

import { followingRenames, seenIn } from '../disk/folder.ts';
import { isPartName } from '../disk/names.ts';
import { hashOf, noteRenames, orderStamp } from '../disk/order-versions.ts';
import { findRenames } from '../disk/outside-renames.ts';
import type { PagesFile } from '../disk/pages-file.ts';
import { readListing } from '../disk/read-listing.ts';
import type { Stores } from '../disk/stores.ts';
import type { Arranging } from '../engine/pages/edits.ts';
import { isArranged, type ManualOrder, type Pages, REST_MARKER } from '../engine/pages/model.ts';
import { anchorOf, type Destination } from '../engine/pages/sequence.ts';
import { asManual, type JsonSpec } from '../engine/spec.ts';
import type { JobRequest, Target } from '../shared/jobs.ts';
import type { JobContext } from './context.ts';

/** The names that are there now, in the order shown. */
function inOrderShown(shown: string[], present: string[]): string[] {
  const newcomers = new Set(present);
  return shown.filter((name) => newcomers.delete(name)).concat([...newcomers]);
}

function arrangingOf(
  { identities, orders }: Stores,
  { folder, shown, showHidden, passing, known }: Target,
  file: PagesFile,
): Arranging & { pages: Pages } {
  const leftOut = passing?.length ? new Set(passing) : undefined;
  const isShown = showHidden ? (name: string): boolean => !isPartName(name) : seenIn(folder.path, file);
  const isSeen = (name: string): boolean => isShown(name) && !leftOut?.has(name);
  // An order that was saved since the user acted is added to, and not replaced unasked.
  const replaces = shown && (!isArranged(file.pages) || hashOf(file.content) === shown.replaces);
  const order = replaces ? shown.names.split('\0') : undefined;
  const unchanged = known?.stamp === orderStamp(folder.path, file) ? known : undefined;
  const current = unchanged && (order ?? unchanged.names?.split('\0'));
  // The names are in their saved order already, which is all there is to know unless the file has a rest marker.
  const isAsShown = order !== undefined || !file.pages.entries.some(({ text }) => text === REST_MARKER);
  if (current) return { names: current, pages: file.pages, isSeen, isAsShown };
  const found = { path: folder.path, listing: readListing(folder.path), file };
  const renames = findRenames(found, identities);
  if (renames.size > 0) noteRenames(orders, folder.path, renames);
  const { pages } = followingRenames(found, renames).file;
  const { names } = found.listing;
  return { names: order ? inOrderShown(order, names) : names, pages, isSeen, isAsShown: order !== undefined };
}

/** Applies an edit to the target's order as it is now. Items that another program renamed keep their places. */
export function editOrder(
  { disk }: JobContext,
  target: Target,
  edit: (folder: ReturnType<typeof arrangingOf>) => ManualOrder,
): Promise<void> {
  return disk.writeOrder(target.folder, (file) => edit(arrangingOf(disk.stores, target, file)));
}

/** The first of the destinations whose neighbour is still there, or else the first of all. */
export function destinationIn(
  { names, isSeen }: Arranging,
  wanted: (Destination | undefined)[],
): Destination | undefined {
  const given = wanted.filter((to) => to !== undefined);
  const isThere = (anchor: string | undefined): boolean =>
    anchor === undefined || (isSeen(anchor) && names.includes(anchor));
  return given.find((to) => isThere(anchorOf(to))) ?? given.at(0);
}

/** A folder whose order as shown is saved switches to manual order. */
export const manualIfShown = ({ target }: JobRequest, spec: JsonSpec): JsonSpec | undefined =>
  target?.shown && asManual(spec);

export const SAVED = 'Order saved to pages.yaml';
