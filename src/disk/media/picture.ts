import ExifReader from 'exifreader';
import { imageSize } from 'image-size';
import { messageOf } from '../../engine/errors.ts';
import type { Media } from '../../engine/listing.ts';
import { logFirst } from '../../engine/log.ts';
import { isTiff } from '../../engine/pictures/tiff-tags.ts';
import { type MediaFile, mergeMedia } from './media-file.ts';
import { readCanon, readFuji, readTiff } from './raw.ts';
import { displayedSize, parseStars, parseTime, parseXmp } from './values.ts';

const HEAD_BYTES = 2 ** 17;
const MAX_BYTES = 2 ** 26;
/** The signatures of PNG, GIF and WebP. Their tags can come after the pixel data, so the whole file must be read. */
const FORMATS_WITH_LATE_TAGS = /^(\x89PNG|GIF8|RIFF)/;

const EXIF_READER_OPTIONS = {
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

function parseTags(bytes: Buffer): ExifReader.ExpandedTags {
  try {
    return ExifReader.load(bytes, { ...EXIF_READER_OPTIONS, expanded: true, includeOffsets: true });
  } catch (error) {
    // ExifReader also throws this error for a valid picture in a format that has no tags, such as BMP.
    if (messageOf(error) !== 'Invalid image format') logFirst('Reading a picture’s tags', error);
    return {};
  }
}

function parseSize(bytes: Buffer): Media {
  try {
    // image-size misreads the 12-byte header of an OS/2 bitmap as the newer, longer header.
    if (bytes.toString('latin1', 0, 2) === 'BM' && bytes.readUInt32LE(14) === 12)
      return { width: bytes.readUInt16LE(18), height: bytes.readUInt16LE(20) };
    const { width, height } = imageSize(bytes);
    return { width, height };
  } catch (error) {
    logFirst('Reading a picture’s size', error);
    return {};
  }
}

/**
 * Reads when a photo from a Reconyx wildlife camera was taken.
 * These cameras write the time into the EXIF maker note, and not into the usual time tags.
 */
function trailCameraTime(note: unknown): number | undefined {
  if (!Array.isArray(note) || note[0] !== 0x01 || note[1] !== 0xf1 || note.length < 34) return undefined;
  const [second, minute, hour, month, day, year] = new Uint16Array(Uint8Array.from(note.slice(22, 34)).buffer);
  return new Date(year, month - 1, day, hour, minute, second).getTime();
}

/**
 * Reads more and more of the file until the bytes include the picture's size and all its tags. A HEIC file can have
 * tags anywhere, so only its tag blocks are read, and the pixel data between them is left as zeros.
 */
async function readTagBytes({ size, read }: MediaFile, start: Buffer): Promise<Buffer> {
  if (FORMATS_WITH_LATE_TAGS.test(start.toString('latin1', 0, 4))) return read(0, Math.min(size, MAX_BYTES));
  let head = start;
  while (head.length < Math.min(size, MAX_BYTES)) {
    const { complete, end = 0, blocks = [] } = parseTags(head).metadataRange ?? {};
    const hasSize = parseSize(head).width !== undefined;
    if (hasSize && complete !== false) break;
    if (hasSize && head.includes('ftyp') && end > head.length && end <= Math.min(size, MAX_BYTES)) {
      const sparseHead = Buffer.alloc(end);
      head.copy(sparseHead);
      for (const block of blocks) (await read(block.start, block.end - block.start)).copy(sparseHead, block.start);
      return sparseHead;
    }
    const longer = await read(0, head.length * 4);
    if (longer.length <= head.length) break;
    head = longer;
  }
  return head;
}

export async function readPicture(source: MediaFile): Promise<Media> {
  const start = await source.read(0, HEAD_BYTES);
  const signature = start.toString('latin1', 0, 12);
  if (isTiff(start)) return readTiff(source.read, start);
  if (signature.endsWith('ftypcrx ')) return readCanon(source);
  if (signature.startsWith('FUJIFILM')) return readFuji(source, start, readPicture);
  const head = await readTagBytes(source, start);
  const { exif = {}, iptc = {} } = parseTags(head);
  const tags = exif as Record<string, { value: unknown } | undefined>;
  const text = (name: string): string | undefined => tags[name] && String(tags[name].value);
  const time = (name: string): number | undefined =>
    parseTime(text(name), text('OffsetTimeOriginal'), text('SubSecTimeOriginal'));
  const xmp = parseXmp(head);
  const [day, hour] = ['Date Created', 'Time Created'].map(
    (name) => (iptc as Record<string, { description?: string }>)[name]?.description,
  );
  const taken = time('DateTimeOriginal');
  // Parsing the same clock time as UTC, and subtracting, gives the camera's offset from UTC.
  const inUtc = parseTime(text('DateTimeOriginal'), '+00:00', text('SubSecTimeOriginal'));
  const hasZone = taken && inUtc && /^[+-]\d\d:/.test(text('OffsetTimeOriginal') ?? '');
  return mergeMedia(
    { zone: hasZone ? inUtc - taken : undefined },
    displayedSize(parseSize(head), Number(text('Orientation'))),
    {
      taken: taken ?? time('DateTimeDigitized') ?? trailCameraTime(tags.MakerNote?.value),
      rating: xmp.rating ?? parseStars(text('Rating')),
    },
    { taken: hour ? parseTime(`${day} ${hour}`) : undefined },
    xmp,
  );
}
