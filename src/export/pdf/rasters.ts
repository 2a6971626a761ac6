// The pixels of the pictures that are not JPEG.

import { crc32 } from 'node:zlib';
import { imageSize } from 'image-size';
import { bufferOf, checkPixels, decodeHeif, type Raster, Unsupported } from '../../engine/pictures/decode.ts';
import { readerOf, tiffDirectories } from '../../engine/pictures/tiff-tags.ts';

const orientationIn = async (exif: Buffer): Promise<number | undefined> =>
  (await tiffDirectories(readerOf(exif.subarray(exif.indexOf('Exif\0\0') === 0 ? 6 : 0)))).at(0)?.orientation?.[0];

async function* decodeTiff(bytes: Buffer): AsyncGenerator<Raster> {
  yield* (await import('../../engine/pictures/tiff.ts')).decodeTiff(bytes);
}

async function* decodePng(bytes: Buffer): AsyncGenerator<Raster> {
  let orientation: number | undefined;
  // The decoder checks nothing, and would make part of a damaged picture black.
  for (let at = 8, type = ''; type !== 'IEND'; at += bytes.readUInt32BE(at) + 12) {
    const end = at + 8 + bytes.readUInt32BE(at);
    type = bytes.toString('latin1', at + 4, at + 8);
    if (type === 'IDAT' && crc32(bytes.subarray(at + 4, end)) !== bytes.readUInt32BE(end))
      throw new Error('Its checksum is wrong.');
    if (type === 'eXIf') orientation = await orientationIn(bytes.subarray(at + 8, end));
  }
  const { decode, toRGBA8 } = await import('@cantoo/pdf-lib/upng');
  const image = decode(bufferOf(bytes));
  yield { width: image.width, height: image.height, orientation, data: new Uint8Array(toRGBA8(image)[0]) };
}

async function* decodeGif(bytes: Buffer): AsyncGenerator<Raster> {
  const reader = new (await import('omggif')).default.GifReader(bytes);
  const { width, height } = reader;
  const data = new Uint8Array(width * height * 4);
  reader.decodeAndBlitFrameRGBA(0, data);
  yield { width, height, data };
}

async function* decodeBmp(bytes: Buffer): AsyncGenerator<Raster> {
  const { width, height, data } = (await import('bmp-ts')).decode(bytes, { toRGBA: true });
  // Few of these files mean anything by their fourth byte.
  for (let at = 3; at < data.length; at += 4) data[at] = 255;
  yield { width, height, data };
}

async function* decodeWebp(bytes: Buffer): AsyncGenerator<Raster> {
  if (bytes.subarray(0, 2 ** 12).includes('ANIM')) throw new Unsupported('it is an animation');
  const { width, height, data } = await (await import('./webp.ts')).decodeWebp(bufferOf(bytes));
  const exif = bytes.lastIndexOf('EXIF');
  yield { width, height, data, orientation: exif < 0 ? undefined : await orientationIn(bytes.subarray(exif + 8)) };
}

/** By how a file starts. */
const DECODERS: [RegExp, (bytes: Buffer) => AsyncGenerator<Raster>][] = [
  [/^\x89PNG/, decodePng],
  [/^(II[*+]|MM.[*+])/s, decodeTiff],
  [/^GIF8/, decodeGif],
  [/^BM/, decodeBmp],
  [/^RIFF....WEBP/s, decodeWebp],
  [/^....ftyp/s, decodeHeif],
];

/** A picture that `isLossy` would be many times larger if it were stored exactly. */
export function rastersOf(bytes: Buffer): { rasters: AsyncGenerator<Raster>; isLossy: boolean } {
  const start = bytes.toString('latin1', 0, 12);
  const [, decode] = DECODERS.find(([pattern]) => pattern.test(start)) ?? [];
  if (!decode) throw new Error('It is no picture.');
  // The other two check each page themselves.
  const { width = 1, height = 1 } = decode === decodeTiff || decode === decodeHeif ? {} : imageSize(bytes);
  checkPixels(width, height);
  const isLossy = decode === decodeHeif || (decode === decodeWebp && !bytes.includes('VP8L'));
  return { rasters: decode(bytes), isLossy };
}
