import { isUtf8 } from 'node:buffer';
import { type IAudioMetadata, type ITag, parseFile, parseStream } from 'music-metadata';
import type { Media } from '../../engine/listing.ts';
import { logFirst } from '../../engine/log.ts';
import { toBytes } from '../fs/fs.ts';
import { merged, type Source } from './source.ts';
import { trackOf } from './tracks.ts';
import { starsOf } from './values.ts';

const TRACK_TAG = /^(TRCK|TRK|TRACKNUMBER|Track|WM\/TrackNumber|ITRK|IPRT|track:PART_NUMBER)$/i;

/** How many of the bounds a value reaches. */
const step = (value: number, bounds: number[]): number | undefined =>
  bounds.filter((bound) => value >= bound).length || undefined;

/** The library spreads each scale evenly, which none of the players does. */
function ratingOf({ id, value }: ITag): number | undefined {
  if (/^POPM?$/.test(id)) return step((value as { rating: number }).rating, [1, 32, 96, 160, 224]);
  if (id === 'POPULARIMETER') return step(Number(String(value).split('|')[1]), [1, 32, 96, 160, 224]);
  if (id === 'WM/SharedUserRating') return step(Number(value), [1, 13, 38, 63, 87]);
  if (!/(^|:)(FMPS_RATING|RATING|rate)(:|$)/i.test(id)) return undefined;
  const number = Number(value);
  // Quod Libet names the user, and counts as FMPS does: from 0 to 1.
  if (/FMPS|RATING:/i.test(id) && number <= 1) return starsOf(number * 5);
  return starsOf(number <= 5 ? number : number / 20);
}

/** WAV's tags name no encoding, and the library takes UTF-8 for Latin-1. */
function textOf(tag: string | undefined): string | undefined {
  const bytes = Buffer.from(tag ?? '', 'latin1');
  return (tag && bytes.toString('latin1') === tag && isUtf8(bytes) ? bytes.toString() : tag)?.trim();
}

function mediaOf({ common, format, native }: IAudioMetadata): Media {
  const tags = Object.values(native).flat();
  const video = format.trackInfo.find((track) => track.video)?.video;
  const tracks = tags.filter(({ id }) => TRACK_TAG.test(id)).map(({ value }) => trackOf(value));
  return {
    duration: format.duration || undefined,
    title: textOf(common.title),
    artist: textOf(common.artist),
    album: textOf(common.album ?? (tags.find(({ id }) => id === 'track:ALBUM')?.value as string | undefined)),
    disc: common.disk.no ?? undefined,
    ...(tracks.find(({ side }) => side) ?? { track: common.track.no ?? undefined }),
    rating: tags.map(ratingOf).find(Boolean),
    width: video?.pixelWidth,
    height: video?.pixelHeight,
  };
}

/** What was read before a fault is kept. */
export async function readTags({ path, file, size }: Source, readsAll = false): Promise<Media> {
  let sofar: IAudioMetadata | undefined;
  const options = {
    skipCovers: true,
    // These tell their length only at their end, or frame by frame.
    duration: readsAll || /\.(og[ga]|opus|spx|aac)$/i.test(path),
    observer({ metadata }: { metadata: IAudioMetadata }): void {
      sofar = metadata;
    },
  };
  // The library seeks only in a file that it opens itself, which takes a path that is UTF-8.
  const parsing =
    toBytes(path) === path
      ? parseFile(path, options)
      : parseStream(file.createReadStream({ start: 0, autoClose: false }), { size, path }, options);
  const found = await parsing.catch((error) => {
    // Formats that the library does not know have other readers.
    if (error?.name !== 'CouldNotDetermineFileTypeError') logFirst('Reading a recording’s tags', error);
    return sofar;
  });
  return found ? merged(mediaOf(found)) : {};
}

/** The library misses the comments of FLAC in Ogg. Each is its length, and then `NAME=value`. */
function commentsIn(head: Buffer): Media {
  const text = head.toString('latin1');
  const comment = (id: string): string | undefined => {
    const at = text.search(new RegExp(`(?<=\\0\\0)${id}=`, 'i'));
    return at < 4 ? undefined : head.toString('utf8', at + id.length + 1, at + head.readUInt32LE(at - 4));
  };
  const [title, artist, album, disc, track, value] = [
    'TITLE',
    'ARTIST',
    'ALBUM',
    'DISCNUMBER',
    'TRACKNUMBER',
    'RATING',
  ].map(comment);
  return {
    title,
    artist,
    album,
    disc: trackOf(disc).track,
    ...trackOf(track),
    rating: ratingOf({ id: 'RATING', value }),
  };
}

export async function readRecording(source: Source): Promise<Media> {
  const tags = await readTags(source);
  if (tags.duration) return tags;
  const head = await source.read(0, 2 ** 16);
  const { taken: _, ...streams } = await (await import('./film.ts')).readStreams(source);
  const found = merged(tags, head.toString('latin1', 0, 4) === 'OggS' ? commentsIn(head) : {}, streams);
  // An MP3 of variable rate that does not state its length must be read to its end.
  return found.duration || !/\.mp[23]$/i.test(source.path) ? found : merged(found, await readTags(source, true));
}
