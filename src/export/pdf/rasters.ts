// The pixels of the pictures that are not JPEG.
import { imageSize } from 'image-size';
import { bufferOf, decodeHeif, decodeTiff, MAX_PIXELS, type Raster } from '../../engine/pictures/decode.ts';
import { Unusable } from '../format.ts';

async function* decodePng(bytes: Buffer): AsyncGenerator<Raster> {
  if (!bytes.includes('IEND')) throw new Error('It is cut short.');
  const { decode, toRGBA8 } = await import('@cantoo/pdf-lib/upng');
  const image = decode(bufferOf(bytes));
  yield { width: image.width, height: image.height, data: new Uint8Array(toRGBA8(image)[0]) };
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
  yield await (await import('./webp.ts')).decodeWebp(bufferOf(bytes));
}

/** By how a file starts. */
const DECODERS: [RegExp, (bytes: Buffer) => AsyncGenerator<Raster>][] = [
  [/^\x89PNG/, decodePng],
  [/^(II\*|MM.\*)/s, decodeTiff],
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
  const { width = 0, height = 0 } = decode === decodeTiff || decode === decodeHeif ? {} : imageSize(bytes);
  if (width * height > MAX_PIXELS) throw new Unusable('it has more than 120 megapixels');
  const isLossy = decode === decodeHeif || (decode === decodeWebp && !bytes.includes('VP8L'));
  return { rasters: decode(bytes), isLossy };
}
