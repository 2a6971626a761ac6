import { message } from '../../messages/message.ts';
import { OrderDirError } from '../errors.ts';
import { type ManualOrder, REST_MARKER } from './model.ts';
import { isAfterMarker, resolveOrder } from './resolve.ts';

/**
 * Where moved items go. The `...` entry of pages.yaml marks where items that are added later appear. `keepLast` puts
 * the moved items after that entry, so they stay last. `keepFirst` puts them before it, even if it is at the top.
 */
export type Destination =
  { before: string } | { after: string } | { first: true } | { last: true } | { keepFirst: true } | { keepLast: true };

/** An order as a list of names. `planEntries` turns it into the entries of pages.yaml. */
export interface Sequence {
  order: string[];
  /** The folder's hidden items, which are not part of `order`. */
  unseen: string[];
  /** How many names in `order` come before the `...` entry (the unlisted items). Absent if there is no such entry. */
  markerIndex?: number;
}

/** Tells whether an item is visible, that is, not hidden. */
export type IsVisible = (name: string) => boolean;

/** The name of the item that a destination refers to, if any. */
export function anchorOf(to: Destination): string | undefined {
  if ('before' in to) return to.before;
  return 'after' in to ? to.after : undefined;
}

const notInFolder = (name: string): OrderDirError =>
  new OrderDirError('missing', message('pages.error.notInFolder', { name }), {
    plainText: `"${name}" is not in this folder`,
  });

function splitByVisibility(names: string[], isVisible: IsVisible): Sequence {
  const unseen = names.filter((name) => !isVisible(name));
  return { order: unseen.length === 0 ? names : names.filter(isVisible), unseen };
}

/** Returns a folder's names in the order that pages.yaml gives them. */
export function savedSequence(names: string[], pages: ManualOrder, isVisible: IsVisible): Sequence {
  const resolution = resolveOrder(names, pages);
  const sequence = splitByVisibility(
    Array.from(resolution.order, (index) => names[index]),
    isVisible,
  );
  if (resolution.marker < 0) return sequence;
  const behind = names.filter((name, index) => isAfterMarker(resolution, index) && isVisible(name));
  return { ...sequence, markerIndex: sequence.order.length - behind.length };
}

/**
 * Takes `names` in their given order, which will replace the order in pages.yaml. If the file has a `...` entry for
 * unlisted items, that entry stays at the top if it is there, and otherwise moves to the end.
 */
export function shownSequence(names: string[], pages: ManualOrder, isVisible: IsVisible): Sequence {
  const sequence = splitByVisibility(names, isVisible);
  const hasMarker = pages.entries.some(({ text }) => text === REST_MARKER);
  const markerIndex = hasMarker ? savedSequence(names, pages, isVisible).markerIndex : undefined;
  return { ...sequence, markerIndex: markerIndex && sequence.order.length };
}

/** Returns the indexes of `names` in the sequence, smallest first. Throws if a name is not in the sequence. */
export function indexesOf({ order }: Sequence, names: string[]): number[] {
  const wanted = new Set(names);
  // For a few names in a huge folder, `indexOf` is faster than looking up every name in a Set.
  const indexes =
    wanted.size <= 4
      ? Array.from(wanted, (name) => order.indexOf(name)).filter((index) => index >= 0)
      : order.flatMap((name, index) => (wanted.has(name) ? index : []));
  if (indexes.length === wanted.size) return indexes.sort((a, b) => a - b);
  for (const index of indexes) wanted.delete(order[index]);
  throw notInFolder([...wanted][0]);
}

function insertPositionOf(sequence: Sequence, to: Destination): number {
  const anchor = anchorOf(to);
  if (anchor !== undefined) return indexesOf(sequence, [anchor])[0] + Number('after' in to);
  return 'first' in to || 'keepFirst' in to ? 0 : sequence.order.length;
}

/**
 * Returns the sequence with the items of `block` moved to the destination, in the order in which `block` lists them.
 */
export function withMoved(sequence: Sequence, block: string[], to: Destination): Sequence {
  const { order } = sequence;
  const oldIndexes = indexesOf(sequence, block);
  const isMoved = new Uint8Array(order.length);
  for (const index of oldIndexes) isMoved[index] = 1;
  const stayingBefore = (position: number): number => position - oldIndexes.filter((index) => index < position).length;
  const staying = order.filter((_, index) => !isMoved[index]);
  const insertPosition = stayingBefore(insertPositionOf(sequence, to));
  const moved = {
    ...sequence,
    order: staying.slice(0, insertPosition).concat([...new Set(block)], staying.slice(insertPosition)),
  };

  const keepsLast = 'keepLast' in to;
  if (sequence.markerIndex === undefined) return keepsLast ? { ...moved, markerIndex: insertPosition } : moved;
  const markerPosition = stayingBefore(sequence.markerIndex);
  // Items that are inserted right next to the `...` entry of pages.yaml could go above or below it.
  // They stay on the side where they were, unless `keepFirst` or `keepLast` chooses one.
  const wasBehindMarker = oldIndexes[0] >= sequence.markerIndex;
  const isBehind =
    insertPosition > markerPosition ||
    (insertPosition === markerPosition && !('keepFirst' in to) && (keepsLast || wasBehindMarker));
  return { ...moved, markerIndex: isBehind ? markerPosition : markerPosition + oldIndexes.length };
}
