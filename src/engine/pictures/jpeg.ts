const [START, END, SCAN] = [0xd8, 0xd9, 0xda];
const [PROFILE, ADOBE] = [0xe2, 0xee];
/** Baseline, extended and progressive: the kinds that browsers and PDF readers decode. */
const FRAMES = [0xc0, 0xc1, 0xc2];
const MAX_STEPS = 2000;
const PROFILE_HEAD = 'ICC_PROFILE\0';

export interface JpegHeader {
  width: number;
  height: number;
  components: number;
  profile?: Uint8Array;
  isAdobe: boolean;
  /** Whether the picture's data come to their end, and where. */
  isWhole: boolean;
  length: number;
}

/** Where a JPEG's EXIF is, as a TIFF. */
export function exifIn(bytes: Uint8Array): { at: number; tiff: Uint8Array } | undefined {
  for (let at = 2; bytes[at] === 0xff && bytes[at + 1] !== SCAN; ) {
    const end = at + 2 + bytes[at + 2] * 256 + bytes[at + 3];
    if (String.fromCharCode(...bytes.subarray(at + 4, at + 9)) === 'Exif\0')
      return { at, tiff: bytes.subarray(at + 10, end) };
    at = end;
  }
  return undefined;
}

/** The whole JPEGs that lie anywhere among the bytes, as previews do in every kind of RAW file. */
export function* jpegsIn(bytes: Uint8Array): Generator<{ bytes: Uint8Array; pixels: number }> {
  for (let at = bytes.indexOf(0xff); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    if (bytes[at + 1] !== START || bytes[at + 2] !== 0xff || bytes[at + 3] < 0xc0) continue;
    const header = jpegHeader(bytes.subarray(at));
    if (!header?.isWhole) continue;
    yield { bytes: bytes.subarray(at, at + header.length), pixels: header.width * header.height };
    at += header.length - 1;
  }
}

function joined(parts: Uint8Array[]): Uint8Array | undefined {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return at > 0 ? whole : undefined;
}

/** Undefined unless the bytes start a JPEG of a usual kind. */
export function jpegHeader(bytes: Uint8Array): JpegHeader | undefined {
  if (bytes[0] !== 0xff || bytes[1] !== START) return undefined;
  const word = (at: number): number => bytes[at] * 256 + bytes[at + 1];
  const parts: Uint8Array[] = [];
  let [frame, isAdobe, hasScan, at, steps] = [0, false, false, 2, 0];
  for (; at >= 0 && bytes[at + 1] !== END; at = bytes.indexOf(0xff, at)) {
    const marker = bytes[at + 1];
    // Before its data, a JPEG is nothing but its parts, with at most a few stray bytes between them.
    if (!hasScan && ++steps > MAX_STEPS) return undefined;
    // Padding, and inside the data an escaped byte or a restart.
    if (bytes[at] !== 0xff || marker === 0xff || !(marker >= 0xc0) || (marker >= 0xd0 && marker <= START)) {
      at++;
      continue;
    }
    const body = bytes.subarray(at + 4, at + 2 + word(at + 2));
    if (FRAMES.includes(marker)) frame ||= at;
    if (marker === SCAN && !frame) return undefined;
    if (marker === PROFILE && String.fromCharCode(...body.subarray(0, 12)) === PROFILE_HEAD)
      parts.push(body.subarray(14));
    isAdobe ||= marker === ADOBE;
    hasScan ||= marker === SCAN;
    at += 4 + body.length;
  }
  if (!hasScan || bytes[frame + 4] !== 8 || word(frame + 5) * word(frame + 7) === 0) return undefined;
  const [height, width, components] = [word(frame + 5), word(frame + 7), bytes[frame + 9]];
  return { width, height, components, profile: joined(parts), isAdobe, isWhole: at >= 0, length: at + 2 };
}
