// The second bytes of JPEG markers. The first byte is always 0xFF.
const START = 0xd8;
const END = 0xd9;
const SCAN = 0xda;
const PROFILE = 0xe2;
const ADOBE = 0xee;
/** The frame markers of baseline, extended and progressive JPEGs. Browsers and PDF readers decode only these kinds. */
const FRAMES = [0xc0, 0xc1, 0xc2];
const MAX_STEPS = 2000;
const PROFILE_HEAD = 'ICC_PROFILE\0';

export interface JpegHeader {
  width: number;
  height: number;
  components: number;
  profile?: Uint8Array;
  isAdobe: boolean;
  /** Whether the end marker was found. If it was, `length` is the size of the JPEG in bytes. */
  isWhole: boolean;
  length: number;
}

/** Finds a JPEG's EXIF segment. Returns the segment's offset, and its content, which has the TIFF format. */
export function exifIn(bytes: Uint8Array): { at: number; tiff: Uint8Array } | undefined {
  for (let offset = 2; bytes[offset] === 0xff && bytes[offset + 1] !== SCAN; ) {
    const end = offset + 2 + bytes[offset + 2] * 256 + bytes[offset + 3];
    if (String.fromCharCode(...bytes.subarray(offset + 4, offset + 9)) === 'Exif\0')
      return { at: offset, tiff: bytes.subarray(offset + 10, end) };
    offset = end;
  }
  return undefined;
}

/** Finds complete JPEGs anywhere in the bytes. Every kind of RAW file contains its previews in this way. */
export function* jpegsIn(bytes: Uint8Array): Generator<{ bytes: Uint8Array; pixels: number }> {
  for (let offset = bytes.indexOf(0xff); offset >= 0; offset = bytes.indexOf(0xff, offset + 1)) {
    if (bytes[offset + 1] !== START || bytes[offset + 2] !== 0xff || bytes[offset + 3] < 0xc0) continue;
    const header = jpegHeader(bytes.subarray(offset));
    if (!header?.isWhole) continue;
    yield { bytes: bytes.subarray(offset, offset + header.length), pixels: header.width * header.height };
    offset += header.length - 1;
  }
}

function concatenate(parts: Uint8Array[]): Uint8Array | undefined {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return offset > 0 ? whole : undefined;
}

/** Returns undefined unless the bytes start with an 8-bit baseline, extended or progressive JPEG. */
export function jpegHeader(bytes: Uint8Array): JpegHeader | undefined {
  if (bytes[0] !== 0xff || bytes[1] !== START) return undefined;
  const word = (offset: number): number => bytes[offset] * 256 + bytes[offset + 1];
  const profileParts: Uint8Array[] = [];
  let frameOffset = 0;
  let isAdobe = false;
  let hasScan = false;
  let offset = 2;
  let steps = 0;
  for (; offset >= 0 && bytes[offset + 1] !== END; offset = bytes.indexOf(0xff, offset)) {
    const marker = bytes[offset + 1];
    // A real JPEG has only a limited number of segments before its image data. Give up if the data does not come soon.
    if (!hasScan && ++steps > MAX_STEPS) return undefined;
    // Skip bytes that do not start a segment: padding, an escaped 0xFF in the image data, or a restart marker.
    if (bytes[offset] !== 0xff || marker === 0xff || !(marker >= 0xc0) || (marker >= 0xd0 && marker <= START)) {
      offset++;
      continue;
    }
    const body = bytes.subarray(offset + 4, offset + 2 + word(offset + 2));
    if (FRAMES.includes(marker)) frameOffset ||= offset;
    if (marker === SCAN && !frameOffset) return undefined;
    if (marker === PROFILE && String.fromCharCode(...body.subarray(0, 12)) === PROFILE_HEAD)
      profileParts.push(body.subarray(14));
    isAdobe ||= marker === ADOBE;
    hasScan ||= marker === SCAN;
    offset += 4 + body.length;
  }
  if (!hasScan || bytes[frameOffset + 4] !== 8 || word(frameOffset + 5) * word(frameOffset + 7) === 0) return undefined;
  const height = word(frameOffset + 5);
  const width = word(frameOffset + 7);
  const components = bytes[frameOffset + 9];
  return {
    width,
    height,
    components,
    profile: concatenate(profileParts),
    isAdobe,
    isWhole: offset >= 0,
    length: offset + 2,
  };
}
