// What must hold for the orders that the window shows. It knows nothing of slots: it compares what was shown before an
// action with what is shown after it, and tells items apart by their inodes.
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
  isListed: boolean;
}

export interface ShownFolder {
  path: string;
  items: ShownItem[];
}

/** The folders that have a manual order, by their ids. */
export type Shown = Map<string, ShownFolder>;

export function inodeAt(path: string): string {
  const { dev, ino, birthtimeNs } = fs.lstatSync(path, { bigint: true });
  return `${dev}:${ino}:${birthtimeNs}`;
}

/** Opens each folder as the window does. Without `stores`, it reads pages.yaml alone, as the command line does. */
export async function look(paths: string[], stores?: Stores): Promise<Shown> {
  const shown: Shown = new Map();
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

/** The items that are in a folder both times keep their relative order, under whatever names, unless `mayMove`. */
export function expectSameOrder(
  before: Shown,
  after: Shown,
  why: string,
  mayMove: (item: ShownItem, folder: string) => boolean,
): void {
  for (const [folder, { path, items }] of after) {
    const names = new Map(items.map(({ id, name }) => [id, name]));
    const earlier = (before.get(folder)?.items ?? []).filter((item) => names.has(item.id) && !mayMove(item, folder));
    const compared = new Set(earlier.map(({ id }) => id));
    expect(
      items.filter(({ id }) => compared.has(id)).map(({ name }) => name),
      `${why}, in ${path}`,
    ).toEqual(earlier.map(({ id }) => names.get(id)));
  }
}

/** The items stand together, in the order given, at the position. */
export function expectPlaced(folder: ShownFolder | undefined, block: string[], at): void {
  const names = namesOf(folder) ?? [];
  const others = names.filter((name) => !block.includes(name));
  const index = 'first' in at ? 0 : 'after' in at ? others.indexOf(at.after) + 1 : others.length;
  expect(names, `${block} are placed at ${JSON.stringify(at)}`).toEqual(others.toSpliced(index, 0, ...block));
}
