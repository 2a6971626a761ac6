import { join } from 'node:path';
import type { Stores } from '../../disk/app-data/stores.ts';
import { withFailureMessage } from '../../disk/fs/errors.ts';
import { lstatOf } from '../../disk/fs/identity.ts';
import { readEarlierOrder, readOrder } from '../../disk/order/folder-order.ts';
import { hashOf, versionsOf } from '../../disk/order/order-versions.ts';
import { readContent } from '../../disk/order/pages-file.ts';
import { conflictCopiesIn, isHidden, readFolder } from '../../disk/read/folder.ts';
import { parsePages } from '../../engine/pages/parse.ts';
import { savedSequence } from '../../engine/pages/sequence.ts';
import { message } from '../../messages/message.ts';
import type { EarlierOrder, Reply, Request } from '../../shared/contract.ts';
import { itemRefAt } from '../rows/item-refs.ts';

const MAX_PREVIEW_NAMES = 500;

/**
 * Lists the other contents of a folder's pages.yaml that the user can restore. The duplicates that sync programs left
 * in the folder come first. The backups in the app's data follow, newest first.
 */
export async function listEarlierOrders(store: string, { path }: Request<'earlierOrders'>): Promise<EarlierOrder[]> {
  const folder = await readFolder(path);
  const versions = versionsOf(store, path);
  const currentHash = hashOf(folder.file.content);
  const current = versions.find(({ hash }) => hash === currentHash);
  const copies = conflictCopiesIn(folder).map((name): EarlierOrder => {
    const copy = itemRefAt(join(path, name));
    return {
      id: name,
      source: 'conflict',
      conflictCopy: copy,
      time: Number(lstatOf(copy.path)?.mtimeMs),
      isCurrent: false,
    };
  });
  return [...copies, ...versions.map(({ id, time, source }) => ({ id, time, source, isCurrent: id === current?.id }))];
}

/** Lists the folder's current items as an earlier order would sort them, each with the position that it has now. */
export function previewEarlierOrder(
  stores: Stores,
  { path, id, isCopy }: Request<'previewOrder'>,
): Promise<Reply<'previewOrder'>> {
  return withFailureMessage(message('view.order.earlierUnreadable'), async (): Promise<Reply<'previewOrder'>> => {
    const folder = await readFolder(path);
    const earlierPages = isCopy
      ? await parsePages(readContent(join(path, id)) ?? new Uint8Array())
      : (await readEarlierOrder(stores, folder, id)).pages;
    const currentPages = readOrder(stores, folder).file.pages;
    const copies = conflictCopiesIn(folder);
    const isListed = (name: string): boolean => !isHidden(folder, name) && !copies.includes(name);
    const currentOrder = savedSequence(folder.listing.names, currentPages, isListed).order;
    const earlierOrder = savedSequence(folder.listing.names, earlierPages, isListed).order;
    const positions = new Map(currentOrder.map((name, index) => [name, index + 1]));
    return {
      firstItems: earlierOrder
        .slice(0, MAX_PREVIEW_NAMES)
        .map((name) => ({ name, currentPosition: positions.get(name) ?? 0 })),
      total: earlierOrder.length,
      movedCount: earlierOrder.filter((name, index) => name !== currentOrder[index]).length,
    };
  });
}
