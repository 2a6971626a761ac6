// Writing a pages.yaml together with what the app remembers about its folder.

import type { Stores } from '../../disk/app-data/stores.ts';
import { renamesSinceVersion } from '../../disk/order/folder-order.ts';
import { hashOf, versionsOf } from '../../disk/order/order-versions.ts';
import { type Content, contentFor, type PagesFile } from '../../disk/order/pages-file.ts';
import { parsePages } from '../../engine/pages/parse.ts';
import { resolveOrder } from '../../engine/pages/resolve.ts';
import type { Reconciled } from '../../engine/slots/reconcile.ts';
import type { Renames } from '../../engine/slots/render.ts';
import { isPresent, type Slot } from '../../engine/slots/slot.ts';

/** What Undo is to bring back: the file as it was, but with the renames that other programs had made by then. */
export const contentForUndo = (path: string, file: PagesFile, { renames, pages }: Reconciled): Content =>
  renames.size > 0 && pages ? contentFor(path, file, pages) : file.content;

/** The slots once pages.yaml has the names of `written`. */
export const withWrittenNames = (slots: Slot[], written: Renames): Slot[] =>
  slots.map((slot) => (isPresent(slot) && written.has(slot.name) ? { ...slot, listedAs: undefined } : slot));

/** A folder's present `names` in the order of an earlier content, and which of them it lists. */
export async function namesInEarlierOrder(
  content: Content,
  names: string[],
  renames: Renames,
): Promise<{ order: string[]; listed: Set<string> }> {
  const pages = await parsePages(content ?? new Uint8Array());
  const { order, placedBy } = resolveOrder(
    names.map((name) => renames.get(name) ?? name),
    pages,
  );
  return {
    order: Array.from(order, (index) => names[index]),
    listed: new Set(names.filter((_, index) => placedBy[index] >= 0)),
  };
}

/** What was renamed since a job left pages.yaml with `content`. */
export function renamesSinceWrite(
  stores: Stores,
  path: string,
  content: Content,
  names: string[],
  unwritten: Renames,
): Renames {
  const version = versionsOf(stores.orders, path).find(({ hash }) => hash === hashOf(content));
  return renamesSinceVersion(stores, path, version?.id, names, unwritten);
}
