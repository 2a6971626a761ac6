import type { FileHandle } from 'node:fs/promises';
import exifr from 'exifr';
import { imageSize } from 'image-size';
import type { Media } from '../../engine/listing.ts';
import { readStart } from '../regular-file.ts';

/** Headers nearly always fit in the first; embedded previews and profiles can push them towards the second. */
const HEADER_BYTES = [2 ** 17, 2 ** 22];
/** EXIF orientations from this one up turn the picture on its side. */
const SIDEWAYS = 5;

type Tags = Record<string, unknown>;

function takenOf({ DateTimeOriginal, CreateDate, OffsetTimeOriginal, SubSecTimeOriginal }: Tags): number {
  const text = String(DateTimeOriginal ?? CreateDate);
  const [, date, time, ownZone] =
    /^(\d{4}[:-]\d\d[:-]\d\d)[ T](\d\d:\d\d:\d\d)[.\d]*(Z|[+-]\d\d:\d\d)?/.exec(text) ?? [];
  if (!date) return NaN;
  const zone = ownZone ?? /^[+-]\d\d:\d\d$/.exec(String(OffsetTimeOriginal))?.[0] ?? '';
  // The fraction keeps the pictures of a burst in order.
  const fraction = Number(`0.${/^\d+/.exec(String(SubSecTimeOriginal))?.[0] ?? 0}`);
  return Date.parse(`${date.replaceAll(':', '-')}T${time}${zone}`) + fraction * 1000;
}

function sizeOf(header: Buffer): Pick<Media, 'width' | 'height'> {
  try {
    const { width, height, orientation = 1 } = imageSize(header);
    return orientation >= SIDEWAYS ? { width: height, height: width } : { width, height };
  } catch {
    return {};
  }
}

export async function readPicture(file: FileHandle, size: number): Promise<Media> {
  let media: Media = {};
  for (const length of HEADER_BYTES) {
    const header = await readStart(file, Math.min(length, size));
    const tags: Tags =
      (await exifr.parse(header, { xmp: true, gps: false, reviveValues: false }).catch(() => undefined)) ?? {};
    const rating = Number(tags.Rating);
    media = { ...sizeOf(header), taken: takenOf(tags), rating: rating > 0 ? Math.min(rating, 5) : undefined };
    if (media.width || length >= size) break;
  }
  return media;
}
