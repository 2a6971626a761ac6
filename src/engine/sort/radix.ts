import { allIds } from '../listing.ts';

/** Byte strings laid end to end, one for each item, whose byte order is about the order wanted. */
export class ByteKeys {
  bytes: Uint8Array;
  readonly starts: Uint32Array;
  length = 0;

  /** Memory that is never written to costs nothing, so `characters` is given ample room. */
  constructor(count: number, characters: number) {
    this.bytes = new Uint8Array(Math.min(characters * 3 + 8192, 2 ** 30));
    this.starts = new Uint32Array(count + 1);
  }

  reserve(room: number): void {
    if (this.length + room <= this.bytes.length) return;
    const grown = new Uint8Array((this.length + room) * 2);
    grown.set(this.bytes);
    this.bytes = grown;
  }

  /** Appends a rank below 2²¹ in one to three bytes that sort as the ranks do. */
  pushRank(rank: number): void {
    const { bytes } = this;
    if (rank < 0xa0) {
      bytes[this.length++] = rank;
      return;
    }
    if (rank < 0x4000) bytes[this.length++] = 0xa0 + (rank >> 8);
    else {
      bytes[this.length++] = 0xe0 + (rank >> 16);
      bytes[this.length++] = rank >> 8;
    }
    bytes[this.length++] = rank;
  }

  pushCodeUnits(text: string): void {
    this.reserve(text.length * 3);
    for (let at = 0; at < text.length; at++) this.pushRank(text.charCodeAt(at));
  }

  endKey(index: number): void {
    this.starts[index + 1] = this.length;
  }
}

const SMALL_BUCKET = 16;

/** Orders the indexes of the keys by a most-significant-byte radix sort; `tieBreak` orders equal keys. */
export function radixSort({ bytes, starts }: ByteKeys, tieBreak: (a: number, b: number) => number): Uint32Array {
  const count = starts.length - 1;
  const order = allIds(count);
  const spare = new Uint32Array(count);
  const digits = new Uint16Array(count);
  const offsets = new Uint32Array(258);

  const compareFrom = (a: number, b: number, depth: number): number => {
    let atA = starts[a] + depth;
    let atB = starts[b] + depth;
    const endA = starts[a + 1];
    const endB = starts[b + 1];
    for (; atA < endA && atB < endB; atA++, atB++) if (bytes[atA] !== bytes[atB]) return bytes[atA] - bytes[atB];
    return endA - atA - (endB - atB) || tieBreak(a, b);
  };

  /** How far beyond `depth` the keys of a range all agree. */
  const sharedLength = (start: number, end: number, depth: number): number => {
    const first = starts[order[start]] + depth;
    let shared = starts[order[start] + 1] - first;
    for (let at = start + 1; at < end && shared > 0; at++) {
      const other = starts[order[at]] + depth;
      const limit = Math.min(shared, starts[order[at] + 1] - other);
      for (shared = 0; shared < limit && bytes[first + shared] === bytes[other + shared]; ) shared++;
    }
    return shared;
  };

  const pending = [0, count, 0];
  while (pending.length > 0) {
    let depth = pending.pop() as number;
    const end = pending.pop() as number;
    const start = pending.pop() as number;
    if (end - start > 2) depth += sharedLength(start, end, depth);
    if (end - start <= SMALL_BUCKET) {
      for (let next = start + 1; next < end; next++) {
        const index = order[next];
        let at = next;
        for (; at > start && compareFrom(order[at - 1], index, depth) > 0; at--) order[at] = order[at - 1];
        order[at] = index;
      }
      continue;
    }
    offsets.fill(0);
    for (let at = start; at < end; at++) {
      const position = starts[order[at]] + depth;
      digits[at] = position < starts[order[at] + 1] ? bytes[position] + 1 : 0;
      offsets[digits[at] + 1]++;
    }
    const ended = offsets[1];
    for (let digit = 1; digit <= 257; digit++) {
      const from = start + offsets[digit - 1];
      if (digit > 1 && offsets[digit] > 1) pending.push(from, from + offsets[digit], depth + 1);
      offsets[digit] += offsets[digit - 1];
    }
    for (let at = start; at < end; at++) spare[start + offsets[digits[at]]++] = order[at];
    for (let at = start; at < end; at++) order[at] = spare[at];
    if (ended > 1) order.subarray(start, start + ended).sort(tieBreak);
  }
  return order;
}

/** Stably orders `ids` by `values[id]`, with NaN last, by a radix sort on the numbers' bits. */
export function sortByNumbers(ids: Uint32Array, values: Float64Array): Uint32Array {
  const bits = new Uint32Array(Float64Array.from(values).buffer);
  for (let id = 0; id < values.length; id++) {
    const value = values[id];
    if (Number.isNaN(value)) bits.fill(0xffffffff, id * 2, id * 2 + 2);
    else if (value < 0) {
      bits[id * 2] = ~bits[id * 2];
      bits[id * 2 + 1] = ~bits[id * 2 + 1];
    } else bits[id * 2 + 1] |= 0x80000000;
  }
  const digits = new Uint16Array(bits.buffer);
  const offsets = new Uint32Array(0x10001);
  let from = ids;
  for (let place = 0; place < 4 && ids.length > 1; place++) {
    offsets.fill(0);
    for (let at = 0; at < from.length; at++) offsets[digits[from[at] * 4 + place] + 1]++;
    if (offsets[digits[from[0] * 4 + place] + 1] === from.length) continue;
    for (let digit = 1; digit < offsets.length; digit++) offsets[digit] += offsets[digit - 1];
    const to = new Uint32Array(from.length);
    for (let at = 0; at < from.length; at++) to[offsets[digits[from[at] * 4 + place]]++] = from[at];
    from = to;
  }
  return from;
}
