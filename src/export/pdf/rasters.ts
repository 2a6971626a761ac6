// Decodes pictures other than JPEG into RGBA pixels.

import { crc32 } from 'node:zlib';
import { imageSize } from 'image-size';
import { bufferOf, checkPixels, decodeHeif, type Raster } from '../../engine/pictures/decode.ts';
import { readerOf, tiffDirectories } from '../../engine/pictures/tiff-tags.ts';
import { message } from '../../messages/message.ts';
import { UnusableSource } from '../format.ts';

async function orientationIn(exif: Buffer): Promise<number | undefined> {
  const tiffStart = exif.indexOf('Exif\0\0') === 0 ? 6 : 0;
  const directories = await tiffDirectories(readerOf(exif.subarray(tiffStart)));
  return directories.at(0)?.orientation?.[0];
}

async function* decodeTiff(bytes: Buffer): AsyncGenerator<Raster> {
  yield* (await import('../../engine/pictures/tiff.ts')).decodeTiff(bytes);
}

async function* decodePng(bytes: Buffer): AsyncGenerator<Raster> {
  let orientation: number | undefined;
  // Verify the checksums of the image data here. The decoder does not, and would turn damaged parts black.
  for (let offset = 8, type = ''; type !== 'IEND'; offset += bytes.readUInt32BE(offset) + 12) {
    const end = offset + 8 + bytes.readUInt32BE(offset);
    type = bytes.toString('latin1', offset + 4, offset + 8);
    if (type === 'IDAT' && crc32(bytes.subarray(offset + 4, end)) !== bytes.readUInt32BE(end))
      throw new Error('The PNG has a wrong checksum.');
    if (type === 'eXIf') orientation = await orientationIn(bytes.subarray(offset + 8, end));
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
  // Most BMP files do not use the fourth byte of a pixel as alpha, so make every pixel opaque.
  for (let offset = 3; offset < data.length; offset += 4) data[offset] = 255;
  yield { width, height, data };
}

async function* decodeWebp(bytes: Buffer): AsyncGenerator<Raster> {
  if (bytes.subarray(0, 2 ** 12).includes('ANIM')) throw new UnusableSource(message('export.leftOut.animation'));
  const { width, height, data } = await (await import('./webp.ts')).decodeWebp(bufferOf(bytes));
  const exif = bytes.lastIndexOf('EXIF');
  yield { width, height, data, orientation: exif < 0 ? undefined : await orientationIn(bytes.subarray(exif + 8)) };
}

/** Each decoder, with a pattern for the first bytes of the files that it reads. */
const DECODERS: [RegExp, (bytes: Buffer) => AsyncGenerator<Raster>][] = [
  [/^\x89PNG/, decodePng],
  [/^(II[*+]|MM.[*+])/s, decodeTiff],
  [/^GIF8/, decodeGif],
  [/^BM/, decodeBmp],
  [/^RIFF....WEBP/s, decodeWebp],
  [/^....ftyp/s, decodeHeif],
];

/**
 * Decodes a picture file. If `isLossy` is true, the caller should store the pixels as JPEG, because lossless storage
 * would be many times larger than the original file.
 */
export function rastersOf(bytes: Buffer): { rasters: AsyncGenerator<Raster>; isLossy: boolean } {
  const start = bytes.toString('latin1', 0, 12);
  const [, decode] = DECODERS.find(([pattern]) => pattern.test(start)) ?? [];
  if (!decode) throw new Error('The file is not a picture of a known type.');
  // The TIFF and HEIF decoders check the size of each picture themselves.
  const { width = 1, height = 1 } = decode === decodeTiff || decode === decodeHeif ? {} : imageSize(bytes);
  checkPixels(width, height);
  const isLossy = decode === decodeHeif || (decode === decodeWebp && !bytes.includes('VP8L'));
  return { rasters: decode(bytes), isLossy };
}
