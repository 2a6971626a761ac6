import type { Media } from '../../engine/listing.ts';

/**
 * Parses a track tag such as `3`, `03/12` or `B2` (side B of a vinyl record, track 2). A side alone, `B`, is track 1.
 */
export function parseTrack(text: unknown): Pick<Media, 'side' | 'track'> {
  const [, side, number] = /^\s*(?:([A-Z])(?![A-Z])[-. ]?)?(\d*)/i.exec(String(text ?? '')) ?? [];
  return { side: side?.toUpperCase(), track: Number(number) || (side ? 1 : undefined) };
}
