import { allIds } from '../listing.ts';
import type { ByteKeys } from './byte-keys.ts';

const WORD_BYTES = 4;
const MAX_INSERTION_SORT_SIZE = 32;

/**
 * A radix sort that starts at the first byte of the keys. The next four bytes of each key (a "word") are copied into
 * `words` and moved together with the key's index. The keys, which are far apart in memory, are then read only once for
 * every four bytes.
 */
class RadixSorter {
  readonly order: Uint32Array;
  private readonly words: Int32Array;
  private readonly spareOrder: Uint32Array;
  private readonly spareWords: Int32Array;
  private readonly offsets = new Int32Array(256);
  private readonly view: DataView;
  private readonly starts: Uint32Array;
  private readonly tieBreak: (a: number, b: number) => number;
  /**
   * The ranges that still have to be sorted, as triples of start, end and depth. The keys in a range are equal in their
   * first `depth` bytes.
   */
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

  /** Copies the four bytes at `depth` of each key into `words`. A key that ends earlier is padded with zeros. */
  private loadWords(start: number, end: number, depth: number): void {
    const { order, words, starts, view } = this;
    for (let position = start; position < end; position++) {
      const from = starts[order[position]] + depth;
      const left = starts[order[position] + 1] - from;
      if (left >= WORD_BYTES) words[position] = view.getInt32(from);
      else words[position] = left > 0 ? view.getInt32(from) & ~(-1 >>> (left * 8)) : 0;
    }
  }

  private sortWords(start: number, end: number, depth: number): void {
    if (end - start <= MAX_INSERTION_SORT_SIZE) {
      this.insertionSort(start, end, depth);
      return;
    }
    const { words } = this;
    let differingBits = 0;
    for (let position = start + 1; position < end; position++) differingBits |= words[position] ^ words[start];
    if (differingBits === 0) {
      this.pending.push(start, end, this.sharedDepth(start, end, depth + WORD_BYTES));
      return;
    }
    // Sort by the 8 bits that start at the highest bit in which the words differ.
    const shift = Math.max(0, 24 - Math.clz32(differingBits));
    this.distribute(start, end, shift);
    for (let from = start, to = start + 1; from < end; from = to++) {
      while (to < end && (words[to] ^ words[from]) >>> shift === 0) to++;
      if (to - from > 1) this.sortWords(from, to, depth);
    }
  }

  /**
   * Returns the length of the prefix that all keys from `start` to `end` share, in steps of four bytes.
   * The keys are known to share their first `depth` bytes.
   */
  private sharedDepth(start: number, end: number, depth: number): number {
    const { order, starts, view } = this;
    const first = starts[order[start]];
    let shared = starts[order[start] + 1] - first;
    for (let position = start + 1; position < end && shared > depth; position++) {
      const other = starts[order[position]];
      const limit = Math.min(shared, starts[order[position] + 1] - other) - WORD_BYTES;
      shared = depth;
      while (shared <= limit && view.getInt32(first + shared) === view.getInt32(other + shared)) shared += WORD_BYTES;
    }
    return Math.max(shared, depth);
  }

  /** A counting sort of the range, by the 8 bits of each word that start at bit `shift`. */
  private distribute(start: number, end: number, shift: number): void {
    const { order, words, spareOrder, spareWords, offsets } = this;
    offsets.fill(0);
    for (let position = start; position < end; position++) {
      offsets[(words[position] >>> shift) & 0xff]++;
      spareOrder[position] = order[position];
      spareWords[position] = words[position];
    }
    for (let digit = 0, next = start; digit < offsets.length; digit++) {
      const size = offsets[digit];
      offsets[digit] = next;
      next += size;
    }
    for (let position = start; position < end; position++) {
      const to = offsets[(spareWords[position] >>> shift) & 0xff]++;
      order[to] = spareOrder[position];
      words[to] = spareWords[position];
    }
  }

  private insertionSort(start: number, end: number, depth: number): void {
    const { order, words } = this;
    for (let next = start + 1; next < end; next++) {
      const index = order[next];
      const word = words[next];
      let position = next;
      for (; position > start && words[position - 1] >>> 0 > word >>> 0; position--) {
        order[position] = order[position - 1];
        words[position] = words[position - 1];
      }
      order[position] = index;
      words[position] = word;
    }
    for (let from = start, to = start + 1; from < end; from = to++) {
      while (to < end && words[to] === words[from]) to++;
      if (to - from > 1) this.pending.push(from, to, depth + WORD_BYTES);
    }
  }
}

/** Returns the indexes of the keys in sorted order. `tieBreak` compares two indexes whose keys are equal. */
export function radixSort(keys: ByteKeys, tieBreak: (a: number, b: number) => number): Uint32Array {
  const sorter = new RadixSorter(keys, tieBreak);
  sorter.run();
  return sorter.order;
}
