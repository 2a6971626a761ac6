/** A rank is a character's position in the sort order. Ranks below this value take one byte in a sort key. */
export const ONE_BYTE = 0xa0;

/**
 * Writes a character's position in the sort order (`rank`, 1 to 2²¹) as one to three bytes.
 * The bytes sort in the same order as the ranks. Returns the offset after the last byte.
 */
export function writeRank(bytes: Uint8Array, start: number, rank: number): number {
  let offset = start;
  if (rank >= 0x4000) {
    bytes[offset++] = 0xe0 + (rank >> 16);
    bytes[offset++] = rank >> 8;
  } else if (rank >= ONE_BYTE) bytes[offset++] = ONE_BYTE + (rank >> 8);
  bytes[offset] = rank;
  return offset + 1;
}

/**
 * One sort key for each item, all stored in one byte array. Key n goes from `starts[n]` to `starts[n + 1]`.
 * No character's bytes begin with zero, so padding a key with zeros does not change its order.
 */
export class ByteKeys {
  bytes: Uint8Array;
  readonly starts: Uint32Array;

  /**
   * Reserves plenty of bytes for the total number of `characters`.
   * The system commits memory only when it is written to.
   */
  constructor(count: number, characters: number) {
    this.bytes = new Uint8Array(Math.min(characters * 3 + 8192, 2 ** 30));
    this.starts = new Uint32Array(count + 1);
  }

  /**
   * Returns the byte array, grown if needed to fit `room` bytes for the key at `index`, plus 4 because keys are read 4
   * bytes at a time.
   */
  roomFor(index: number, room: number): Uint8Array {
    const needed = this.starts[index] + room + 4;
    if (needed > this.bytes.length) {
      const grown = new Uint8Array(needed * 2);
      grown.set(this.bytes);
      this.bytes = grown;
    }
    return this.bytes;
  }

  /** Writes a key that sorts by the code units of `text`. Keys must be written in the order of their indexes. */
  writeCodeUnits(index: number, text: string): void {
    const bytes = this.roomFor(index, text.length * 3);
    let end = this.starts[index];
    for (let offset = 0; offset < text.length; offset++) end = writeRank(bytes, end, text.charCodeAt(offset) + 1);
    this.starts[index + 1] = end;
  }
}
