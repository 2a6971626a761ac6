// Parses the times, ratings and XMP metadata in media tags.

import type { Media } from '../../engine/listing.ts';
import { isSideways } from '../../engine/pictures/orientation.ts';
import { unescapeXml } from '../../engine/playlists.ts';

/** Video formats count time from 1904 or from 1970. A count of zero means that no time was recorded. */
const UNSET_TIMES = [Date.UTC(1904, 0), 0];

/**
 * Parses a time such as `2021:06:01 10:00:00` to milliseconds. `zone` (`+02:00`) and `fraction` (the digits after the
 * seconds) are used if `text` has none of its own. Without any zone, this computer's time zone is assumed.
 */
export function parseTime(text = '', zone = '', fraction = ''): number | undefined {
  const [, date, time = '00:00', ownFraction = '', ownZone] =
    /^(?:UTC )?(\d{4}[:-]\d\d[:-]\d\d)(?:[ T](\d\d:\d\d(?::\d\d)?)(\.\d+)? ?(Z|UTC|[+-]\d\d:?\d\d)?)?/.exec(
      text.trim(),
    ) ?? [];
  const offset = (ownZone ?? /^[+-]\d\d:\d\d/.exec(zone)?.[0] ?? '')
    .replace('UTC', 'Z')
    .replace(/(\d\d)(\d\d)/, '$1:$2');
  const whole = Date.parse(`${date?.replaceAll(':', '-')}T${time}${offset}`);
  if (Number.isNaN(whole) || UNSET_TIMES.includes(whole)) return undefined;
  // Fractions of a second keep the pictures of a burst in order.
  const fractionDigits = ownFraction ? ownFraction.slice(1) : /^\d*/.exec(fraction.trim())?.[0];
  return whole + Math.round(Number(`0.${fractionDigits}0`) * 1000);
}

/**
 * Parses the time at which a video was recorded. A date without a time of day is ignored, because it is usually a
 * release date. AVI cameras use the format `Tue Oct 27 12:14:34 2009`.
 */
export function parseVideoTime(text: string): number | undefined {
  if (/^\w{3} \w{3} +\d+ [\d:]{8} \d{4}/.test(text)) return Date.parse(text);
  return /\d[ T]\d\d:/.test(text) ? parseTime(text) : undefined;
}

/** Rounds a rating to 1–5 stars. Returns undefined for 0 (not rated) and for −1 (marked as rejected). */
export const parseStars = (value: unknown): number | undefined =>
  Number(value) > 0 ? Math.min(5, Math.round(Number(value))) || 1 : undefined;

/** Finds XMP metadata in `bytes`, and reads the album, rating and time. XMP is plain XML in every file format. */
export function parseXmp(bytes: Uint8Array | undefined): Media {
  const all = bytes ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length) : Buffer.alloc(0);
  // A JPEG splits long XMP into segments, which can be in any order. All bytes must then be searched.
  const isSplit = all.includes('/xmp/extension/');
  const [start, end] = isSplit ? [0, all.length] : [all.indexOf('<rdf:RDF'), all.lastIndexOf('</rdf:RDF>')];
  const text = start < 0 ? '' : all.toString('utf8', start, Math.max(start, end));
  const property = (name: string): string | undefined =>
    new RegExp(`[<\\s]${name}(?:\\s*=\\s*(?:"([^"]*)|'([^']*))|>([^<]*))`).exec(text)?.slice(1).join('');
  const [original, created, saved] = [
    'exif:DateTimeOriginal',
    'photoshop:DateCreated',
    '(?:x[ma]p:CreateDate|pdf:CreationDate)',
  ].map(property);
  // Use the `created` time before the `saved` time only if `created` has a time of day, and not just a date.
  const times = /T(?!00:00)/.test(created ?? '') ? [original, created, saved] : [original, saved, created];
  return {
    album: unescapeXml(property('xmpDM:album') ?? ''),
    rating: parseStars(property('x[ma]p:Rating')),
    taken: times.map((time) => parseTime(time)).find(Boolean),
  };
}

/** Swaps width and height if the EXIF orientation turns the picture by a quarter. */
export const displayedSize = ({ width, height }: Media, orientation: number | undefined): Media =>
  isSideways(orientation) ? { width: height, height: width } : { width, height };
