// The few tags that are needed of a TIFF, which is also what EXIF and most RAW files are. The libraries for this
// want the whole file in memory, and do not look into the subdirectories where a RAW file has its real size.

export const Tag = {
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
  // Panasonic's own.
  sensorTop: 4,
  sensorLeft: 5,
  sensorBottom: 6,
  sensorRight: 7,
} as const;

export type Directory = Partial<Record<keyof typeof Tag, number[] | Uint8Array>>;
export type ReadAt = (start: number, length: number) => Promise<Uint8Array> | Uint8Array;

const NAMES = new Map(Object.entries(Tag).map(([name, tag]) => [tag as number, name as keyof typeof Tag]));
/** By type, the bytes of a value. */
const SIZES: Record<number, number> = { 1: 1, 2: 1, 3: 2, 4: 4, 7: 1, 8: 2, 9: 4, 13: 4, 16: 8, 18: 8 };
const MAX_DIRECTORIES = 16;
const MAX_VALUE_BYTES = 2 ** 20;

export const isTiff = ([a, b]: Uint8Array): boolean => a === b && (a === 0x49 || a === 0x4d);

export const readerOf =
  (bytes: Uint8Array): ReadAt =>
  (start, length) =>
    bytes.subarray(start, start + length);

/** The first directory leads. What is cut off or damaged is left out. */
export async function tiffDirectories(read: ReadAt): Promise<Directory[]> {
  const header = await read(0, 16);
  if (!isTiff(header)) return [];
  const numberAt = (bytes: Uint8Array, at: number, size: number): number => {
    let value = 0;
    for (let nth = 0; nth < size; nth++) value = value * 256 + bytes[at + (header[0] === 0x49 ? size - 1 - nth : nth)];
    return value;
  };
  // BigTIFF has wider counts and offsets.
  const [countSize, word] = numberAt(header, 2, 2) === 43 ? [8, 8] : [2, 4];
  const entrySize = 4 + word * 2;
  const directories: Directory[] = [];
  const starts = new Set([numberAt(header, word, word)]);
  for (const start of starts) {
    if (!(start >= 8) || directories.length >= MAX_DIRECTORIES) continue;
    const count = Math.min(numberAt(await read(start, countSize), 0, countSize) || 0, 2 ** 16);
    const table = await read(start + countSize, count * entrySize + word);
    const directory: Directory = {};
    for (let at = 0; at + entrySize <= Math.min(table.length, count * entrySize); at += entrySize) {
      const [name, size] = [NAMES.get(numberAt(table, at, 2)), SIZES[numberAt(table, at + 2, 2)]];
      const length = size * numberAt(table, at + 4, word);
      const value = at + 4 + word;
      if (!name || !(length <= MAX_VALUE_BYTES)) continue;
      const bytes =
        length > word ? await read(numberAt(table, value, word), length) : table.subarray(value, value + length);
      directory[name] =
        size === 1 ? bytes : Array.from({ length: bytes.length / size }, (_, nth) => numberAt(bytes, nth * size, size));
    }
    directories.push(directory);
    for (const next of [
      ...(directory.exif ?? []),
      ...(directory.subdirectories ?? []),
      numberAt(table, count * entrySize, word),
    ])
      starts.add(next);
  }
  return directories;
}
