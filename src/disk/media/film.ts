import mediaInfoFactory, { type GeneralTrack, type MediaInfo, type VideoTrack } from 'mediainfo.js';
import type { Media } from '../../engine/listing.ts';
import { logFirst } from '../../engine/log.ts';
import { readContainer } from './containers.ts';
import { merged, type Source } from './source.ts';
import { trackOf } from './tracks.ts';
import { filmTimeOf, xmpIn } from './values.ts';

/** The library skips through a film, so this is reached only in a damaged one. */
const MAX_READ_BYTES = 2 ** 28;
const CHUNK = 2 ** 18;
const MAX_BOX_BYTES = 2 ** 25;
const MAX_BOXES = 100;

let library: Promise<MediaInfo> | undefined;
let turn: Promise<unknown> = Promise.resolve();

/** QuickTime can have a tag twice, and the library then joins the one that it cannot decode to the other. */
const readable = (text: string | undefined): string | undefined =>
  (text?.includes('\ufffd') && text.split(' / ').find((each) => !each.includes('\ufffd'))) || text;

async function analyse({ size, read }: Source): Promise<Media> {
  library ??= mediaInfoFactory({ chunkSize: CHUNK });
  let left = Math.min(MAX_READ_BYTES, size * 4 + CHUNK * 16);
  const { media } = await (await library).analyzeData(size, (length, start) => {
    left -= CHUNK;
    return read(start, left > 0 ? length : 0);
  });
  const tracks = media?.track ?? [];
  const general = (tracks.find((track) => track['@type'] === 'General') ?? {}) as GeneralTrack;
  const video = tracks.find((track) => track['@type'] === 'Video') as VideoTrack | undefined;
  const sides = [video?.Width || undefined, video?.Height || undefined];
  // A phone held upright records sideways, and notes the turn.
  const [width, height] = Number(video?.Rotation) % 180 ? sides.reverse() : sides;
  const times = [
    general.extra?.com_apple_quicktime_creationdate,
    general.Encoded_Date,
    general.Recorded_Date,
    general.Mastered_Date,
  ];
  // Tags that the library has no name for come as they are spelt.
  const extra = new Map(
    Object.entries(general.extra ?? {}).map(([name, value]) => [name.toLowerCase(), String(value)]),
  );
  // A transport stream's own length is only a guess from its bit rate.
  const lengths = [/^(BDAV|MPEG-TS)$/.test(general.Format ?? '') ? video : undefined, general, ...tracks];
  return {
    title: readable(general.Title ?? extra.get('title')),
    artist: readable(general.Performer ?? extra.get('artist')),
    album: readable(general.Album ?? extra.get('album')),
    ...trackOf(general.Track_Position ?? extra.get('track')),
    width,
    height,
    duration: lengths
      .map((track) => Number((track as GeneralTrack | undefined)?.Duration))
      .find((length) => length > 0),
    taken: times.map((time) => filmTimeOf(String(time))).find(Boolean),
  };
}

/** The library reads one file at a time, and one that has failed may have damaged its memory. */
function analyseInTurn(source: Source): Promise<Media> {
  const media = turn
    .then(() => analyse(source))
    .catch((error) => {
      logFirst('Reading a film’s streams', error);
      library = undefined;
      return {};
    });
  turn = media;
  return media;
}

export async function readStreams(source: Source): Promise<Media> {
  const { media, lacksIndex } = await readContainer(source);
  // The library looks for the index of such a file for seconds, and then gives nothing.
  return lacksIndex ? media : merged(media, await analyseInTurn(source));
}

/** XMP is in a box of its own or among the headers. AVI's boxes have their names first, and an even length. */
async function readXmp({ size, read }: Source): Promise<Media> {
  const isAvi = (await read(0, 4)).toString('latin1') === 'RIFF';
  for (let start = isAvi ? 12 : 0, count = 0; start + 8 <= size && count < MAX_BOXES; count++) {
    const header = await read(start, 16);
    const type = header.toString('latin1', isAvi ? 0 : 4, isAvi ? 4 : 8);
    const short = isAvi ? Math.ceil(header.readUInt32LE(4) / 2) * 2 + 8 : header.readUInt32BE();
    const length = short === 1 ? Number(header.readBigUInt64BE(8)) : short;
    if (length < 8 || !/^[\w ]{4}$/.test(type)) break;
    const xmp =
      ['uuid', 'moov', '_PMX'].includes(type) && length <= MAX_BOX_BYTES
        ? merged(xmpIn(await read(start, length)))
        : {};
    if (Object.keys(xmp).length > 0) return xmp;
    start += length;
  }
  return {};
}

export async function readFilm(source: Source): Promise<Media> {
  const streams = await readStreams(source);
  const xmp = await readXmp(source).catch((error) => logFirst('Reading a film’s XMP', error));
  return merged(streams, xmp ?? {});
}
