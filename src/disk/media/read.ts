import type { FileHandle } from 'node:fs/promises';
import { basename } from 'node:path';
import { kindOf } from '../../engine/kinds.ts';
import type { Media } from '../../engine/listing.ts';
import { openRegularFile } from '../regular-file.ts';

const isValue = (value: unknown): boolean =>
  typeof value === 'number' ? Number.isFinite(value) : typeof value === 'string' && value !== '';

async function readerFor(path: string): Promise<(file: FileHandle, size: number, path: string) => Promise<Media>> {
  if (kindOf(basename(path), false) === 'Image') return (await import('./picture.ts')).readPicture;
  if (/\.(mp4|m4v|mov)$/i.test(path)) return (await import('./film.ts')).readFilm;
  return (await import('./recording.ts')).readRecording;
}

/** Reads the headers and tags of a picture, a track or a film. A damaged file has no values. */
export async function readMedia(path: string): Promise<Media> {
  const read = await readerFor(path);
  try {
    const { file, size } = await openRegularFile(path);
    const media = await read(file, size, path).finally(() => file.close());
    return Object.fromEntries(Object.entries(media).filter(([, value]) => isValue(value)));
  } catch {
    return {};
  }
}
