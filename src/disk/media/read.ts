import { basename } from 'node:path';
import { kindOf } from '../../engine/kinds.ts';
import type { Media } from '../../engine/listing.ts';
import { logFirst } from '../../engine/log.ts';
import { isProse } from '../../engine/prose.ts';
import { isInCloud } from '../fs/entries.ts';
import { openRegularFile } from '../fs/regular-file.ts';
import { readProse } from '../read/read-prose.ts';
import { merged, type Source } from './source.ts';

/** Raise it when a file would be read differently, so that no cached value outlives the change. */
export const READER_VERSION = 4;

async function readKind(source: Source): Promise<Media> {
  const kind = kindOf(basename(source.path), false);
  if (kind === 'image') return (await import('./picture.ts')).readPicture(source);
  const { readRecording, readTags } = await import('./recording.ts');
  if (kind !== 'video') return readRecording(source);
  const film = await (await import('./film.ts')).readFilm(source);
  // The tag library knows these better, as they often hold music.
  return /\.(wmv|asf|mp4|m4v|webm)$/i.test(source.path) ? merged(film, await readTags(source)) : film;
}

/** Reads the headers and tags of a picture, a track or a film, or a text's title. A damaged file has no values, nor one that is only in the cloud. */
export async function readMedia(path: string): Promise<Media> {
  try {
    if (isInCloud(path)) return {};
    if (isProse(path)) return merged({ title: (await readProse(path, { countsWords: false })).title });
    const { file, size } = await openRegularFile(path);
    const read = async (start: number, wanted: number): Promise<Buffer> => {
      const length = Math.max(0, Math.min(wanted, size - start)) || 0;
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, start || 0);
      return buffer.subarray(0, bytesRead);
    };
    return merged(await readKind({ path, file, size, read }).finally(() => file.close()));
  } catch (error) {
    logFirst('Reading a file’s tags', error);
    return {};
  }
}
