import type { FileHandle } from 'node:fs/promises';
import { parseFile, parseStream } from 'music-metadata';
import type { Media } from '../../engine/listing.ts';
import { toBytes } from '../fs.ts';

export async function readRecording(file: FileHandle, size: number, path: string): Promise<Media> {
  // Ogg tells its length only at its end; the others tell it in their headers.
  const options = { skipCovers: true, duration: /\.(og[ga]|opus)$/i.test(path) };
  // The library seeks only in a file that it opens itself, which takes a path that is UTF-8.
  const { common, format } = await (toBytes(path) === path
    ? parseFile(path, options)
    : parseStream(file.createReadStream({ autoClose: false }), { size, path }, options));
  const video = format.trackInfo.find((track) => track.video)?.video;
  const rating = common.rating?.[0]?.rating;
  return {
    duration: format.duration || undefined,
    title: common.title,
    artist: common.artist,
    album: common.album?.trim(),
    disc: common.disk.no ?? undefined,
    track: common.track.no ?? undefined,
    rating: rating ? Math.max(1, Math.min(5, Math.round(rating * 5))) : undefined,
    width: video?.pixelWidth,
    height: video?.pixelHeight,
  };
}
