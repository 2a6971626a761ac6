// Reads an earlier content of pages.yaml for Undo, when items may have been renamed since that content was written.

import type { Stores } from '../../disk/app-data/stores.ts';
import { oldNamesAtVersion } from '../../disk/order/folder-order.ts';
import { hashOf, versionsOf } from '../../disk/order/order-versions.ts';
import type { Content } from '../../disk/order/pages-file.ts';
import { parsePages } from '../../engine/pages/parse.ts';
import { resolveOrder } from '../../engine/pages/resolve.ts';
import type { OldNamesByNew } from '../../engine/slots/render.ts';

/**
 * Sorts a folder's current `names` by `content`, the text that its pages.yaml had earlier. In the result, `listed`
 * holds the names that this text lists.
 */
export async function namesInEarlierOrder(
  content: Content,
  names: string[],
  oldNamesByNew: OldNamesByNew,
): Promise<{ order: string[]; listed: Set<string> }> {
  const pages = await parsePages(content ?? new Uint8Array());
  const { order, placedBy } = resolveOrder(
    names.map((name) => oldNamesByNew.get(name) ?? name),
    pages,
  );
  return {
    order: Array.from(order, (index) => names[index]),
    listed: new Set(names.filter((_, index) => placedBy[index] >= 0)),
  };
}

/**
 * `content` is a pages.yaml that a job wrote. For the items renamed since then, maps the current name to
 * the name at that time.
 */
export function oldNamesAtWrite(
  stores: Stores,
  path: string,
  content: Content,
  names: string[],
  unwritten: OldNamesByNew,
): OldNamesByNew {
  const version = versionsOf(stores.orders, path).find(({ hash }) => hash === hashOf(content));
  return oldNamesAtVersion(stores, path, version?.id, names, unwritten);
}
