import { baseName } from '../names/split.ts';
import { exactEntry, type ManualOrder, type OrderEntry } from './model.ts';
import { type Extent, planEntries } from './plan.ts';
import { matchEntries, placesOneItem } from './resolve.ts';
import { type IsSeen, savedSequence } from './sequence.ts';

/** From an item's present name to the one under which pages.yaml knows it. */
export type Renames = Map<string, string>;

export const nameBefore = (latestFirst: Renames[], name: string): string =>
  latestFirst.reduce((later, batch) => batch.get(later) ?? later, name);

/** Each entry names its item as it is called now, and so keeps its comments. */
function renamedEntries(entries: OrderEntry[], names: string[], formers: string[]): OrderEntry[] {
  const { how, item } = matchEntries(formers, entries);
  const keptBases = new Set(formers.map(baseName).filter((base, index) => base === baseName(names[index])));
  const stays = (at: number): boolean => {
    const [name, former] = [names[item[at]], formers[item[at]]];
    return name === former || (!placesOneItem(how[at]) && keptBases.has(baseName(former)));
  };
  const listed = new Set(entries.flatMap(({ text }, at) => (stays(at) ? text : [])));
  return entries.map((entry, at) => {
    if (stays(at)) return entry;
    const name = names[item[at]];
    const text = placesOneItem(how[at]) || listed.has(baseName(name)) ? exactEntry(name) : baseName(name);
    listed.add(text);
    return { text, line: entry.line, replaces: entry.replaces ?? entry };
  });
}

/** The order in which renamed items stand where their former names did. `names` are the present ones. */
export function withRenames<P extends ManualOrder>(
  pages: P,
  names: string[],
  renames: Renames,
  isSeen: IsSeen,
  extent: Extent = 'leading',
): P {
  if (renames.size === 0) return pages;
  const formers = names.map((name) => renames.get(name) ?? name);
  const renamed = { ...pages, entries: renamedEntries(pages.entries, names, formers) };
  return { ...pages, entries: planEntries(savedSequence(names, pages, isSeen, formers), renamed, { extent }) };
}
