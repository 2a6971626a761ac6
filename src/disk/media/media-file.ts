import type { FileHandle } from 'node:fs/promises';
import type { Media } from '../../engine/listing.ts';

/** An open file from which tags are read. */
export interface MediaFile {
  path: string;
  file: FileHandle;
  size: number;
  /** Returns fewer than `length` bytes if the file ends earlier. */
  read(start: number, length: number): Promise<Buffer>;
}

const hasValue = (value: unknown): boolean =>
  typeof value === 'number' ? Number.isFinite(value) : typeof value === 'string' && value !== '';

/**
 * Merges several results. For each field, the first result that has a value wins. NaN and '' do not count as values.
 */
export function mergeMedia(...all: Media[]): Media {
  const values = all.toReversed().flatMap((media) => Object.entries(media));
  return Object.fromEntries(values.filter(([, value]) => hasValue(value)));
}
