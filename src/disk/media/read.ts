import { basename } from 'node:path';
import { kindOf } from '../../engine/kinds.ts';
import type { Media } from '../../engine/listing.ts';
import { logFirst } from '../../engine/log.ts';
import { isProse } from '../../engine/prose.ts';
import { isInCloud } from '../fs/entries.ts';
import { openRegularFile } from '../fs/regular-file.ts';
import { readProse } from '../read/read-prose.ts';
import { type MediaFile, mergeMedia } from './media-file.ts';

/**
 * Increase this number whenever a code change alters which tags are read from a file.
 * Tags that were cached under another number are then read again.
 */
export const READER_VERSION = 4;

async function readByKind(source: MediaFile): Promise<Media> {
  const kind = kindOf(basename(source.path), false);
  if (kind === 'image') return (await import('./picture.ts')).readPicture(source);
  const { readAudio, readTags } = await import('./audio.ts');
  if (kind !== 'video') return readAudio(source);
  const video = await (await import('./video.ts')).readVideo(source);
  // These formats often hold music, and music-metadata finds tags in them that MediaInfo misses.
  return /\.(wmv|asf|mp4|m4v|webm)$/i.test(source.path) ? mergeMedia(video, await readTags(source)) : video;
}

/**
 * Reads the tags of a picture, audio or video file, or the title of a text. Never throws: the result is empty for a
 * damaged file, and for a cloud file that is not downloaded.
 */
export async function readMedia(path: string): Promise<Media> {
  try {
    if (isInCloud(path)) return {};
    if (isProse(path)) return mergeMedia({ title: (await readProse(path, { countsWords: false })).title });
    const { file, size } = await openRegularFile(path);
    const read = async (start: number, wanted: number): Promise<Buffer> => {
      const length = Math.max(0, Math.min(wanted, size - start)) || 0;
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, start || 0);
      return buffer.subarray(0, bytesRead);
    };
    return mergeMedia(await readByKind({ path, file, size, read }).finally(() => file.close()));
  } catch (error) {
    logFirst('Reading a file’s tags', error);
    return {};
  }
}
