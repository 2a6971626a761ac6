// The changes that a user can make to a manual order. Each function returns the new order, and writes nothing.
import { baseName } from '../names/split.ts';
import {
  type Comments,
  type DefaultOrder,
  isOrderFile,
  type ManualOrder,
  type OrderEntry,
  type Pages,
} from './model.ts';
import { defaultExtent, type Extent, planEntries } from './plan.ts';
import { isIndex, isSingleItemMatch, MatchKind, matchEntries } from './resolve.ts';
import {
  type Destination,
  type IsVisible,
  indexesOf,
  type Sequence,
  savedSequence,
  shownSequence,
  withMoved,
} from './sequence.ts';

/** The state of a folder before an edit. */
export interface FolderToEdit {
  names: string[];
  pages: ManualOrder;
  isVisible: IsVisible;
  /** True if `names` are in the order shown on screen, and that order should replace the saved order. */
  isAsShown?: boolean;
  extent?: Extent;
}

const sequenceOf = ({ names, pages, isVisible, isAsShown }: FolderToEdit): Sequence =>
  (isAsShown ? shownSequence : savedSequence)(names, pages, isVisible);

function planOrder(folder: FolderToEdit, sequence: Sequence, moved?: string[]): ManualOrder {
  const { pages, extent = defaultExtent(sequence.order.length, pages) } = folder;
  return { defaultOrder: pages.defaultOrder, entries: planEntries(sequence, pages, { extent, moved }) };
}

/** Returns pages.yaml entries that list the items in their current order. Nothing is moved. */
export const listItems = (folder: FolderToEdit): ManualOrder => planOrder(folder, sequenceOf(folder));

/** Moves the named items to a destination. They keep their order relative to each other. */
export function moveItems(folder: FolderToEdit, names: string[], to: Destination): ManualOrder {
  const sequence = sequenceOf(folder);
  const block = indexesOf(sequence, names).map((index) => sequence.order[index]);
  return planOrder(folder, withMoved(sequence, block, to), block);
}

/**
 * Changes the order of the items that pages.yaml does not list. That order also applies among items that one entry
 * matches, as `a` matches `a.md` and `a.png`. Those get entries of their own (`./a.md`), so that they do not move.
 */
export function setDefaultOrder(folder: FolderToEdit, defaultOrder: DefaultOrder): ManualOrder {
  const { names, isVisible } = folder;
  const pages = { entries: folder.pages.entries, defaultOrder };
  const { placedBy } = matchEntries(names, pages.entries);
  const listed = new Set(names.filter((_, index) => placedBy[index] >= 0));
  const listedInOrder = savedSequence(names, folder.pages, isVisible).order.filter((name) => listed.has(name));
  const sequence = savedSequence(names, pages, isVisible);
  let next = 0;
  const order = sequence.order.map((name) => (listed.has(name) ? listedInOrder[next++] : name));
  return planOrder({ ...folder, pages }, { ...sequence, order });
}

/**
 * Puts the rest marker (the `...` entry, where unlisted items go) before the item `before`.
 * If `before` is undefined, the marker is removed, so new items go to the end.
 */
export function setRestMarker(folder: FolderToEdit, before: string | undefined): ManualOrder {
  const sequence = sequenceOf(folder);
  return planOrder(folder, {
    ...sequence,
    markerIndex: before === undefined ? undefined : indexesOf(sequence, [before])[0],
  });
}

/** Removes the pages.yaml entries of the items in `gone`. An entry stays if it also matches another item. */
export function withoutEntriesOf(entries: OrderEntry[], names: string[], gone: Set<string>): OrderEntry[] {
  const { how, item } = matchEntries(names, entries);
  const keptBases = new Set(names.filter((name) => !gone.has(name)).map(baseName));
  return entries.filter((_, index) => {
    const name = names[item[index]];
    return !gone.has(name) || (!isSingleItemMatch(how[index]) && keptBases.has(baseName(name)));
  });
}

/**
 * Removes an item and all items after it from pages.yaml, up to the `...` entry if there is one.
 * It also sets `defaultOrder` in the file, because otherwise the next move would list all items again.
 */
export function unlistFrom(folder: FolderToEdit, name: string): ManualOrder {
  const { names, pages } = folder;
  const sequence = sequenceOf(folder);
  const [from] = indexesOf(sequence, [name]);
  const markerIndex =
    sequence.markerIndex !== undefined && from < sequence.markerIndex ? sequence.markerIndex : undefined;
  const { entries } = planOrder(
    folder,
    { ...sequence, markerIndex },
    sequence.order.slice(Math.max(0, from - 1), from),
  );
  // An `index` file stays listed, because an `index` file that pages.yaml does not list jumps to the top.
  const unlisted = sequence.order.slice(from, markerIndex).filter((each) => from === 0 || !isIndex(each));
  return {
    defaultOrder: pages.defaultOrder ?? 'NATURAL',
    entries: withoutEntriesOf(entries, names, new Set(unlisted)),
  };
}

export function withoutUnmatched({ names, pages: { entries, defaultOrder } }: FolderToEdit): ManualOrder {
  const { how } = matchEntries(names, entries);
  return { entries: entries.filter((_, index) => how[index] !== MatchKind.none), defaultOrder };
}

/**
 * Returns the comments that pages.yaml has on the `wanted` items, by name. One entry can match several items, as `a`
 * matches `a.md` and `a.png`. Its comments then go to the last of them, and only if all of them are wanted.
 */
export function commentsFor(names: string[], pages: Pages, wanted: string[]): Map<string, Comments> {
  const { how, item } = matchEntries(names, pages.entries);
  const ownersByBaseName = new Map(wanted.map((name) => [baseName(name), name]));
  const leaving = new Set(wanted);
  for (const name of names) if (!leaving.has(name) && !isOrderFile(name)) ownersByBaseName.delete(baseName(name));
  const found = new Map<string, Comments>();
  for (const [index, entry] of pages.entries.entries()) {
    const name = names[item[index]];
    const owner = name === undefined || isSingleItemMatch(how[index]) ? name : ownersByBaseName.get(baseName(name));
    const comments = owner === undefined ? undefined : pages.commentsOf(entry);
    if (owner === undefined || !comments) continue;
    const { above = [], beside } = found.get(owner) ?? {};
    found.set(owner, { ...comments, above: above.concat(beside ?? [], comments.above) });
  }
  return found;
}
