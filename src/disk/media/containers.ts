// Reads the headers of audio and video formats for which the tag libraries return no values or wrong values.

import type { Media } from '../../engine/listing.ts';
import { logFirst } from '../../engine/log.ts';
import { type MediaFile, mergeMedia } from './media-file.ts';
import { parseTime, parseVideoTime } from './values.ts';

const HEAD_BYTES = 2 ** 16;
const TAIL_BYTES = 2 ** 18;

type HeaderReader = (head: Buffer, source: MediaFile) => Media | Promise<Media>;

/** Returns the bytes after the first occurrence of `name`. The result is empty if `name` does not occur. */
function bytesAfter(bytes: Buffer, name: string): Buffer {
  const offset = bytes.indexOf(name, 0, 'latin1');
  return bytes.subarray(offset < 0 ? bytes.length : offset + name.length);
}

/** Whether an AVI file is shorter than its header says, for example after an interrupted recording or download. */
const isTruncatedAvi = (head: Buffer, size: number): boolean =>
  head.toString('latin1', 8, 12) === 'AVI ' && head.readUInt32LE(4) > size;

const readTruncatedAvi: HeaderReader = (head, { size }) => {
  if (!isTruncatedAvi(head, size)) return {};
  const [microseconds, frames, width, height] = [4, 20, 36, 40].map((offset) =>
    bytesAfter(head, 'avih').readUInt32LE(offset),
  );
  const taken = parseVideoTime(bytesAfter(head, 'IDIT').toString('latin1', 4, 28).replaceAll('/', '-'));
  return { duration: (microseconds * frames) / 1e6 || undefined, width, height, taken };
};

const readFlash: HeaderReader = (head) => {
  const numberOf = (name: string): number | undefined => {
    const value = bytesAfter(head, `\0${String.fromCharCode(name.length)}${name}\0`);
    return (value.length >= 8 && value.readDoubleBE()) || undefined;
  };
  return { duration: numberOf('duration'), width: numberOf('width'), height: numberOf('height') };
};

const readCoreAudio: HeaderReader = (head, { size }) => {
  const format = bytesAfter(head, 'desc');
  const sampleRate = format.readDoubleBE(8);
  const bytesPerPacket = format.readUInt32BE(24);
  const framesPerPacket = format.readUInt32BE(28);
  // If packets vary in size, the packet table holds the total number of frames.
  if (bytesPerPacket === 0) return { duration: Number(bytesAfter(head, 'pakt').readBigInt64BE(16)) / sampleRate };
  // The data size is −1 if the recording was interrupted. The size of the file is then used instead.
  const declaredBytes = Number(bytesAfter(head, 'data').readBigInt64BE());
  const audioBytes = declaredBytes < 0 ? size : declaredBytes - 4;
  return { duration: (Math.floor(audioBytes / bytesPerPacket) * framesPerPacket) / sampleRate };
};

/** The keys are the encoding numbers in the header of a Sun `.au` file. */
const SUN_BYTES_PER_SAMPLE: Record<number, number> = { 1: 1, 2: 1, 3: 2, 4: 3, 5: 4, 6: 4, 7: 8, 27: 1 };

const readSunAudio: HeaderReader = (head, { size }) => {
  const [start, declaredBytes, encoding, rate, channels] = [4, 8, 12, 16, 20].map((offset) =>
    head.readUInt32BE(offset),
  );
  return { duration: Math.min(declaredBytes, size - start) / SUN_BYTES_PER_SAMPLE[encoding] / channels / rate };
};

/**
 * Computes the duration of an Ogg Theora video from its last page. That page's position field holds two counts: the
 * frames up to the last key frame in its high bits, and the frames after it in its low bits.
 */
const readTheora: HeaderReader = async (head, { size, read }) => {
  const offset = head.indexOf('\x80theora', 0, 'latin1');
  if (offset < 0) return {};
  const stream = head.readUInt32LE(head.lastIndexOf('OggS', offset) + 14);
  const shift = BigInt((head.readUInt16BE(offset + 40) >> 5) & 31);
  const tail = await read(Math.max(0, size - TAIL_BYTES), TAIL_BYTES);
  for (let page = tail.lastIndexOf('OggS', -27); page > 0; page = tail.lastIndexOf('OggS', page - 1)) {
    const position = tail.readBigInt64LE(page + 6);
    if (tail.readUInt32LE(page + 14) !== stream || position < 0) continue;
    const frames = Number((position >> shift) + (position & ((1n << shift) - 1n)));
    return { duration: (frames * head.readUInt32BE(offset + 26)) / head.readUInt32BE(offset + 22) || undefined };
  }
  return {};
};

/** Reads the recording time that an AVCHD camcorder writes into the first frame, as binary-coded decimal digits. */
const readCamcorder: HeaderReader = (head) => {
  const hex = bytesAfter(head, 'MDPM').toString('hex', 1, 16).replaceAll('000003', '0000');
  const [, flags, year, month, day, ...time] = /^18(..)(\d{4})(\d\d)19(\d\d)(\d\d)(\d\d)(\d\d)/.exec(hex) ?? [];
  const bits = Number.parseInt(flags, 16);
  const zone = `${bits & 32 ? '-' : '+'}${String((bits >> 1) & 15).padStart(2, '0')}:${bits & 1 ? '30' : '00'}`;
  return { taken: parseTime(`${year}-${month}-${day} ${time.join(':')}`, bits === 255 ? '' : zone) };
};

const READERS: [signature: RegExp, read: HeaderReader][] = [
  [/^RIFF/, readTruncatedAvi],
  [/^FLV/, readFlash],
  [/^caff/, readCoreAudio],
  [/^\.snd/, readSunAudio],
  [/^OggS/, readTheora],
  [/^.{4}G/s, readCamcorder],
];

/**
 * Reads a file's header, if its format is in `READERS`. `lacksIndex` is true for a truncated AVI that lost its index.
 */
export async function readContainer(source: MediaFile): Promise<{ media: Media; lacksIndex: boolean }> {
  try {
    const head = await source.read(0, HEAD_BYTES);
    const [, read] = READERS.find(([signature]) => signature.test(head.toString('latin1', 0, 8))) ?? [];
    const lacksIndex = isTruncatedAvi(head, source.size) && head.includes('indx');
    return { media: mergeMedia((await read?.(head, source)) ?? {}), lacksIndex };
  } catch (error) {
    logFirst('Reading a video’s header', error);
    return { media: {}, lacksIndex: false };
  }
}
