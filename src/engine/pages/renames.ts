import { baseName } from '../names/split.ts';
import { exactEntry, type OrderEntry, type Pages } from './model.ts';
import { planEntries } from './plan.ts';
import { matchEntries, placesOneItem, resolveOrder } from './resolve.ts';

/** From an item's present name to the one under which pages.yaml knows it. */
export type Renames = Map<string, string>;

/** The order in which renamed items stand where their former names did. */
export function withRenames(pages: Pages, names: string[], renames: Renames, isSeen: (name: string) => boolean): Pages {
  if (renames.size === 0) return pages;
  const before = resolveOrder(
    names.map((name) => renames.get(name) ?? name),
    pages,
  );
  const matchesNow = matchEntries(names, pages.entries, false);
  const entries = pages.entries.map((entry, at): OrderEntry => {
    const match = before.matches[at];
    if (!match || matchesNow[at]) return entry;
    const name = names[match.indexes[0]];
    return { text: placesOneItem(match) ? exactEntry(name) : baseName(name), line: entry.line, replaces: entry };
  });
  const order = Array.from(before.order, (index) => names[index]);
  const unseen = order.filter((name) => !isSeen(name));
  return { ...pages, entries: planEntries(order.filter(isSeen), unseen, { ...pages, entries }, new Set()) };
}
