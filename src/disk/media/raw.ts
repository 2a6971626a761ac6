// Reads the size and tags of TIFF files and camera RAW files. In a RAW file, the first image is usually a preview.
import type { Media } from '../../engine/listing.ts';
import { type ReadAt, readerOf, type TiffDirectory, tiffDirectories } from '../../engine/pictures/tiff-tags.ts';
import { type MediaFile, mergeMedia } from './media-file.ts';
import { displayedSize, parseStars, parseTime, parseXmp } from './values.ts';

const CANON_HEAD_BYTES = 2 ** 19;
const FUJI_CROPPED_SIZE_TAG = 0x111;

function sizeOf(directory: TiffDirectory): Media {
  const first = (name: keyof TiffDirectory): number => directory[name]?.[0] ?? NaN;
  const sensor = {
    width: first('sensorRight') - first('sensorLeft'),
    height: first('sensorBottom') - first('sensorTop'),
  };
  return mergeMedia({ width: first('width'), height: first('height') }, sensor, {
    width: first('pixelWidth'),
    height: first('pixelHeight'),
  });
}

function mediaFromDirectories(directories: TiffDirectory[], isCanon: boolean): Media {
  const find = (name: keyof TiffDirectory): TiffDirectory['xmp'] => directories.find((each) => each[name])?.[name];
  const text = (name: keyof TiffDirectory): string => Buffer.from(find(name) ?? []).toString('latin1');
  const time = (name: keyof TiffDirectory): number | undefined => parseTime(text(name), text('zone'), text('fraction'));
  const [main = {}] = directories;
  const pixels = ({ width = 0, height = 0 }: Media): number => width * height;
  // In a plain TIFF, use the size of the first image, because the EXIF size may date from before a crop. In a RAW file,
  // use the largest size. For Canon, use only the EXIF size, because the raw data includes an extra margin.
  const isPlainTiff = !isCanon && main.width && main.subfileType?.[0] !== 1 && !main.subdirectories;
  const sizes = isPlainTiff
    ? [sizeOf(main)]
    : directories
        .filter((each) => !isCanon || each.pixelWidth)
        .map(sizeOf)
        .sort((a, b) => pixels(b) - pixels(a));
  const xmp = parseXmp(Uint8Array.from(find('xmp') ?? []));
  return mergeMedia(
    displayedSize(sizes[0] ?? {}, main.orientation?.[0]),
    { taken: time('taken') ?? time('digitized'), rating: xmp.rating ?? parseStars(find('rating')?.[0]) },
    xmp,
  );
}

export const readTiff = async (read: ReadAt, head: Buffer): Promise<Media> =>
  mediaFromDirectories(await tiffDirectories(read), head.toString('latin1', 8, 10) === 'CR');

/** Reads a Canon CR3 file. Its tags are in the boxes CMT1 and CMT2, each of which has the structure of a TIFF file. */
export async function readCanon({ read }: MediaFile): Promise<Media> {
  const head = await read(0, CANON_HEAD_BYTES);
  const parts = ['CMT1', 'CMT2'].map((name) =>
    tiffDirectories(readerOf(head.subarray(head.indexOf(name) + name.length))),
  );
  return mergeMedia(mediaFromDirectories((await Promise.all(parts)).flat(), true), parseXmp(head));
}

/** Reads a Fujifilm RAF file. Its header points to a JPEG preview, which has the tags, and to a table with the size. */
export async function readFuji(
  source: MediaFile,
  head: Buffer,
  readJpeg: (source: MediaFile) => Promise<Media>,
): Promise<Media> {
  const [start, size, tableStart, tableSize] = [84, 88, 92, 96].map((offset) => head.readUInt32BE(offset));
  if (start === 0) return {};
  const preview = await readJpeg({
    ...source,
    size,
    read: (from, length) => source.read(start + from, Math.min(length, size - from)),
  });
  const table = await source.read(tableStart, Math.min(tableSize, 2 ** 16));
  for (let offset = 4; offset + 8 <= table.length; offset += 4 + table.readUInt16BE(offset + 2)) {
    if (table.readUInt16BE(offset) !== FUJI_CROPPED_SIZE_TAG) continue;
    const sides = { height: table.readUInt16BE(offset + 4), width: table.readUInt16BE(offset + 6) };
    const isPortrait = Number(preview.height) > Number(preview.width);
    // EXIF orientation 6 is a quarter turn, and 1 is no turn.
    return mergeMedia(displayedSize(sides, isPortrait ? 6 : 1), preview);
  }
  return preview;
}
