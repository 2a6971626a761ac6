// The checks that the randomised test in story.ts makes on the orders that the window shows. They compare the order
// before an action with the order after it, and tell items apart by their inodes. They do not use the app's own
// tracking of positions (engine/slots), so they test it independently.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import type { Stores } from '../../disk/app-data/stores.ts';
import { trackOrder } from '../../disk/order/folder-order.ts';
import { readFolder } from '../../disk/read/folder.ts';
import { isArranged } from '../../engine/pages/model.ts';
import { isGroupEntry, resolveOrder } from '../../engine/pages/resolve.ts';

export interface ShownItem {
  name: string;
  id: string;
  /** Whether pages.yaml has an entry that gives the item a position of its own. */
  isListed: boolean;
}

export interface ShownFolder {
  path: string;
  items: ShownItem[];
}

/** The folders that have a manual order, by the result of `inodeAt`. */
export type ShownOrders = Map<string, ShownFolder>;

export function inodeAt(path: string): string {
  const { dev, ino, birthtimeNs } = fs.lstatSync(path, { bigint: true });
  return `${dev}:${ino}:${birthtimeNs}`;
}

/**
 * Reads each folder's order as the window does. Without `stores`, it reads only pages.yaml, as the command line does.
 */
export async function readShownOrders(paths: string[], stores?: Stores): Promise<ShownOrders> {
  const shown: ShownOrders = new Map();
  for (const path of paths.filter((each) => fs.existsSync(join(each, 'pages.yaml')))) {
    const found = await readFolder(path);
    const { pages } = (stores ? trackOrder(stores, found) : found).file;
    if (!isArranged(pages)) continue;
    const names = found.listing.names.filter((name) => name !== 'pages.yaml');
    const { order, placedBy } = resolveOrder(names, pages);
    const items = Array.from(order, (index) => ({
      name: names[index],
      id: inodeAt(join(path, names[index])),
      isListed: placedBy[index] >= 0 && !isGroupEntry(pages.entries, placedBy[index]),
    }));
    shown.set(inodeAt(path), { path, items });
  }
  return shown;
}

export const namesOf = (folder: ShownFolder | undefined) => folder?.items.map(({ name }) => name);

/**
 * Checks that the items which are in a folder both `before` and `after` have the same relative order, even if they were
 * renamed. Items for which `mayMove` is true are ignored.
 */
export function expectSameOrder(
  before: ShownOrders,
  after: ShownOrders,
  rule: string,
  mayMove: (item: ShownItem, folder: string) => boolean,
): void {
  for (const [folder, { path, items }] of after) {
    const names = new Map(items.map(({ id, name }) => [id, name]));
    const earlier = (before.get(folder)?.items ?? []).filter((item) => names.has(item.id) && !mayMove(item, folder));
    const compared = new Set(earlier.map(({ id }) => id));
    expect(
      items.filter(({ id }) => compared.has(id)).map(({ name }) => name),
      `${rule}, in ${path}`,
    ).toEqual(earlier.map(({ id }) => names.get(id)));
  }
}

/** Checks that the names of `block` stand together, in that order, at the insert position `at`. */
export function expectAtPosition(folder: ShownFolder | undefined, block: string[], at): void {
  const names = namesOf(folder) ?? [];
  const others = names.filter((name) => !block.includes(name));
  let index = others.length;
  if (at.first) index = 0;
  if (at.after !== undefined) index = others.indexOf(at.after) + 1;
  expect(names, `${block} are placed at ${JSON.stringify(at)}`).toEqual(others.toSpliced(index, 0, ...block));
}
