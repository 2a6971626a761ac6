// Makes pictures of files, away from the window's thread. Like that, it runs inside the sandbox.

import { fallBackTo, logFirst } from '../../../engine/log.ts';
import { promoteThumbnail } from '../../../engine/pictures/heif.ts';
import { exifIn, jpegHeader, jpegsIn } from '../../../engine/pictures/jpeg.ts';
import { isTiff, readerOf, tiffDirectories } from '../../../engine/pictures/tiff-tags.ts';
import { sendLogEntries } from '../../../shared/log-channel.ts';
import { asBytes, isHeif, MAX_DOCUMENT_BYTES, MAX_PICTURE_BYTES } from '../../../shared/previews.ts';
import { logUncaughtErrors } from '../../app/uncaught-errors.ts';
import { type Decoded, decode, decodeJpeg, draw, fromRaster } from './draw.ts';
import { fetchStart, fetchWhole } from './fetch-bytes.ts';

export interface PictureOrder {
  /** `embedded` is the small picture in a JPEG's EXIF, or in a HEIC. */
  source: 'picture' | 'raw' | 'cover' | 'embedded' | ImageBitmap;
  address: string;
  name: string;
  /** The most pixels across or down. */
  side: number;
}

sendLogEntries();
logUncaughtErrors('the picture worker');

const EXIF_BYTES = 2 ** 17;
const RAW_HEAD_BYTES = 2 ** 22;

async function embedded({ address, name, side }: PictureOrder): Promise<Decoded | undefined> {
  if (isHeif(name)) {
    const whole = await fetchWhole(address, MAX_PICTURE_BYTES);
    return promoteThumbnail(whole) ? decode(whole, side) : undefined;
  }
  const head = await fetchStart(address, EXIF_BYTES);
  const { tiff = new Uint8Array() } = exifIn(head) ?? {};
  const directories = await tiffDirectories(readerOf(tiff));
  const { thumbnailStart: [start] = [], thumbnailLength: [length] = [] } =
    directories.find((each) => each.thumbnailStart) ?? {};
  const bytes = tiff.subarray(start, start + length);
  return jpegHeader(bytes) && { ...(await decodeJpeg(bytes, side)), orientation: directories[0].orientation?.[0] };
}

/** The smallest preview that is large enough, or else the largest. For a thumbnail, the file's start mostly has one. */
async function rawPreview({ address, side }: PictureOrder): Promise<Decoded | undefined> {
  const previewsIn = (bytes: Uint8Array): { bytes: Uint8Array; pixels: number }[] =>
    [...jpegsIn(bytes)].sort((a, b) => a.pixels - b.pixels);
  const isEnough = ({ pixels }: { pixels: number }): boolean => pixels >= side ** 2 / 2;
  const head = await fetchStart(address, RAW_HEAD_BYTES);
  const bytes =
    head.length < RAW_HEAD_BYTES || previewsIn(head).some(isEnough)
      ? head
      : await fetchWhole(address, MAX_DOCUMENT_BYTES);
  const previews = previewsIn(bytes);
  const preview = previews.find(isEnough) ?? previews.at(-1);
  if (!preview)
    return fromRaster((await import('../../../engine/pictures/tiff.ts')).decodeTiff(bytes, true).next().value);
  // A CR3 has its tags in a box, as a TIFF of their own.
  const tags = isTiff(head)
    ? head
    : head.subarray(new TextDecoder('latin1').decode(head.subarray(0, EXIF_BYTES)).indexOf('CMT1') + 4);
  const decoded = await decodeJpeg(preview.bytes, side);
  return {
    ...decoded,
    orientation: (await tiffDirectories(readerOf(tags))).at(0)?.orientation?.[0] ?? decoded.orientation,
  };
}

async function cover({ address, name, side }: PictureOrder): Promise<Decoded | undefined> {
  const { parseBuffer, parseWebStream, selectCover } = await import('music-metadata');
  const response = await fetch(asBytes(address));
  const file = { path: name, size: Number(response.headers.get('Content-Length')) };
  // These have their tags at the end, where a stream cannot look first.
  const isTaggedLast = /\.(ape|wv|mpc|dsf)$/i.test(name) && file.size <= MAX_DOCUMENT_BYTES;
  const body = response.body as ReadableStream;
  const { common } = await (isTaggedLast
    ? parseBuffer(new Uint8Array(await response.arrayBuffer()), file)
    : parseWebStream(body, file, { skipPostHeaders: true }).finally(() =>
        body.cancel().catch(fallBackTo(undefined, 'Ending the download of a recording')),
      ));
  const picture = selectCover(common.picture);
  return picture ? decode(new Uint8Array(picture.data), side) : undefined;
}

async function picture({ address, name, side }: PictureOrder): Promise<Decoded> {
  return decode(await fetchWhole(address, /\.tiff?$/i.test(name) ? MAX_DOCUMENT_BYTES : MAX_PICTURE_BYTES), side);
}

const SOURCES = { picture, raw: rawPreview, cover, embedded };

async function make(order: PictureOrder): Promise<Blob | undefined> {
  const { source, side } = order;
  const decoded =
    typeof source === 'string'
      ? await SOURCES[source](order)
      : { image: source, width: source.width, height: source.height };
  return decoded && draw(decoded, side);
}

self.onmessage = async ({ data }: MessageEvent<PictureOrder>): Promise<void> =>
  self.postMessage(await make(data).catch((error) => logFirst('Decoding a picture', error)));
