import type { Media } from '../../engine/listing.ts';

/** `3`, `03/12`, or a record's `B2`. A side with one track has no number. */
export function trackOf(text: unknown): Pick<Media, 'side' | 'track'> {
  const [, side, number] = /^\s*(?:([A-Z])(?![A-Z])[-. ]?)?(\d*)/i.exec(String(text ?? '')) ?? [];
  return { side: side?.toUpperCase(), track: Number(number) || (side ? 1 : undefined) };
}
