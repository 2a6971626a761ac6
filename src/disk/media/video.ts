import mediaInfoFactory, { type GeneralTrack, type MediaInfo, type VideoTrack } from 'mediainfo.js';
import type { Media } from '../../engine/listing.ts';
import { logFirst } from '../../engine/log.ts';
import { Mutex } from '../../engine/mutex.ts';
import { readContainer } from './containers.ts';
import { type MediaFile, mergeMedia } from './media-file.ts';
import { parseTrack } from './tracks.ts';
import { parseVideoTime, parseXmp } from './values.ts';

/**
 * The most bytes to read from one file. MediaInfo reads only small parts of a video, so only a damaged file needs more.
 */
const MAX_READ_BYTES = 2 ** 28;
const CHUNK_BYTES = 2 ** 18;
const MAX_BOX_BYTES = 2 ** 25;
const MAX_BOXES = 100;
const XMP_BOX_TYPES = ['uuid', 'moov', '_PMX'];

interface BoxHeader {
  type: string;
  /** The size of the whole box in bytes, including its header. */
  length: number;
}

let mediaInfo: Promise<MediaInfo> | undefined;
/** MediaInfo can analyse only one file at a time. */
const mediaInfoMutex = new Mutex();

/** A QuickTime file can hold a tag twice. MediaInfo then returns `garbled / good`, and this picks the good part. */
const withoutGarbledDuplicate = (text: string | undefined): string | undefined =>
  (text?.includes('\ufffd') && text.split(' / ').find((each) => !each.includes('\ufffd'))) || text;

async function analyse({ size, read }: MediaFile): Promise<Media> {
  mediaInfo ??= mediaInfoFactory({ chunkSize: CHUNK_BYTES });
  let bytesLeft = Math.min(MAX_READ_BYTES, size * 4 + CHUNK_BYTES * 16);
  const { media } = await (await mediaInfo).analyzeData(size, (length, start) => {
    bytesLeft -= CHUNK_BYTES;
    return read(start, bytesLeft > 0 ? length : 0);
  });
  const tracks = media?.track ?? [];
  const general = (tracks.find((track) => track['@type'] === 'General') ?? {}) as GeneralTrack;
  const video = tracks.find((track) => track['@type'] === 'Video') as VideoTrack | undefined;
  const sides = [video?.Width || undefined, video?.Height || undefined];
  // A phone that is held upright stores the video sideways, with a rotation of 90 or 270 degrees.
  const [width, height] = Number(video?.Rotation) % 180 ? sides.reverse() : sides;
  const times = [
    general.extra?.com_apple_quicktime_creationdate,
    general.Encoded_Date,
    general.Recorded_Date,
    general.Mastered_Date,
  ];
  // MediaInfo returns unknown tags in `extra`, in the letter case that the file uses.
  const extra = new Map(
    Object.entries(general.extra ?? {}).map(([name, value]) => [name.toLowerCase(), String(value)]),
  );
  // For an MPEG transport stream, prefer the video track's duration. The overall duration is only an estimate there.
  const durationSources = [/^(BDAV|MPEG-TS)$/.test(general.Format ?? '') ? video : undefined, general, ...tracks];
  return {
    title: withoutGarbledDuplicate(general.Title ?? extra.get('title')),
    artist: withoutGarbledDuplicate(general.Performer ?? extra.get('artist')),
    album: withoutGarbledDuplicate(general.Album ?? extra.get('album')),
    ...parseTrack(general.Track_Position ?? extra.get('track')),
    width,
    height,
    duration: durationSources
      .map((track) => Number((track as GeneralTrack | undefined)?.Duration))
      .find((length) => length > 0),
    taken: times.map((time) => parseVideoTime(String(time))).find(Boolean),
  };
}

function analyseSafely(source: MediaFile): Promise<Media> {
  return mediaInfoMutex.run(async () => {
    try {
      return await analyse(source);
    } catch (error) {
      logFirst('Reading a video’s streams', error);
      // The failure may have corrupted MediaInfo's WebAssembly memory, so the next file gets a new instance.
      mediaInfo = undefined;
      return {};
    }
  });
}

export async function readStreams(source: MediaFile): Promise<Media> {
  const { media, lacksIndex } = await readContainer(source);
  // Skip MediaInfo for a cut-off AVI file that has lost its index. It would search for seconds and find nothing.
  return lacksIndex ? media : mergeMedia(media, await analyseSafely(source));
}

/** Parses the header of an AVI chunk: its type, then the size of its data. A chunk is padded to an even length. */
function parseAviHeader(header: Buffer): BoxHeader {
  return { type: header.toString('latin1', 0, 4), length: 8 + Math.ceil(header.readUInt32LE(4) / 2) * 2 };
}

/** Parses the header of an MP4 box: its length, then its type. The length 1 means that a 64-bit length follows. */
function parseMp4Header(header: Buffer): BoxHeader {
  const shortLength = header.readUInt32BE();
  const length = shortLength === 1 ? Number(header.readBigUInt64BE(8)) : shortLength;
  return { type: header.toString('latin1', 4, 8), length };
}

/** Searches the top-level boxes of an MP4 file, or the chunks of an AVI file, for XMP metadata. */
async function readXmp({ size, read }: MediaFile): Promise<Media> {
  const isAvi = (await read(0, 4)).toString('latin1') === 'RIFF';
  const parseHeader = isAvi ? parseAviHeader : parseMp4Header;
  let start = isAvi ? 12 : 0;
  for (let count = 0; start + 8 <= size && count < MAX_BOXES; count++) {
    const { type, length } = parseHeader(await read(start, 16));
    if (length < 8 || !/^[\w ]{4}$/.test(type)) break;
    if (XMP_BOX_TYPES.includes(type) && length <= MAX_BOX_BYTES) {
      const xmp = mergeMedia(parseXmp(await read(start, length)));
      if (Object.keys(xmp).length > 0) return xmp;
    }
    start += length;
  }
  return {};
}

export async function readVideo(source: MediaFile): Promise<Media> {
  const streams = await readStreams(source);
  const xmp = await readXmp(source).catch((error) => logFirst('Reading a video’s XMP', error));
  return mergeMedia(streams, xmp ?? {});
}
