// The window cannot read files. It loads images, audio and video from the main process, through `orderdir://` URLs.
import { isRaw, kindOf } from '../engine/kinds.ts';
import { extensionOf } from '../engine/names/split.ts';

export const SCHEME = 'orderdir';
export const APP_ORIGIN = `${SCHEME}://app`;
export const PREVIEW_ORIGIN = `${SCHEME}://preview`;

/** The MIME type for each file extension that Chromium can show or play without help. */
const MIME_TYPES = new Map(
  Object.entries({
    'image/jpeg': 'jpg jpeg jpe jfif mpo',
    'image/png': 'png',
    'image/gif': 'gif',
    'image/webp': 'webp',
    'image/avif': 'avif',
    'image/bmp': 'bmp',
    'image/x-icon': 'ico',
    'image/svg+xml': 'svg',
    'audio/mpeg': 'mp3',
    'audio/flac': 'flac',
    'audio/wav': 'wav',
    'audio/ogg': 'ogg oga opus',
    'audio/mp4': 'm4a m4b',
    'audio/aac': 'aac',
    'audio/webm': 'weba mka',
    'video/mp4': 'mp4 m4v mov 3gp',
    'video/webm': 'webm mkv',
  }).flatMap(([type, extensions]) => extensions.split(' ').map((extension) => [extension, type])),
);

export const previewMimeTypeOf = (name: string): string | undefined =>
  MIME_TYPES.get(extensionOf(name, false).toLowerCase());

export const isHeif = (name: string): boolean => /\.(hei[cf]|hif)$/i.test(name);

/**
 * Where a file's thumbnail comes from, or undefined if it can have none. `cover` is the cover art in an audio file.
 * The window may request the raw bytes of these files, to decode them itself.
 */
export function pictureSourceOf(name: string): 'picture' | 'raw' | 'cover' | 'pdf' | 'film' | undefined {
  const type = previewMimeTypeOf(name);
  if (type?.startsWith('image/') || /\.tiff?$/i.test(name) || isHeif(name)) return 'picture';
  if (type?.startsWith('video/')) return 'film';
  if (kindOf(name, false) === 'audio') return 'cover';
  if (isRaw(name)) return 'raw';
  return /\.pdf$/i.test(name) ? 'pdf' : undefined;
}

/** Changes a preview URL so that it returns the file's raw bytes, even if Chromium cannot show that type of file. */
export const rawBytesUrl = (url: string): string => `${url}&bytes`;

/** An image file that is larger than this gets no thumbnail or preview. */
export const MAX_PICTURE_BYTES = 64 * 2 ** 20;
/** The size limit for thumbnails and previews of TIFF, RAW and PDF files. */
export const MAX_DOCUMENT_BYTES = 256 * 2 ** 20;

/**
 * The URL that serves a file. The path is encoded as JSON, which preserves names that are not valid UTF-8. Pass a
 * different `stamp` when the file has changed, so that Chromium does not use its cached copy.
 */
export const previewUrl = (path: string, stamp: string): string =>
  `${PREVIEW_ORIGIN}/?${new URLSearchParams({ path: JSON.stringify(path), stamp })}`;

export const pathInPreviewUrl = (url: URL): unknown => JSON.parse(url.searchParams.get('path') ?? '');
