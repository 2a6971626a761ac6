// Turns slots (a folder's items, in order) into the entries of pages.yaml. Existing entries keep their
// comments and spelling.

import { groupBy } from '../group-by.ts';
import { baseName } from '../names/split.ts';
import { withoutEntriesOf } from '../pages/edits.ts';
import { type Comments, exactEntry, type ManualOrder, type OrderEntry, type Pages } from '../pages/model.ts';
import { type Extent, planEntries } from '../pages/plan.ts';
import { isAfterMarker, isSingleItemMatch, matchEntries, resolveOrder } from '../pages/resolve.ts';
import { type IsVisible, type Sequence, savedSequence } from '../pages/sequence.ts';
import { isPresent, listedName, newMarker, type Slot } from './slot.ts';

/** Maps the current name of each renamed item to its old name, such as the name that pages.yaml still lists. */
export type OldNamesByNew = Map<string, string>;

/** Drops the entries that have moved to another folder with their items, unless another item uses that name now. */
function withoutDepartedEntries(entries: OrderEntry[], slots: Slot[]): OrderEntry[] {
  const leaving = new Set(slots.filter((slot) => slot.departure?.takesEntry).map(listedName));
  if (leaving.size === 0) return entries;
  for (const slot of slots) if (isPresent(slot)) leaving.delete(listedName(slot));
  const names = slots.filter((slot) => isPresent(slot) || slot.departure).map(listedName);
  return withoutEntriesOf(entries, names, leaving);
}

/** Rewrites the entries of renamed items with their current names. The entries keep their positions and comments. */
function withRenamedEntries(entries: OrderEntry[], present: Slot[]): OrderEntry[] {
  if (present.every((slot) => slot.listedAs === undefined)) return entries;
  // If another item has taken the old name of a renamed item, the entry for that name is not rewritten.
  const owners = present.filter((slot) => !slot.isNameReused);
  const unrenamed = new Set(owners.filter((slot) => slot.listedAs === undefined).map(({ name }) => name));
  const slots = owners.filter((slot) => slot.listedAs === undefined || !unrenamed.has(slot.listedAs));
  const { how, item } = matchEntries(slots.map(listedName), entries);
  const basesStillInUse = new Set(
    slots.filter((slot) => baseName(listedName(slot)) === baseName(slot.name)).map(({ name }) => baseName(name)),
  );
  const staysUnchanged = (index: number): boolean => {
    const listedAs = slots[item[index]]?.listedAs;
    return listedAs === undefined || (!isSingleItemMatch(how[index]) && basesStillInUse.has(baseName(listedAs)));
  };
  const texts = new Set(entries.filter((_, index) => staysUnchanged(index)).map(({ text }) => text));
  return entries.map((entry, index) => {
    if (staysUnchanged(index)) return entry;
    const { name } = slots[item[index]];
    // A name such as `.notes` has an empty base name, and an empty entry would match other hidden items too.
    const needsExact = isSingleItemMatch(how[index]) || texts.has(baseName(name)) || baseName(name) === '';
    const text = needsExact ? exactEntry(name) : baseName(name);
    texts.add(text);
    return { text, line: entry.line, replaces: entry.replaces ?? entry };
  });
}

function sequenceOf(slots: Slot[], isVisible: IsVisible): Sequence {
  const sequence: Sequence = { order: [], unseen: [] };
  for (const slot of slots) {
    if (slot.isMarker) sequence.markerIndex = sequence.order.length;
    else if (isPresent(slot)) {
      const names = isVisible(slot.name) ? sequence.order : sequence.unseen;
      names.push(slot.name);
    }
  }
  return sequence;
}

function producesSequence(order: ManualOrder, wanted: Sequence, isVisible: IsVisible): boolean {
  const given = savedSequence(wanted.order.concat(wanted.unseen), order, isVisible);
  return given.markerIndex === wanted.markerIndex && given.order.every((name, index) => name === wanted.order[index]);
}

export interface RenderedOrder extends ManualOrder {
  /** The names of the items that were just copied or moved here, and that now have an entry in this order. */
  namesWithArrivedEntries: Set<string>;
}

/**
 * Copies the YAML comments that copied or moved items had in their old pages.yaml to their entries in this folder. An
 * entry that already has comments keeps its own.
 */
function withArrivedComments(planned: OrderEntry[], present: Slot[], pages: Pages): RenderedOrder {
  const rendered = {
    entries: [...planned],
    defaultOrder: pages.defaultOrder,
    namesWithArrivedEntries: new Set<string>(),
  };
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
    rendered.namesWithArrivedEntries.add(name);
  }
  return rendered;
}

/** Returns the pages.yaml entries that produce the order of `slots`, which must cover every item of the folder. */
export function render(slots: Slot[], pages: Pages, isVisible: IsVisible, extent: Extent): RenderedOrder {
  const present = slots.filter(isPresent);
  const entries = withRenamedEntries(withoutDepartedEntries(pages.entries, slots), present);
  const order = { entries, defaultOrder: pages.defaultOrder };
  const sequence = sequenceOf(slots, isVisible);
  const moved = present.filter((slot) => slot.needsEntry && isVisible(slot.name)).map(({ name }) => name);
  const hasRenames = present.some((slot) => slot.listedAs !== undefined);
  if (moved.length === 0 && !hasRenames && producesSequence(order, sequence, isVisible))
    return withArrivedComments(entries, present, pages);
  const comments = new Map<string, Comments>();
  for (const { name, arrival } of present) if (arrival?.comments) comments.set(name, arrival.comments);
  return withArrivedComments(planEntries(sequence, order, { extent, moved, comments }), present, pages);
}

/** Returns `pages` with each renamed item at the position of its old name. `names` are the folder's current names. */
export function withRenames(
  pages: Pages,
  names: string[],
  oldNamesByNew: OldNamesByNew,
  isVisible: IsVisible,
  extent: Extent = 'leading',
): Pages {
  if (oldNamesByNew.size === 0) return pages;
  const all = names.map((name): Slot => ({ name, listedAs: oldNamesByNew.get(name) }));
  // If a new item has taken the old name of a renamed item, the new item comes right after the renamed item.
  const renamedFirst = [
    ...all.filter(({ name }) => oldNamesByNew.has(name)),
    ...all.filter(({ name }) => !oldNamesByNew.has(name)),
  ];
  const byListedName = groupBy(renamedFirst, listedName);
  const listedNames = [...byListedName.keys()];
  const resolution = resolveOrder(listedNames, pages);
  const slotsOf = (indexes: Uint32Array): Slot[] =>
    Array.from(indexes).flatMap((index) => byListedName.get(listedNames[index]) ?? []);
  const slots = slotsOf(resolution.order.filter((index) => !isAfterMarker(resolution, index))).concat(
    resolution.marker < 0 ? [] : newMarker(),
    slotsOf(resolution.order.filter((index) => isAfterMarker(resolution, index))),
  );
  return { ...pages, entries: render(slots, pages, isVisible, extent).entries };
}
