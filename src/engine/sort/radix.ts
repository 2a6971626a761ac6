import { allIds } from '../listing.ts';
import type { ByteKeys } from './byte-keys.ts';

const WORD = 4;
const SMALL_RANGE = 32;

/**
 * A most-significant-byte radix sort. Four bytes of each key travel with its index, so that the keys themselves,
 * which lie far apart in memory, are visited once for every four passes.
 */
class Sorter {
  readonly order: Uint32Array;
  private readonly words: Int32Array;
  private readonly spareOrder: Uint32Array;
  private readonly spareWords: Int32Array;
  private readonly offsets = new Int32Array(256);
  private readonly view: DataView;
  private readonly starts: Uint32Array;
  private readonly tieBreak: (a: number, b: number) => number;
  /** Start, end and depth of the ranges whose keys agree up to that depth. */
  private readonly pending: number[];

  constructor({ bytes, starts }: ByteKeys, tieBreak: (a: number, b: number) => number) {
    const count = starts.length - 1;
    this.order = allIds(count);
    this.words = new Int32Array(count);
    this.spareOrder = new Uint32Array(count);
    this.spareWords = new Int32Array(count);
    this.view = new DataView(bytes.buffer);
    this.starts = starts;
    this.tieBreak = tieBreak;
    this.pending = count > 1 ? [0, count, 0] : [];
  }

  run(): void {
    const { pending, order, starts } = this;
    while (pending.length > 0) {
      const depth = pending.pop() as number;
      const end = pending.pop() as number;
      const start = pending.pop() as number;
      if (starts[order[start] + 1] - starts[order[start]] < depth) this.breakTies(start, end);
      else {
        this.loadWords(start, end, depth);
        this.sortWords(start, end, depth);
      }
    }
  }

  private breakTies(start: number, end: number): void {
    const { order } = this;
    if (end - start > 2) order.subarray(start, end).sort(this.tieBreak);
    else if (this.tieBreak(order[start], order[start + 1]) > 0) order.subarray(start, end).reverse();
  }

  private loadWords(start: number, end: number, depth: number): void {
    const { order, words, starts, view } = this;
    for (let at = start; at < end; at++) {
      const from = starts[order[at]] + depth;
      const left = starts[order[at] + 1] - from;
      words[at] = left >= WORD ? view.getInt32(from) : left > 0 ? view.getInt32(from) & ~(-1 >>> (left * 8)) : 0;
    }
  }

  private sortWords(start: number, end: number, depth: number): void {
    if (end - start <= SMALL_RANGE) {
      this.insertWords(start, end, depth);
      return;
    }
    const { words } = this;
    let varying = 0;
    for (let at = start + 1; at < end; at++) varying |= words[at] ^ words[start];
    if (varying === 0) {
      this.pending.push(start, end, this.sharedDepth(start, end, depth + WORD));
      return;
    }
    const shift = Math.max(0, 24 - Math.clz32(varying));
    this.distribute(start, end, shift);
    for (let from = start, to = start + 1; from < end; from = to++) {
      while (to < end && (words[to] ^ words[from]) >>> shift === 0) to++;
      if (to - from > 1) this.sortWords(from, to, depth);
    }
  }

  /** How far the keys of a range all agree, given that they do up to `depth`. */
  private sharedDepth(start: number, end: number, depth: number): number {
    const { order, starts, view } = this;
    const first = starts[order[start]];
    let shared = starts[order[start] + 1] - first;
    for (let at = start + 1; at < end && shared > depth; at++) {
      const other = starts[order[at]];
      const limit = Math.min(shared, starts[order[at] + 1] - other) - WORD;
      shared = depth;
      while (shared <= limit && view.getInt32(first + shared) === view.getInt32(other + shared)) shared += WORD;
    }
    return Math.max(shared, depth);
  }

  private distribute(start: number, end: number, shift: number): void {
    const { order, words, spareOrder, spareWords, offsets } = this;
    offsets.fill(0);
    for (let at = start; at < end; at++) {
      offsets[(words[at] >>> shift) & 0xff]++;
      spareOrder[at] = order[at];
      spareWords[at] = words[at];
    }
    for (let digit = 0, next = start; digit < offsets.length; digit++) {
      const size = offsets[digit];
      offsets[digit] = next;
      next += size;
    }
    for (let at = start; at < end; at++) {
      const to = offsets[(spareWords[at] >>> shift) & 0xff]++;
      order[to] = spareOrder[at];
      words[to] = spareWords[at];
    }
  }

  private insertWords(start: number, end: number, depth: number): void {
    const { order, words } = this;
    for (let next = start + 1; next < end; next++) {
      const index = order[next];
      const word = words[next];
      let at = next;
      for (; at > start && words[at - 1] >>> 0 > word >>> 0; at--) {
        order[at] = order[at - 1];
        words[at] = words[at - 1];
      }
      order[at] = index;
      words[at] = word;
    }
    for (let from = start, to = start + 1; from < end; from = to++) {
      while (to < end && words[to] === words[from]) to++;
      if (to - from > 1) this.pending.push(from, to, depth + WORD);
    }
  }
}

/** Orders the indexes of the keys; `tieBreak` orders equal keys. */
export function radixSort(keys: ByteKeys, tieBreak: (a: number, b: number) => number): Uint32Array {
  const sorter = new Sorter(keys, tieBreak);
  sorter.run();
  return sorter.order;
}
