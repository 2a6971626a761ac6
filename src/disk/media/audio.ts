import { isUtf8 } from 'node:buffer';
import { type IAudioMetadata, type ITag, parseFile, parseStream } from 'music-metadata';
import type { Media } from '../../engine/listing.ts';
import { logFirst } from '../../engine/log.ts';
import { toBytes } from '../fs/fs.ts';
import { type MediaFile, mergeMedia } from './media-file.ts';
import { parseTrack } from './tracks.ts';
import { parseStars } from './values.ts';

const TRACK_TAG = /^(TRCK|TRK|TRACKNUMBER|Track|WM\/TrackNumber|ITRK|IPRT|track:PART_NUMBER)$/i;

/** Converts a rating to stars: one star for each threshold that `value` reaches. Undefined if it reaches none. */
const starsForThresholds = (value: number, thresholds: number[]): number | undefined =>
  thresholds.filter((threshold) => value >= threshold).length || undefined;

/**
 * Converts a rating tag to 1–5 stars with the scales that music players use. music-metadata's own conversion is linear,
 * and gives different stars than the players show.
 */
function ratingOf({ id, value }: ITag): number | undefined {
  if (/^POPM?$/.test(id)) return starsForThresholds((value as { rating: number }).rating, [1, 32, 96, 160, 224]);
  if (id === 'POPULARIMETER') return starsForThresholds(Number(String(value).split('|')[1]), [1, 32, 96, 160, 224]);
  if (id === 'WM/SharedUserRating') return starsForThresholds(Number(value), [1, 13, 38, 63, 87]);
  if (!/(^|:)(FMPS_RATING|RATING|rate)(:|$)/i.test(id)) return undefined;
  const number = Number(value);
  // FMPS ratings, and Quod Libet's `RATING:user` tags, range from 0 to 1.
  if (/FMPS|RATING:/i.test(id) && number <= 1) return parseStars(number * 5);
  return parseStars(number <= 5 ? number : number / 20);
}

/**
 * WAV tags do not state their encoding, and music-metadata reads them as Latin-1.
 * This decodes them again if they are UTF-8.
 */
function fixEncoding(tag: string | undefined): string | undefined {
  if (tag === undefined) return undefined;
  const bytes = Buffer.from(tag, 'latin1');
  const isMisreadUtf8 = bytes.toString('latin1') === tag && isUtf8(bytes);
  return (isMisreadUtf8 ? bytes.toString() : tag).trim();
}

function mediaFromMetadata({ common, format, native }: IAudioMetadata): Media {
  const tags = Object.values(native).flat();
  const video = format.trackInfo.find((track) => track.video)?.video;
  const tracks = tags.filter(({ id }) => TRACK_TAG.test(id)).map(({ value }) => parseTrack(value));
  return {
    duration: format.duration || undefined,
    title: fixEncoding(common.title),
    artist: fixEncoding(common.artist),
    album: fixEncoding(common.album ?? (tags.find(({ id }) => id === 'track:ALBUM')?.value as string | undefined)),
    disc: common.disk.no ?? undefined,
    ...(tracks.find(({ side }) => side) ?? { track: common.track.no ?? undefined }),
    rating: tags.map(ratingOf).find(Boolean),
    width: video?.pixelWidth,
    height: video?.pixelHeight,
  };
}

/** Reads tags with music-metadata. If parsing fails partway, the tags that were read until then are returned. */
export async function readTags({ path, file, size }: MediaFile, scansWholeFile = false): Promise<Media> {
  let partialResult: IAudioMetadata | undefined;
  const options = {
    skipCovers: true,
    // These formats have no duration in their header, so the whole file must be scanned for it.
    duration: scansWholeFile || /\.(og[ga]|opus|spx|aac)$/i.test(path),
    observer({ metadata }: { metadata: IAudioMetadata }): void {
      partialResult = metadata;
    },
  };
  // music-metadata can seek only in a file that it opens itself. That needs a UTF-8 path, so other files are streamed.
  const parsing =
    toBytes(path) === path
      ? parseFile(path, options)
      : parseStream(file.createReadStream({ start: 0, autoClose: false }), { size, path }, options);
  const found = await parsing.catch((error) => {
    // An unknown format is not an error, because other readers are tried as well.
    if (error?.name !== 'CouldNotDetermineFileTypeError') logFirst('Reading audio tags', error);
    return partialResult;
  });
  return found ? mergeMedia(mediaFromMetadata(found)) : {};
}

/**
 * Reads the tags of FLAC audio in an Ogg file, which music-metadata misses. Each is a 4-byte length and `NAME=value`.
 */
function parseOggComments(head: Buffer): Media {
  const text = head.toString('latin1');
  const comment = (id: string): string | undefined => {
    const offset = text.search(new RegExp(`(?<=\\0\\0)${id}=`, 'i'));
    return offset < 4
      ? undefined
      : head.toString('utf8', offset + id.length + 1, offset + head.readUInt32LE(offset - 4));
  };
  return {
    title: comment('TITLE'),
    artist: comment('ARTIST'),
    album: comment('ALBUM'),
    disc: parseTrack(comment('DISCNUMBER')).track,
    ...parseTrack(comment('TRACKNUMBER')),
    rating: ratingOf({ id: 'RATING', value: comment('RATING') }),
  };
}

/** Reads an audio file with music-metadata. If that finds no duration, slower readers are tried too. */
export async function readAudio(source: MediaFile): Promise<Media> {
  const tags = await readTags(source);
  if (tags.duration) return tags;
  const head = await source.read(0, 2 ** 16);
  const { taken: _, ...streams } = await (await import('./video.ts')).readStreams(source);
  const found = mergeMedia(tags, head.toString('latin1', 0, 4) === 'OggS' ? parseOggComments(head) : {}, streams);
  // A variable-bitrate MP3 without a duration in its header must be scanned to the end.
  return found.duration || !/\.mp[23]$/i.test(source.path) ? found : mergeMedia(found, await readTags(source, true));
}
