// What some containers state plainly, and the libraries miss or get wrong.

import type { Media } from '../../engine/listing.ts';
import { logFirst } from '../../engine/log.ts';
import { merged, type Source } from './source.ts';
import { filmTimeOf, timeOf } from './values.ts';

const HEAD_BYTES = 2 ** 16;
const TAIL_BYTES = 2 ** 18;

type Reader = (head: Buffer, source: Source) => Media | Promise<Media>;

/** The bytes that follow a name, and none if it is not there. */
function after(bytes: Buffer, name: string): Buffer {
  const at = bytes.indexOf(name, 0, 'latin1');
  return bytes.subarray(at < 0 ? bytes.length : at + name.length);
}

/** As when a recording or a download was broken off. */
const isCutAvi = (head: Buffer, size: number): boolean =>
  head.toString('latin1', 8, 12) === 'AVI ' && head.readUInt32LE(4) > size;

const readCutAvi: Reader = (head, { size }) => {
  if (!isCutAvi(head, size)) return {};
  const [microseconds, frames, width, height] = [4, 20, 36, 40].map((at) => after(head, 'avih').readUInt32LE(at));
  const taken = filmTimeOf(after(head, 'IDIT').toString('latin1', 4, 28).replaceAll('/', '-'));
  return { duration: (microseconds * frames) / 1e6 || undefined, width, height, taken };
};

const readFlash: Reader = (head) => {
  const numberOf = (name: string): number | undefined => {
    const value = after(head, `\0${String.fromCharCode(name.length)}${name}\0`);
    return (value.length >= 8 && value.readDoubleBE()) || undefined;
  };
  return { duration: numberOf('duration'), width: numberOf('width'), height: numberOf('height') };
};

const readCoreAudio: Reader = (head, { size }) => {
  const [format, packets] = [after(head, 'desc'), after(head, 'pakt')];
  const [rate, bytes, frames] = [format.readDoubleBE(8), format.readUInt32BE(24), format.readUInt32BE(28)];
  if (bytes === 0) return { duration: Number(packets.readBigInt64BE(16)) / rate };
  // A recorder that was stopped leaves −1.
  const stated = Number(after(head, 'data').readBigInt64BE());
  return { duration: (Math.floor((stated < 0 ? size : stated - 4) / bytes) * frames) / rate };
};

/** By Sun's number for an encoding. */
const SAMPLE_BYTES: Record<number, number> = { 1: 1, 2: 1, 3: 2, 4: 3, 5: 4, 6: 4, 7: 8, 27: 1 };

const readSunAudio: Reader = (head, { size }) => {
  const [start, stated, encoding, rate, channels] = [4, 8, 12, 16, 20].map((at) => head.readUInt32BE(at));
  return { duration: Math.min(stated, size - start) / SAMPLE_BYTES[encoding] / channels / rate };
};

/** The film's last page counts its frames: those up to the last key frame, and those since. */
const readTheora: Reader = async (head, { size, read }) => {
  const at = head.indexOf('\x80theora', 0, 'latin1');
  if (at < 0) return {};
  const stream = head.readUInt32LE(head.lastIndexOf('OggS', at) + 14);
  const shift = BigInt((head.readUInt16BE(at + 40) >> 5) & 31);
  const tail = await read(Math.max(0, size - TAIL_BYTES), TAIL_BYTES);
  for (let page = tail.lastIndexOf('OggS', -27); page > 0; page = tail.lastIndexOf('OggS', page - 1)) {
    const position = tail.readBigInt64LE(page + 6);
    if (tail.readUInt32LE(page + 14) !== stream || position < 0) continue;
    const frames = Number((position >> shift) + (position & ((1n << shift) - 1n)));
    return { duration: (frames * head.readUInt32BE(at + 26)) / head.readUInt32BE(at + 22) || undefined };
  }
  return {};
};

/** An AVCHD camcorder writes its clock into the first frame, in decimal digits of four bits. */
const readCamcorder: Reader = (head) => {
  const hex = after(head, 'MDPM').toString('hex', 1, 16).replaceAll('000003', '0000');
  const [, flags, year, month, day, ...time] = /^18(..)(\d{4})(\d\d)19(\d\d)(\d\d)(\d\d)(\d\d)/.exec(hex) ?? [];
  const bits = Number.parseInt(flags, 16);
  const zone = `${bits & 32 ? '-' : '+'}${String((bits >> 1) & 15).padStart(2, '0')}:${bits & 1 ? '30' : '00'}`;
  return { taken: timeOf(`${year}-${month}-${day} ${time.join(':')}`, bits === 255 ? '' : zone) };
};

const READERS: [signature: RegExp, read: Reader][] = [
  [/^RIFF/, readCutAvi],
  [/^FLV/, readFlash],
  [/^caff/, readCoreAudio],
  [/^\.snd/, readSunAudio],
  [/^OggS/, readTheora],
  [/^.{4}G/s, readCamcorder],
];

export async function readContainer(source: Source): Promise<{ media: Media; lacksIndex: boolean }> {
  try {
    const head = await source.read(0, HEAD_BYTES);
    const [, read] = READERS.find(([signature]) => signature.test(head.toString('latin1', 0, 8))) ?? [];
    const lacksIndex = isCutAvi(head, source.size) && head.includes('indx');
    return { media: merged((await read?.(head, source)) ?? {}), lacksIndex };
  } catch (error) {
    logFirst('Reading a film’s header', error);
    return { media: {}, lacksIndex: false };
  }
}
