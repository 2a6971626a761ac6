// A trashed item's entry stays, and as a rule brings it back to its place. But an entry is a base name, which other
// items can share or take over. The order from the time of the trashing then tells the place.
import { pathIn, readNames } from '../disk/fs.ts';
import { lstatOf } from '../disk/identity.ts';
import { hashOf, readVersion, renamesSince, versionsOf } from '../disk/order-versions.ts';
import { readPagesFile } from '../disk/pages-file.ts';
import { baseName } from '../engine/names/split.ts';
import { isFollower } from '../engine/numbering/companions.ts';
import { isArranged, type ManualOrder } from '../engine/pages/model.ts';
import { parsePages } from '../engine/pages/parse.ts';
import { nameBefore } from '../engine/pages/renames.ts';
import { matchEntries, placesOneItem, resolveOrder } from '../engine/pages/resolve.ts';
import { withReturned } from '../engine/pages/returns.ts';
import type { ItemRef } from '../shared/jobs.ts';
import type { JobContext } from './context.ts';
import { editOrder } from './order.ts';

export interface Restored {
  name: string;
  /** Another than `name`, if that was taken. */
  formerName: string;
  trashedAt: number;
}

function groupBy<T, K>(items: T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}

/** Those that have neither an entry of their own, nor one that they share with an item that `wasThere` before. */
function withoutPlace(
  items: Restored[],
  names: string[],
  { entries }: ManualOrder,
  wasThere: (name: string, time: number) => boolean,
): Restored[] {
  const { how, placedBy } = matchEntries(names, entries);
  const entryOf = new Map(names.map((name, at) => [name, placedBy[at]]));
  const restored = new Set(items.map(({ name }) => name));
  const others = groupBy(
    names.filter((name) => !restored.has(name)),
    baseName,
  );
  return items.filter(({ name, formerName, trashedAt }) => {
    if (name !== formerName) return true;
    const [entry = -1, siblings = []] = [entryOf.get(name), others.get(baseName(name))];
    if (siblings.length === 0 || placesOneItem(how[entry]) || isFollower({ name, isFolder: false })) return false;
    return !siblings.some((sibling) => entryOf.get(sibling) === entry && wasThere(sibling, trashedAt));
  });
}

export async function returnToPlaces(context: JobContext, folder: ItemRef, restored: Restored[]): Promise<void> {
  const { orders } = context.disk.stores;
  const { pages, content } = await readPagesFile(folder.path);
  const versions = isArranged(pages) ? versionsOf(orders, folder.path) : [];
  for (const [version, items] of groupBy(restored, ({ trashedAt }) => versions.find(({ time }) => time <= trashedAt))) {
    if (!version) continue;
    if (version.hash === hashOf(content) && items.every(({ name, formerName }) => name === formerName)) continue;
    const latestFirst = renamesSince(orders, folder.path, version.id).reverse();
    const own = new Map(items.map(({ name, formerName }) => [name, formerName]));
    const formerOf = (name: string): string => own.get(name) ?? nameBefore(latestFirst, name);
    const wasThere = (name: string, time: number): boolean =>
      formerOf(name) === name && Number(lstatOf(pathIn(folder.path, name))?.birthtimeMs) <= time;
    const names = readNames(folder.path);
    const lost = new Set(withoutPlace(items, names, pages, wasThere).map(({ name }) => name));
    if (lost.size === 0) continue;
    const { order, placedBy } = resolveOrder(
      names.map(formerOf),
      await parsePages(readVersion(orders, folder.path, version.id)),
    );
    const former = Array.from(order).flatMap((at) => (placedBy[at] < 0 ? [] : names[at]));
    await editOrder(context, { folder }, (now) => withReturned(now, former, lost));
  }
}
