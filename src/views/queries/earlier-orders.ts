import { join } from 'node:path';
import type { Stores } from '../../disk/app-data/stores.ts';
import { attempting } from '../../disk/fs/errors.ts';
import { lstatOf } from '../../disk/fs/identity.ts';
import { readEarlierOrder, readOrder } from '../../disk/order/folder-order.ts';
import { hashOf, versionsOf } from '../../disk/order/order-versions.ts';
import { readContent } from '../../disk/order/pages-file.ts';
import { conflictCopiesIn, isHidden, readFolder } from '../../disk/read/folder.ts';
import { parsePages } from '../../engine/pages/parse.ts';
import { savedSequence } from '../../engine/pages/sequence.ts';
import type { EarlierOrder, Reply, Request } from '../../shared/contract.ts';
import { refOf } from '../rows/picking.ts';

const NAMES_SHOWN = 500;

/** A sync tool's conflict copies, and then the versions that were kept, the newest first. */
export async function earlierOrders(store: string, { path }: Request<'earlierOrders'>): Promise<EarlierOrder[]> {
  const folder = await readFolder(path);
  const versions = versionsOf(store, path);
  const present = hashOf(folder.file.content);
  const current = versions.find(({ hash }) => hash === present);
  const copies = conflictCopiesIn(folder).map((name): EarlierOrder => {
    const copy = refOf(join(path, name));
    return { id: name, source: 'conflict', copy, time: Number(lstatOf(copy.path)?.mtimeMs), isCurrent: false };
  });
  return [...copies, ...versions.map(({ id, time, source }) => ({ id, time, source, isCurrent: id === current?.id }))];
}

/** The folder's present items in another order, with the position that each has now. */
export function previewOrder(
  stores: Stores,
  { path, id, isCopy }: Request<'previewOrder'>,
): Promise<Reply<'previewOrder'>> {
  return attempting('That order cannot be read', async () => {
    const folder = await readFolder(path);
    const other = isCopy
      ? await parsePages(readContent(join(path, id)) ?? new Uint8Array())
      : (await readEarlierOrder(stores, folder, id)).pages;
    const copies = conflictCopiesIn(folder);
    const isSeen = (name: string): boolean => !isHidden(folder, name) && !copies.includes(name);
    const [now, then] = [readOrder(stores, folder).file.pages, other].map(
      (pages) => savedSequence(folder.listing.names, pages, isSeen).order,
    );
    const positions = new Map(now.map((name, at) => [name, at + 1]));
    return {
      first: then.slice(0, NAMES_SHOWN).map((name) => ({ name, positionNow: positions.get(name) ?? 0 })),
      total: then.length,
      moved: then.filter((name, at) => name !== now[at]).length,
    };
  });
}
