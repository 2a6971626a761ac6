import { message } from '../../messages/message.ts';
import { OrderDirError } from '../errors.ts';
import { type ManualOrder, REST_MARKER } from './model.ts';
import { isBehindMarker, resolveOrder } from './resolve.ts';

/** Where moved items go. `keepLast` is behind the rest marker, and `keepFirst` before it, wherever it is. */
export type Destination =
  { before: string } | { after: string } | { first: true } | { last: true } | { keepFirst: true } | { keepLast: true };

/** An order as a person sees it, which `planEntries` turns into entries. */
export interface Sequence {
  order: string[];
  /** The folder's other items. */
  unseen: string[];
  /** How many of `order` stand before the rest marker, if there is one. */
  restAt?: number;
}

export type IsSeen = (name: string) => boolean;

export const anchorOf = (to: Destination): string | undefined =>
  'before' in to ? to.before : 'after' in to ? to.after : undefined;

const notInFolder = (name: string): OrderDirError =>
  new OrderDirError('missing', message('pages.error.notInFolder', { name }), {
    plainText: `"${name}" is not in this folder`,
  });

function split(names: string[], isSeen: IsSeen): Sequence {
  const unseen = names.filter((name) => !isSeen(name));
  return { order: unseen.length === 0 ? names : names.filter(isSeen), unseen };
}

/** The order that the file gives to a folder's names. */
export function savedSequence(names: string[], pages: ManualOrder, isSeen: IsSeen): Sequence {
  const resolution = resolveOrder(names, pages);
  const sequence = split(
    Array.from(resolution.order, (index) => names[index]),
    isSeen,
  );
  if (resolution.marker < 0) return sequence;
  const behind = names.filter((name, index) => isBehindMarker(resolution, index) && isSeen(name));
  return { ...sequence, restAt: sequence.order.length - behind.length };
}

/** An order that is to replace the file's. A marker at the top stays there, and any other goes to the end. */
export function shownSequence(names: string[], pages: ManualOrder, isSeen: IsSeen): Sequence {
  const sequence = split(names, isSeen);
  const hasMarker = pages.entries.some(({ text }) => text === REST_MARKER);
  const restAt = hasMarker ? savedSequence(names, pages, isSeen).restAt : undefined;
  return { ...sequence, restAt: restAt && sequence.order.length };
}

/** The indexes of `names` in the order, ascending. */
export function indexesOf({ order }: Sequence, names: string[]): number[] {
  const wanted = new Set(names);
  // A few searches through a huge folder are quicker than hashing every name.
  const indexes =
    wanted.size <= 4
      ? Array.from(wanted, (name) => order.indexOf(name)).filter((at) => at >= 0)
      : order.flatMap((name, at) => (wanted.has(name) ? at : []));
  if (indexes.length === wanted.size) return indexes.sort((a, b) => a - b);
  for (const at of indexes) wanted.delete(order[at]);
  throw notInFolder([...wanted][0]);
}

function gapOf(sequence: Sequence, to: Destination): number {
  const anchor = anchorOf(to);
  if (anchor !== undefined) return indexesOf(sequence, [anchor])[0] + Number('after' in to);
  return 'first' in to || 'keepFirst' in to ? 0 : sequence.order.length;
}

/** The sequence with the items of `block` together at the destination, in the order given. */
export function withMoved(sequence: Sequence, block: string[], to: Destination): Sequence {
  const { order } = sequence;
  const from = indexesOf(sequence, block);
  const isMoved = new Uint8Array(order.length);
  for (const at of from) isMoved[at] = 1;
  const stayingBefore = (gap: number): number => gap - from.filter((at) => at < gap).length;
  const staying = order.filter((_, at) => !isMoved[at]);
  const cut = stayingBefore(gapOf(sequence, to));
  const moved = { ...sequence, order: staying.slice(0, cut).concat([...new Set(block)], staying.slice(cut)) };

  const keepsLast = 'keepLast' in to;
  if (sequence.restAt === undefined) return keepsLast ? { ...moved, restAt: cut } : moved;
  const rest = stayingBefore(sequence.restAt);
  // Right at the marker, items stay on their side of it.
  const staysBehind = from[0] >= sequence.restAt;
  const isBehind = cut > rest || (cut === rest && !('keepFirst' in to) && (keepsLast || staysBehind));
  return { ...moved, restAt: isBehind ? rest : rest + from.length };
}
