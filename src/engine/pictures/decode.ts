// Decoders for the pictures that a PDF cannot hold as they are, or that a browser does not show. Each loads when needed.

export interface Raster {
  width: number;
  height: number;
  /** Four bytes for each pixel. */
  data: Uint8Array | Uint8ClampedArray;
  /** As in EXIF, where the pixels are not upright yet. */
  orientation?: number;
}

export const MAX_PIXELS = 120e6;

export function checkPixels(width: number, height: number): void {
  if (!(width * height > 0)) throw new Error('It has no size.');
  if (width * height > MAX_PIXELS) throw new RangeError('it has more than 120 megapixels');
}

export const bufferOf = (bytes: Uint8Array): ArrayBuffer =>
  (bytes.length === bytes.buffer.byteLength ? bytes.buffer : new Uint8Array(bytes).buffer) as ArrayBuffer;

/** A scanner's file can have many pages. */
export async function* decodeTiff(bytes: Uint8Array): AsyncGenerator<Raster> {
  const { default: tiff } = await import('utif2');
  const buffer = bufferOf(bytes);
  for (const page of tiff.decode(buffer)) {
    const tag = (number: number): number[] => (page[`t${number}`] as number[] | undefined) ?? [];
    const [[width], [height], [subfileType = 0], [orientation]] = [256, 257, 254, 274].map(tag);
    const isThumbnail = subfileType & 1;
    if (isThumbnail) continue;
    checkPixels(width, height);
    // The decoder would fill a file that is cut short with black.
    const [starts, lengths] = tag(324).length > 0 ? [tag(324), tag(325)] : [tag(273), tag(279)];
    if (starts.some((start, at) => start + (lengths[at] ?? 1) > bytes.length)) throw new Error('It is cut short.');
    tiff.decodeImage(buffer, page);
    yield { width, height, orientation, data: tiff.toRGBA8(page) };
  }
}

let heif: Promise<import('libheif-js/libheif-wasm/libheif-bundle.mjs').Library> | undefined;

export async function* decodeHeif(bytes: Uint8Array): AsyncGenerator<Raster> {
  heif ??= import('libheif-js/libheif-wasm/libheif-bundle.mjs').then(({ default: load }) => load());
  const library = await heif;
  const decoder = new library.HeifDecoder();
  const images = decoder.decode(bytes);
  try {
    const image = images.find((each) => each.is_primary()) ?? images[0];
    const [width, height] = [image.get_width(), image.get_height()];
    checkPixels(width, height);
    const raster = { width, height, data: new Uint8ClampedArray(width * height * 4) };
    if (!(await new Promise((done) => image.display(raster, done)))) throw new Error('It cannot be decoded.');
    yield raster;
  } finally {
    for (const image of images) image.free();
    library.heif_context_free(decoder.decoder);
  }
}
