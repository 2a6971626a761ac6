import ExifReader from 'exifreader';
import { imageSize } from 'image-size';
import { messageOf } from '../../engine/errors.ts';
import type { Media } from '../../engine/listing.ts';
import { logFirst } from '../../engine/log.ts';
import { isTiff } from '../../engine/pictures/tiff-tags.ts';
import { readCanon, readFuji, readTiff } from './raw.ts';
import { merged, type Source } from './source.ts';
import { starsOf, timeOf, upright, xmpIn } from './values.ts';

const HEAD_BYTES = 2 ** 17;
const MAX_BYTES = 2 ** 26;
/** These may have their tags after the picture, where nothing at their start tells. */
const TAGS_ANYWHERE = /^(\x89PNG|GIF8|RIFF)/;

const WANTED = {
  includeTags: {
    exif: [
      'DateTimeOriginal',
      'DateTimeDigitized',
      'OffsetTimeOriginal',
      'SubSecTimeOriginal',
      'Orientation',
      'Rating',
      'MakerNote',
    ],
    iptc: ['Date Created', 'Time Created'],
  },
};

function tagsIn(bytes: Buffer): ExifReader.ExpandedTags {
  try {
    return ExifReader.load(bytes, { ...WANTED, expanded: true, includeOffsets: true });
  } catch (error) {
    // The library also throws for an intact picture in a format without tags, such as BMP.
    if (messageOf(error) !== 'Invalid image format') logFirst('Reading a picture’s tags', error);
    return {};
  }
}

function sizeIn(bytes: Buffer): Media {
  try {
    // The library takes the header of OS/2's bitmaps for a later one.
    if (bytes.toString('latin1', 0, 2) === 'BM' && bytes.readUInt32LE(14) === 12)
      return { width: bytes.readUInt16LE(18), height: bytes.readUInt16LE(20) };
    const { width, height } = imageSize(bytes);
    return { width, height };
  } catch (error) {
    logFirst('Reading a picture’s size', error);
    return {};
  }
}

/** Reconyx's cameras have the time only in their own note, as words from the second up to the year. */
function trailCameraTime(note: unknown): number | undefined {
  if (!Array.isArray(note) || note[0] !== 0x01 || note[1] !== 0xf1 || note.length < 34) return undefined;
  const [second, minute, hour, month, day, year] = new Uint16Array(Uint8Array.from(note.slice(22, 34)).buffer);
  return new Date(year, month - 1, day, hour, minute, second).getTime();
}

/** The start of the file, as far as its tags go. Of a HEIC, which may have them anywhere, the pictures between are not read. */
async function headOf({ size, read }: Source, start: Buffer): Promise<Buffer> {
  if (TAGS_ANYWHERE.test(start.toString('latin1', 0, 4))) return read(0, Math.min(size, MAX_BYTES));
  let head = start;
  while (head.length < Math.min(size, MAX_BYTES)) {
    const { complete, end = 0, blocks = [] } = tagsIn(head).metadataRange ?? {};
    const isSized = sizeIn(head).width !== undefined;
    if (isSized && complete !== false) break;
    if (isSized && head.includes('ftyp') && end > head.length && end <= Math.min(size, MAX_BYTES)) {
      const whole = Buffer.alloc(end);
      head.copy(whole);
      for (const block of blocks) (await read(block.start, block.end - block.start)).copy(whole, block.start);
      return whole;
    }
    const longer = await read(0, head.length * 4);
    if (longer.length <= head.length) break;
    head = longer;
  }
  return head;
}

export async function readPicture(source: Source): Promise<Media> {
  const start = await source.read(0, HEAD_BYTES);
  const signature = start.toString('latin1', 0, 12);
  if (isTiff(start)) return readTiff(source.read, start);
  if (signature.endsWith('ftypcrx ')) return readCanon(source);
  if (signature.startsWith('FUJIFILM')) return readFuji(source, start, readPicture);
  const head = await headOf(source, start);
  const { exif = {}, iptc = {} } = tagsIn(head);
  const tags = exif as Record<string, { value: unknown } | undefined>;
  const text = (name: string): string | undefined => tags[name] && String(tags[name].value);
  const time = (name: string): number | undefined =>
    timeOf(text(name), text('OffsetTimeOriginal'), text('SubSecTimeOriginal'));
  const xmp = xmpIn(head);
  const [day, hour] = ['Date Created', 'Time Created'].map(
    (name) => (iptc as Record<string, { description?: string }>)[name]?.description,
  );
  const [taken, inUtc] = [
    time('DateTimeOriginal'),
    timeOf(text('DateTimeOriginal'), '+00:00', text('SubSecTimeOriginal')),
  ];
  const hasZone = taken && inUtc && /^[+-]\d\d:/.test(text('OffsetTimeOriginal') ?? '');
  return merged(
    { zone: hasZone ? inUtc - taken : undefined },
    upright(sizeIn(head), Number(text('Orientation'))),
    {
      taken: taken ?? time('DateTimeDigitized') ?? trailCameraTime(tags.MakerNote?.value),
      rating: xmp.rating ?? starsOf(text('Rating')),
    },
    { taken: hour ? timeOf(`${day} ${hour}`) : undefined },
    xmp,
  );
}
