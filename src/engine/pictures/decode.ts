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

/** A picture is sound, and beyond what is decoded here. The message says why. */
export class Unsupported extends Error {}

export function checkPixels(width: number, height: number): void {
  if (!(width * height > 0)) throw new Error('It has no size.');
  if (width * height > MAX_PIXELS) throw new Unsupported('it has more than 120 megapixels');
}

export const bufferOf = (bytes: Uint8Array): ArrayBuffer =>
  (bytes.length === bytes.buffer.byteLength ? bytes.buffer : new Uint8Array(bytes).buffer) as ArrayBuffer;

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
