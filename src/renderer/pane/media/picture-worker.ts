// A web worker that decodes and scales pictures, so that the window stays responsive. It runs in the window's sandbox.

import { fallBackTo, logFirst } from '../../../engine/log.ts';
import { promoteThumbnail } from '../../../engine/pictures/heif.ts';
import { exifIn, jpegHeader, jpegsIn } from '../../../engine/pictures/jpeg.ts';
import { isTiff, readerOf, tiffDirectories } from '../../../engine/pictures/tiff-tags.ts';
import { sendLogEntries } from '../../../shared/log-channel.ts';
import { isHeif, MAX_DOCUMENT_BYTES, MAX_PICTURE_BYTES, rawBytesUrl } from '../../../shared/previews.ts';
import { logUncaughtErrors } from '../../app/uncaught-errors.ts';
import { type DecodedPicture, decode, decodeJpeg, fromRaster, scaleAndEncode } from './draw.ts';
import { fetchStart, fetchWhole } from './fetch-bytes.ts';

export interface PictureRequest {
  /**
   * Which picture to read from the file, or an already decoded bitmap. `embedded` is the thumbnail in a JPEG or HEIC.
   */
  source: 'picture' | 'raw' | 'cover' | 'embedded' | ImageBitmap;
  url: string;
  name: string;
  /** The maximum width and height of the result in pixels. */
  maxSide: number;
}

sendLogEntries();
logUncaughtErrors('the picture worker');

/** How much of a file's start is searched for EXIF data: 128 KiB. */
const EXIF_BYTES = 2 ** 17;
/**
 * How much of a RAW file is read first: 4 MiB. That part usually has a preview that is large enough for a thumbnail.
 */
const RAW_HEAD_BYTES = 2 ** 22;

async function readEmbeddedThumbnail({ url, name, maxSide }: PictureRequest): Promise<DecodedPicture | undefined> {
  if (isHeif(name)) {
    const file = await fetchWhole(url, MAX_PICTURE_BYTES);
    return promoteThumbnail(file) ? decode(file, maxSide) : undefined;
  }
  const head = await fetchStart(url, EXIF_BYTES);
  const tiff = exifIn(head)?.tiff ?? new Uint8Array();
  const directories = await tiffDirectories(readerOf(tiff));
  const directory = directories.find(({ thumbnailStart }) => thumbnailStart);
  const start = directory?.thumbnailStart?.[0];
  const length = directory?.thumbnailLength?.[0];
  if (start === undefined || length === undefined) return undefined;
  const bytes = tiff.subarray(start, start + length);
  if (!jpegHeader(bytes)) return undefined;
  return { ...(await decodeJpeg(bytes, maxSide)), orientation: directories[0].orientation?.[0] };
}

/**
 * The part of a RAW file that has its TIFF tags. Most RAW files are TIFFs, but Canon's CR3 has them in a "CMT1" box.
 */
function tiffPartOf(head: Uint8Array): Uint8Array {
  if (isTiff(head)) return head;
  const text = new TextDecoder('latin1').decode(head.subarray(0, EXIF_BYTES));
  return head.subarray(text.indexOf('CMT1') + 'CMT1'.length);
}

/** A RAW file contains JPEG previews. This decodes the smallest preview that is large enough, or else the largest. */
async function readRawPreview({ url, maxSide }: PictureRequest): Promise<DecodedPicture | undefined> {
  const previewsIn = (bytes: Uint8Array): { bytes: Uint8Array; pixels: number }[] =>
    [...jpegsIn(bytes)].sort((a, b) => a.pixels - b.pixels);
  const isLargeEnough = ({ pixels }: { pixels: number }): boolean => pixels >= maxSide ** 2 / 2;
  const head = await fetchStart(url, RAW_HEAD_BYTES);
  const isHeadEnough = head.length < RAW_HEAD_BYTES || previewsIn(head).some(isLargeEnough);
  const bytes = isHeadEnough ? head : await fetchWhole(url, MAX_DOCUMENT_BYTES);
  const previews = previewsIn(bytes);
  const preview = previews.find(isLargeEnough) ?? previews.at(-1);
  if (!preview) {
    const { decodeTiff } = await import('../../../engine/pictures/tiff.ts');
    return fromRaster(decodeTiff(bytes, true).next().value);
  }
  const decoded = await decodeJpeg(preview.bytes, maxSide);
  const directories = await tiffDirectories(readerOf(tiffPartOf(head)));
  return { ...decoded, orientation: directories.at(0)?.orientation?.[0] ?? decoded.orientation };
}

async function readAudioCover({ url, name, maxSide }: PictureRequest): Promise<DecodedPicture | undefined> {
  const { parseBuffer, parseWebStream, selectCover } = await import('music-metadata');
  const response = await fetch(rawBytesUrl(url));
  const file = { path: name, size: Number(response.headers.get('Content-Length')) };
  // These formats have their tags at the end. The stream parser cannot jump there, so we read the whole file.
  const readsWholeFile = /\.(ape|wv|mpc|dsf)$/i.test(name) && file.size <= MAX_DOCUMENT_BYTES;
  const body = response.body as ReadableStream;
  const { common } = await (readsWholeFile
    ? parseBuffer(new Uint8Array(await response.arrayBuffer()), file)
    : parseWebStream(body, file, { skipPostHeaders: true }).finally(() =>
        body.cancel().catch(fallBackTo(undefined, 'Closing an audio file')),
      ));
  const cover = selectCover(common.picture);
  return cover ? decode(new Uint8Array(cover.data), maxSide) : undefined;
}

async function readPicture({ url, name, maxSide }: PictureRequest): Promise<DecodedPicture> {
  const maxBytes = /\.tiff?$/i.test(name) ? MAX_DOCUMENT_BYTES : MAX_PICTURE_BYTES;
  return decode(await fetchWhole(url, maxBytes), maxSide);
}

const READERS = { picture: readPicture, raw: readRawPreview, cover: readAudioCover, embedded: readEmbeddedThumbnail };

async function makePicture(request: PictureRequest): Promise<Blob | undefined> {
  const { source, maxSide } = request;
  const decoded =
    typeof source === 'string'
      ? await READERS[source](request)
      : { image: source, width: source.width, height: source.height };
  return decoded && scaleAndEncode(decoded, maxSide);
}

self.onmessage = async ({ data }: MessageEvent<PictureRequest>): Promise<void> =>
  self.postMessage(await makePicture(data).catch((error) => logFirst('Decoding a picture', error)));
