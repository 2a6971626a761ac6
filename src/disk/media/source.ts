import type { FileHandle } from 'node:fs/promises';
import type { Media } from '../../engine/listing.ts';

/** A file whose tags are read. */
export interface Source {
  path: string;
  file: FileHandle;
  size: number;
  /** Gives fewer bytes at the end of the file. */
  read(start: number, length: number): Promise<Buffer>;
}

const isValue = (value: unknown): boolean =>
  typeof value === 'number' ? Number.isFinite(value) : typeof value === 'string' && value !== '';

/** Each value from the first that has it. */
export function merged(...all: Media[]): Media {
  const values = all.toReversed().flatMap((media) => Object.entries(media));
  return Object.fromEntries(values.filter(([, value]) => isValue(value)));
}
