// Reads a few tags from the TIFF format, which EXIF and most RAW files also use. Existing libraries need the whole file
// in memory, and skip the subdirectories in which a RAW file records its real size.

export const TiffTag = {
  subfileType: 254,
  width: 256,
  height: 257,
  orientation: 274,
  subdirectories: 330,
  thumbnailStart: 513,
  thumbnailLength: 514,
  xmp: 700,
  rating: 18246,
  exif: 34665,
  taken: 36867,
  digitized: 36868,
  zone: 36881,
  fraction: 37521,
  pixelWidth: 40962,
  pixelHeight: 40963,
  // These tags exist only in Panasonic's RAW files.
  sensorTop: 4,
  sensorLeft: 5,
  sensorBottom: 6,
  sensorRight: 7,
} as const;

export type TiffDirectory = Partial<Record<keyof typeof TiffTag, number[] | Uint8Array>>;
export type ReadAt = (start: number, length: number) => Promise<Uint8Array> | Uint8Array;

const TAG_NAMES = new Map(Object.entries(TiffTag).map(([name, tag]) => [tag as number, name as keyof typeof TiffTag]));
/** The size of one value in bytes, for each TIFF field type. */
const TYPE_SIZES: Record<number, number> = { 1: 1, 2: 1, 3: 2, 4: 4, 7: 1, 8: 2, 9: 4, 13: 4, 16: 8, 18: 8 };
const MAX_DIRECTORIES = 16;
const MAX_VALUE_BYTES = 2 ** 20;

export const isTiff = ([a, b]: Uint8Array): boolean => a === b && (a === 0x49 || a === 0x4d);

export const readerOf =
  (bytes: Uint8Array): ReadAt =>
  (start, length) =>
    bytes.subarray(start, start + length);

/**
 * Reads a TIFF's "directories" (its tables of tags, usually one for each image), starting with the first one.
 * Directories and tags that are cut off or damaged are skipped.
 */
export async function tiffDirectories(read: ReadAt): Promise<TiffDirectory[]> {
  const header = await read(0, 16);
  if (!isTiff(header)) return [];
  const numberAt = (bytes: Uint8Array, offset: number, size: number): number => {
    let value = 0;
    for (let index = 0; index < size; index++)
      value = value * 256 + bytes[offset + (header[0] === 0x49 ? size - 1 - index : index)];
    return value;
  };
  // BigTIFF, which has the version number 43, uses 8 bytes for counts and offsets.
  const isBigTiff = numberAt(header, 2, 2) === 43;
  const countSize = isBigTiff ? 8 : 2;
  const offsetSize = isBigTiff ? 8 : 4;
  const entrySize = 4 + offsetSize * 2;
  const directories: TiffDirectory[] = [];
  const starts = new Set([numberAt(header, offsetSize, offsetSize)]);
  for (const start of starts) {
    if (!(start >= 8) || directories.length >= MAX_DIRECTORIES) continue;
    const count = Math.min(numberAt(await read(start, countSize), 0, countSize) || 0, 2 ** 16);
    const table = await read(start + countSize, count * entrySize + offsetSize);
    const directory: TiffDirectory = {};
    for (let offset = 0; offset + entrySize <= Math.min(table.length, count * entrySize); offset += entrySize) {
      const name = TAG_NAMES.get(numberAt(table, offset, 2));
      const size = TYPE_SIZES[numberAt(table, offset + 2, 2)];
      const length = size * numberAt(table, offset + 4, offsetSize);
      const value = offset + 4 + offsetSize;
      if (!name || !(length <= MAX_VALUE_BYTES)) continue;
      const bytes =
        length > offsetSize
          ? await read(numberAt(table, value, offsetSize), length)
          : table.subarray(value, value + length);
      directory[name] =
        size === 1
          ? bytes
          : Array.from({ length: bytes.length / size }, (_, index) => numberAt(bytes, index * size, size));
    }
    directories.push(directory);
    for (const next of [
      ...(directory.exif ?? []),
      ...(directory.subdirectories ?? []),
      numberAt(table, count * entrySize, offsetSize),
    ])
      starts.add(next);
  }
  return directories;
}
