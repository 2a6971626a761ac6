// The changes that a person can make to a manual order. Each gives the order to write, and touches nothing.
import { baseName } from '../names/split.ts';
import {
  type Comments,
  type DefaultOrder,
  isOrderFile,
  type ManualOrder,
  type OrderEntry,
  type Pages,
} from './model.ts';
import { type Extent, planEntries, usualExtent } from './plan.ts';
import { How, isIndex, matchEntries, placesOneItem } from './resolve.ts';
import {
  type Destination,
  type IsSeen,
  indexesOf,
  type Sequence,
  savedSequence,
  shownSequence,
  withMoved,
} from './sequence.ts';

/** A folder as an edit finds it. */
export interface Arranging {
  names: string[];
  pages: ManualOrder;
  isSeen: IsSeen;
  /** Set where `names` are in the order shown, and that is to replace the saved one. */
  isAsShown?: boolean;
  extent?: Extent;
}

const sequenceOf = ({ names, pages, isSeen, isAsShown }: Arranging): Sequence =>
  (isAsShown ? shownSequence : savedSequence)(names, pages, isSeen);

function planned(folder: Arranging, sequence: Sequence, moved?: string[]): ManualOrder {
  const { pages, extent = usualExtent(sequence.order.length, pages) } = folder;
  return { defaultOrder: pages.defaultOrder, entries: planEntries(sequence, pages, { extent, moved }) };
}

export const listItems = (folder: Arranging): ManualOrder => planned(folder, sequenceOf(folder));

/** The items keep their order among themselves. */
export function moveItems(folder: Arranging, names: string[], to: Destination): ManualOrder {
  const sequence = sequenceOf(folder);
  const block = indexesOf(sequence, names).map((at) => sequence.order[at]);
  return planned(folder, withMoved(sequence, block, to), block);
}

/** Changes the order of the unlisted items. Listed items that share an entry would turn too, so they get exact ones. */
export function setDefaultOrder(folder: Arranging, defaultOrder: DefaultOrder): ManualOrder {
  const { names, isSeen } = folder;
  const pages = { entries: folder.pages.entries, defaultOrder };
  const { placedBy } = matchEntries(names, pages.entries);
  const listed = new Set(names.filter((_, index) => placedBy[index] >= 0));
  const listedInOrder = savedSequence(names, folder.pages, isSeen).order.filter((name) => listed.has(name));
  const sequence = savedSequence(names, pages, isSeen);
  let next = 0;
  const order = sequence.order.map((name) => (listed.has(name) ? listedInOrder[next++] : name));
  return planned({ ...folder, pages }, { ...sequence, order });
}

/** Puts the rest marker before an item. Without one, newcomers go to the end, which needs no marker. */
export function setRestMarker(folder: Arranging, before: string | undefined): ManualOrder {
  const sequence = sequenceOf(folder);
  return planned(folder, { ...sequence, restAt: before === undefined ? undefined : indexesOf(sequence, [before])[0] });
}

/** The entries less those that place nothing but items of `gone`. */
export function withoutEntriesOf(entries: OrderEntry[], names: string[], gone: Set<string>): OrderEntry[] {
  const { how, item } = matchEntries(names, entries);
  const keptBases = new Set(names.filter((name) => !gone.has(name)).map(baseName));
  return entries.filter((_, at) => {
    const name = names[item[at]];
    return !gone.has(name) || (!placesOneItem(how[at]) && keptBases.has(baseName(name)));
  });
}

/**
 * Unlists an item and those after it, but for those that are kept last. The file then states its `defaultOrder`, so
 * that the next move does not list them all again.
 */
export function unlistFrom(folder: Arranging, name: string): ManualOrder {
  const { names, pages } = folder;
  const sequence = sequenceOf(folder);
  const [from] = indexesOf(sequence, [name]);
  const restAt = sequence.restAt !== undefined && from < sequence.restAt ? sequence.restAt : undefined;
  const { entries } = planned(folder, { ...sequence, restAt }, sequence.order.slice(Math.max(0, from - 1), from));
  // Unlisted, an index would jump to the top.
  const unlisted = sequence.order.slice(from, restAt).filter((each) => from === 0 || !isIndex(each));
  return {
    defaultOrder: pages.defaultOrder ?? 'NATURAL',
    entries: withoutEntriesOf(entries, names, new Set(unlisted)),
  };
}

export function withoutUnmatched({ names, pages: { entries, defaultOrder } }: Arranging): ManualOrder {
  const { how } = matchEntries(names, entries);
  return { entries: entries.filter((_, at) => how[at] !== How.none), defaultOrder };
}

/** By name, the comments of the entries that place `wanted`. Siblings that share an entry leave it to the last, if none stays. */
export function commentsFor(names: string[], pages: Pages, wanted: string[]): Map<string, Comments> {
  const { how, item } = matchEntries(names, pages.entries);
  const heirs = new Map(wanted.map((name) => [baseName(name), name]));
  const leaving = new Set(wanted);
  for (const name of names) if (!leaving.has(name) && !isOrderFile(name)) heirs.delete(baseName(name));
  const found = new Map<string, Comments>();
  for (const [at, entry] of pages.entries.entries()) {
    const name = names[item[at]];
    const heir = name === undefined || placesOneItem(how[at]) ? name : heirs.get(baseName(name));
    const comments = heir === undefined ? undefined : pages.commentsOf(entry);
    if (heir === undefined || !comments) continue;
    const { above = [], beside } = found.get(heir) ?? {};
    found.set(heir, { ...comments, above: above.concat(beside ?? [], comments.above) });
  }
  return found;
}
