import { extensionOf } from '../engine/names/split.ts';

export const SCHEME = 'orderdir';
export const APP_ORIGIN = `${SCHEME}://app`;
export const PREVIEW_ORIGIN = `${SCHEME}://preview`;

/** All that is ever served of a user's files, by extension: what the browser engine shows or plays. */
const TYPES = new Map(
  Object.entries({
    'image/jpeg': 'jpg jpeg',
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
    'video/mp4': 'mp4 m4v mov',
    'video/webm': 'webm mkv',
  }).flatMap(([type, extensions]) => extensions.split(' ').map((extension) => [extension, type])),
);

export const previewTypeOf = (name: string): string | undefined => TYPES.get(extensionOf(name, false).toLowerCase());

/** JSON carries the bytes of a name that is not UTF-8, and `stamp` makes a changed file another address. */
export const previewAddress = (path: string, stamp: string): string =>
  `${PREVIEW_ORIGIN}/?${new URLSearchParams({ path: JSON.stringify(path), stamp })}`;

export const pathInAddress = (address: URL): unknown => JSON.parse(address.searchParams.get('path') ?? '');
