/** Ranks below this take one byte. */
export const ONE_BYTE = 0xa0;

/** Writes a rank from 1 to 2²¹ in one to three bytes that sort as the ranks do, and returns where they end. */
export function writeRank(bytes: Uint8Array, start: number, rank: number): number {
  let at = start;
  if (rank >= 0x4000) {
    bytes[at++] = 0xe0 + (rank >> 16);
    bytes[at++] = rank >> 8;
  } else if (rank >= ONE_BYTE) bytes[at++] = ONE_BYTE + (rank >> 8);
  bytes[at] = rank;
  return at + 1;
}

/**
 * Byte strings laid end to end, one for each item, whose byte order is about the order wanted.
 * No rank begins with a zero byte, so keys compare rightly when padded with zeros.
 */
export class ByteKeys {
  bytes: Uint8Array;
  readonly starts: Uint32Array;

  /** Memory that is never written to costs nothing, so `characters` is given ample room. */
  constructor(count: number, characters: number) {
    this.bytes = new Uint8Array(Math.min(characters * 3 + 8192, 2 ** 30));
    this.starts = new Uint32Array(count + 1);
  }

  /** The bytes, with `room` for the key at `index` and a word to spare. */
  roomFor(index: number, room: number): Uint8Array {
    const needed = this.starts[index] + room + 4;
    if (needed > this.bytes.length) {
      const grown = new Uint8Array(needed * 2);
      grown.set(this.bytes);
      this.bytes = grown;
    }
    return this.bytes;
  }

  /** Keys are written in the order of their indexes. */
  writeCodeUnits(index: number, text: string): void {
    const bytes = this.roomFor(index, text.length * 3);
    let end = this.starts[index];
    for (let at = 0; at < text.length; at++) end = writeRank(bytes, end, text.charCodeAt(at) + 1);
    this.starts[index + 1] = end;
  }
}
