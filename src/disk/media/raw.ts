// TIFF and cameras' RAW files, whose first picture is mostly a small preview.
import type { Media } from '../../engine/listing.ts';
import { type Directory, type ReadAt, readerOf, tiffDirectories } from '../../engine/pictures/tiff-tags.ts';
import { merged, type Source } from './source.ts';
import { starsOf, timeOf, upright, xmpIn } from './values.ts';

const CANON_HEAD_BYTES = 2 ** 19;
const FUJI_CROPPED_SIZE = 0x111;

function sizeOf(directory: Directory): Media {
  const first = (name: keyof Directory): number => directory[name]?.[0] ?? NaN;
  const sensor = {
    width: first('sensorRight') - first('sensorLeft'),
    height: first('sensorBottom') - first('sensorTop'),
  };
  return merged({ width: first('width'), height: first('height') }, sensor, {
    width: first('pixelWidth'),
    height: first('pixelHeight'),
  });
}

function mediaOf(directories: Directory[], isCanon: boolean): Media {
  const find = (name: keyof Directory): Directory['xmp'] => directories.find((each) => each[name])?.[name];
  const text = (name: keyof Directory): string => Buffer.from(find(name) ?? []).toString('latin1');
  const time = (name: keyof Directory): number | undefined => timeOf(text(name), text('zone'), text('fraction'));
  const [main = {}] = directories;
  const pixels = ({ width = 0, height = 0 }: Media): number => width * height;
  // A plain TIFF's first page is its picture, and the size in its EXIF may be that from before a crop.
  // Canon's is the other way round, as its raw data have a margin.
  const isPlain = !isCanon && main.width && main.subfileType?.[0] !== 1 && !main.subdirectories;
  const sizes = isPlain
    ? [sizeOf(main)]
    : directories
        .filter((each) => !isCanon || each.pixelWidth)
        .map(sizeOf)
        .sort((a, b) => pixels(b) - pixels(a));
  const xmp = xmpIn(Uint8Array.from(find('xmp') ?? []));
  return merged(
    upright(sizes[0] ?? {}, main.orientation?.[0]),
    { taken: time('taken') ?? time('digitized'), rating: xmp.rating ?? starsOf(find('rating')?.[0]) },
    xmp,
  );
}

export const readTiff = async (read: ReadAt, head: Buffer): Promise<Media> =>
  mediaOf(await tiffDirectories(read), head.toString('latin1', 8, 10) === 'CR');

/** A CR3 has its directories as TIFFs of their own, in boxes with these names. */
export async function readCanon({ read }: Source): Promise<Media> {
  const head = await read(0, CANON_HEAD_BYTES);
  const parts = ['CMT1', 'CMT2'].map((name) =>
    tiffDirectories(readerOf(head.subarray(head.indexOf(name) + name.length))),
  );
  return merged(mediaOf((await Promise.all(parts)).flat(), true), xmpIn(head));
}

/** A RAF starts with the places of its preview, which has the tags, and of a table with the real size. */
export async function readFuji(
  source: Source,
  head: Buffer,
  readJpeg: (source: Source) => Promise<Media>,
): Promise<Media> {
  const [start, size, tableStart, tableSize] = [84, 88, 92, 96].map((at) => head.readUInt32BE(at));
  if (start === 0) return {};
  const preview = await readJpeg({
    ...source,
    size,
    read: (from, length) => source.read(start + from, Math.min(length, size - from)),
  });
  const table = await source.read(tableStart, Math.min(tableSize, 2 ** 16));
  for (let at = 4; at + 8 <= table.length; at += 4 + table.readUInt16BE(at + 2)) {
    if (table.readUInt16BE(at) !== FUJI_CROPPED_SIZE) continue;
    const sides = { height: table.readUInt16BE(at + 4), width: table.readUInt16BE(at + 6) };
    return merged(upright(sides, Number(preview.height) > Number(preview.width) ? 6 : 1), preview);
  }
  return preview;
}
