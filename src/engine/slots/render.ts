// Turning slots into the entries of pages.yaml. Entries that are there already keep their comments and spelling.

import { groupBy } from '../group-by.ts';
import { baseName } from '../names/split.ts';
import { withoutEntriesOf } from '../pages/edits.ts';
import { type Comments, exactEntry, type ManualOrder, type OrderEntry, type Pages } from '../pages/model.ts';
import { type Extent, planEntries } from '../pages/plan.ts';
import { isBehindMarker, matchEntries, placesOneItem, resolveOrder } from '../pages/resolve.ts';
import { type IsSeen, type Sequence, savedSequence } from '../pages/sequence.ts';
import { isPresent, listedName, newMarker, type Slot } from './slot.ts';

/** From an item's present name to the one under which pages.yaml knows it. */
export type Renames = Map<string, string>;

function withoutDepartedEntries(entries: OrderEntry[], slots: Slot[]): OrderEntry[] {
  const leaving = new Set(slots.filter((slot) => slot.departure?.takesEntry).map(listedName));
  if (leaving.size === 0) return entries;
  for (const slot of slots) if (isPresent(slot)) leaving.delete(listedName(slot));
  const names = slots.filter((slot) => isPresent(slot) || slot.departure).map(listedName);
  return withoutEntriesOf(entries, names, leaving);
}

/** Each entry names its item as it is called now, and so keeps its comments. */
function withRenamedEntries(entries: OrderEntry[], present: Slot[]): OrderEntry[] {
  if (present.every((slot) => slot.listedAs === undefined)) return entries;
  // If an item has taken the old name of a renamed one, the entry stays with that name.
  const owners = present.filter((slot) => !slot.isNameReused);
  const unrenamed = new Set(owners.filter((slot) => slot.listedAs === undefined).map(({ name }) => name));
  const slots = owners.filter((slot) => slot.listedAs === undefined || !unrenamed.has(slot.listedAs));
  const { how, item } = matchEntries(slots.map(listedName), entries);
  const keptBases = new Set(
    slots.filter((slot) => baseName(listedName(slot)) === baseName(slot.name)).map(({ name }) => baseName(name)),
  );
  const isKept = (index: number): boolean => {
    const listedAs = slots[item[index]]?.listedAs;
    return listedAs === undefined || (!placesOneItem(how[index]) && keptBases.has(baseName(listedAs)));
  };
  const texts = new Set(entries.filter((_, index) => isKept(index)).map(({ text }) => text));
  return entries.map((entry, index) => {
    if (isKept(index)) return entry;
    const { name } = slots[item[index]];
    // A name such as `.notes` has an empty base name, which would match every hidden item.
    const needsExact = placesOneItem(how[index]) || texts.has(baseName(name)) || baseName(name) === '';
    const text = needsExact ? exactEntry(name) : baseName(name);
    texts.add(text);
    return { text, line: entry.line, replaces: entry.replaces ?? entry };
  });
}

function sequenceOf(slots: Slot[], isSeen: IsSeen): Sequence {
  const sequence: Sequence = { order: [], unseen: [] };
  for (const slot of slots) {
    if (slot.isMarker) sequence.restAt = sequence.order.length;
    else if (isPresent(slot)) sequence[isSeen(slot.name) ? 'order' : 'unseen'].push(slot.name);
  }
  return sequence;
}

function givesSequence(order: ManualOrder, wanted: Sequence, isSeen: IsSeen): boolean {
  const given = savedSequence(wanted.order.concat(wanted.unseen), order, isSeen);
  return given.restAt === wanted.restAt && given.order.every((name, index) => name === wanted.order[index]);
}

export interface Rendered extends ManualOrder {
  /** The arrivals whose entries, with their comments, are now in this file. */
  arrivedEntries: Set<string>;
}

/** An arrival that finds an entry for its name gives that its comments, unless it has some of its own. */
function withArrivedComments(planned: OrderEntry[], present: Slot[], pages: Pages): Rendered {
  const rendered = { entries: [...planned], defaultOrder: pages.defaultOrder, arrivedEntries: new Set<string>() };
  if (!present.some((slot) => slot.arrival)) return rendered;
  const { placedBy } = matchEntries(
    present.map(({ name }) => name),
    planned,
  );
  for (const [index, { name, arrival }] of present.entries()) {
    const entry = rendered.entries[placedBy[index]];
    if (!arrival || !entry) continue;
    const { comments } = arrival;
    if (comments && entry.comments !== comments) {
      if (entry.comments ?? pages.commentsOf(entry)) continue;
      rendered.entries[placedBy[index]] = { text: entry.text, comments };
    }
    rendered.arrivedEntries.add(name);
  }
  return rendered;
}

/** The entries that give the order of `slots`, which must cover every item of the folder. */
export function render(slots: Slot[], pages: Pages, isSeen: IsSeen, extent: Extent): Rendered {
  const present = slots.filter(isPresent);
  const entries = withRenamedEntries(withoutDepartedEntries(pages.entries, slots), present);
  const order = { entries, defaultOrder: pages.defaultOrder };
  const sequence = sequenceOf(slots, isSeen);
  const moved = present.filter((slot) => slot.needsEntry && isSeen(slot.name)).map(({ name }) => name);
  const hasRenames = present.some((slot) => slot.listedAs !== undefined);
  if (moved.length === 0 && !hasRenames && givesSequence(order, sequence, isSeen))
    return withArrivedComments(entries, present, pages);
  const comments = new Map<string, Comments>();
  for (const { name, arrival } of present) if (arrival?.comments) comments.set(name, arrival.comments);
  return withArrivedComments(planEntries(sequence, order, { extent, moved, comments }), present, pages);
}

/** The file's order, with each renamed item where its old name stands. `names` are the present ones. */
export function withRenames(
  pages: Pages,
  names: string[],
  renames: Renames,
  isSeen: IsSeen,
  extent: Extent = 'leading',
): Pages {
  if (renames.size === 0) return pages;
  const all = names.map((name): Slot => ({ name, listedAs: renames.get(name) }));
  // If a new item has taken the old name of a renamed one, it comes right after the renamed one.
  const renamedFirst = [
    ...all.filter(({ name }) => renames.has(name)),
    ...all.filter(({ name }) => !renames.has(name)),
  ];
  const byListedName = groupBy(renamedFirst, listedName);
  const listedNames = [...byListedName.keys()];
  const resolution = resolveOrder(listedNames, pages);
  const slotsOf = (indexes: Uint32Array): Slot[] =>
    Array.from(indexes).flatMap((index) => byListedName.get(listedNames[index]) ?? []);
  const slots = slotsOf(resolution.order.filter((index) => !isBehindMarker(resolution, index))).concat(
    resolution.marker < 0 ? [] : newMarker(),
    slotsOf(resolution.order.filter((index) => isBehindMarker(resolution, index))),
  );
  return { ...pages, entries: render(slots, pages, isSeen, extent).entries };
}
