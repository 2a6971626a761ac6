import { isRaw, kindOf } from '../engine/kinds.ts';
import { extensionOf } from '../engine/names/split.ts';

export const SCHEME = 'orderdir';
export const APP_ORIGIN = `${SCHEME}://app`;
export const PREVIEW_ORIGIN = `${SCHEME}://preview`;

/** By extension, what the browser engine shows or plays by itself. */
const TYPES = new Map(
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

export const previewTypeOf = (name: string): string | undefined => TYPES.get(extensionOf(name, false).toLowerCase());

export const isHeif = (name: string): boolean => /\.(hei[cf]|hif)$/i.test(name);

/** How a picture of a file is made, if one can be. These are served as bytes too, for the window's own decoders. */
export function pictureSourceOf(name: string): 'picture' | 'raw' | 'cover' | 'pdf' | 'film' | undefined {
  const type = previewTypeOf(name);
  if (type?.startsWith('image/') || /\.tiff?$/i.test(name) || isHeif(name)) return 'picture';
  if (type?.startsWith('video/')) return 'film';
  if (kindOf(name, false) === 'audio') return 'cover';
  return isRaw(name) ? 'raw' : /\.pdf$/i.test(name) ? 'pdf' : undefined;
}

export const asBytes = (address: string): string => `${address}&bytes`;

/** What is larger gets no picture. TIFFs, RAW files and PDFs count as documents. */
export const MAX_PICTURE_BYTES = 64 * 2 ** 20;
export const MAX_DOCUMENT_BYTES = 256 * 2 ** 20;

/** JSON carries the bytes of a name that is not UTF-8, and `stamp` makes a changed file another address. */
export const previewAddress = (path: string, stamp: string): string =>
  `${PREVIEW_ORIGIN}/?${new URLSearchParams({ path: JSON.stringify(path), stamp })}`;

export const pathInAddress = (address: URL): unknown => JSON.parse(address.searchParams.get('path') ?? '');
