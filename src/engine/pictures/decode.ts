// Decodes pictures that a browser cannot show or a PDF cannot contain. Each decoder library is loaded on first use.

import { toEnglish } from '../../messages/format.ts';
import { type Message, message } from '../../messages/message.ts';

export interface Raster {
  width: number;
  height: number;
  /** Four bytes for each pixel: red, green, blue and alpha. */
  data: Uint8Array | Uint8ClampedArray;
  /** The EXIF orientation, if the pixels still have to be rotated or mirrored. */
  orientation?: number;
}

export const MAX_PIXELS = 120e6;

/** The picture is not damaged, but OrderDir cannot decode it. The message says why. */
export class UnsupportedPictureError extends Error {
  readonly userMessage: Message;

  constructor(reason: Message) {
    super(toEnglish(reason));
    this.userMessage = reason;
  }
}

export function checkPixels(width: number, height: number): void {
  if (!(width * height > 0)) throw new Error('The picture has no width or height.');
  if (width * height > MAX_PIXELS)
    throw new UnsupportedPictureError(message('picture.tooManyPixels', { megapixels: MAX_PIXELS / 1e6 }));
}

/** Returns an ArrayBuffer with exactly these bytes. The bytes are copied only if they are part of a larger buffer. */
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
    const width = image.get_width();
    const height = image.get_height();
    checkPixels(width, height);
    const raster = { width, height, data: new Uint8ClampedArray(width * height * 4) };
    if (!(await new Promise((done) => image.display(raster, done)))) throw new Error('The picture cannot be decoded.');
    yield raster;
  } finally {
    for (const image of images) image.free();
    library.heif_context_free(decoder.decoder);
  }
}
