// Times and ratings as tags spell them.

import type { Media } from '../../engine/listing.ts';
import { isSideways } from '../../engine/pictures/orientation.ts';
import { unescapeXml } from '../../engine/playlists.ts';

/** Zero, in the counts that films keep from 1904 and from 1970, means that no time was set. */
const NEVER = [Date.UTC(1904, 0), 0];

/** A time without a zone is in this computer's. The `fraction` keeps the pictures of a burst in order. */
export function timeOf(text = '', zone = '', fraction = ''): number | undefined {
  const [, date, time = '00:00', own = '', ownZone] =
    /^(?:UTC )?(\d{4}[:-]\d\d[:-]\d\d)(?:[ T](\d\d:\d\d(?::\d\d)?)(\.\d+)? ?(Z|UTC|[+-]\d\d:?\d\d)?)?/.exec(
      text.trim(),
    ) ?? [];
  const offset = (ownZone ?? /^[+-]\d\d:\d\d/.exec(zone)?.[0] ?? '')
    .replace('UTC', 'Z')
    .replace(/(\d\d)(\d\d)/, '$1:$2');
  const whole = Date.parse(`${date?.replaceAll(':', '-')}T${time}${offset}`);
  return Number.isNaN(whole) || NEVER.includes(whole)
    ? undefined
    : whole + Math.round(Number(`0${own || `.${/^\d*/.exec(fraction.trim())}`}0`) * 1000);
}

/** A date alone is that of a release. Cameras spell the time in an AVI as C does. */
export function filmTimeOf(text: string): number | undefined {
  if (/^\w{3} \w{3} +\d+ [\d:]{8} \d{4}/.test(text)) return Date.parse(text);
  return /\d[ T]\d\d:/.test(text) ? timeOf(text) : undefined;
}

/** Zero is no rating, and −1 a rejected picture. */
export const starsOf = (value: unknown): number | undefined =>
  Number(value) > 0 ? Math.min(5, Math.round(Number(value))) || 1 : undefined;

/** What the XMP packets among the bytes say. They are plain text in any kind of file. */
export function xmpIn(bytes: Uint8Array | undefined): Media {
  const all = bytes ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length) : Buffer.alloc(0);
  // A JPEG's long packet is in pieces, which may come in any order.
  const isInPieces = all.includes('/xmp/extension/');
  const [start, end] = isInPieces ? [0, all.length] : [all.indexOf('<rdf:RDF'), all.lastIndexOf('</rdf:RDF>')];
  const text = start < 0 ? '' : all.toString('utf8', start, Math.max(start, end));
  const property = (name: string): string | undefined =>
    new RegExp(`[<\\s]${name}(?:\\s*=\\s*(?:"([^"]*)|'([^']*))|>([^<]*))`).exec(text)?.slice(1).join('');
  const [original, created, saved] = [
    'exif:DateTimeOriginal',
    'photoshop:DateCreated',
    '(?:x[ma]p:CreateDate|pdf:CreationDate)',
  ].map(property);
  // A day without its time gives way.
  const times = /T(?!00:00)/.test(created ?? '') ? [original, created, saved] : [original, saved, created];
  return {
    album: unescapeXml(property('xmpDM:album') ?? ''),
    rating: starsOf(property('x[ma]p:Rating')),
    taken: times.map((time) => timeOf(time)).find(Boolean),
  };
}

export const upright = ({ width, height }: Media, orientation: number | undefined): Media =>
  isSideways(orientation) ? { width: height, height: width } : { width, height };
