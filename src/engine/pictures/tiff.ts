import tiff, { type IFD } from 'utif2';
import { message } from '../../messages/message.ts';
import { bufferOf, checkPixels, type Raster, UnsupportedPictureError } from './decode.ts';

/** The supported compressions: none, fax, LZW, JPEG, Deflate and PackBits. */
const COMPRESSIONS = [1, 3, 4, 5, 6, 7, 8, 32773, 32946];
const OLD_JPEG = 6;
const JPEG = 7;
// Some values of the TIFF tag that gives the colour model (PhotometricInterpretation).
const GREY = 1;
const CMYK = 5;
const YCBCR = 6;
/**
 * For each colour model, the bit depths that utif2 decodes correctly.
 * For other depths it returns noise without an error.
 */
const DEPTHS: Record<number, number[]> = { 0: [1, 4, 8], 1: [1, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 5: [8], 6: [8] };

const unsupported = (): Error => new UnsupportedPictureError(message('picture.unsupportedTiff'));

function pixelsOf(page: IFD, model: number, samples: number): Uint8Array {
  if (model !== CMYK) return tiff.toRGBA8(page);
  const { data, width, height } = page;
  const pixels = new Uint8Array(width * height * 4).fill(255);
  for (let index = 0; index < width * height; index++)
    for (let channel = 0; channel < 3; channel++)
      pixels[index * 4 + channel] = ((255 - data[index * samples + channel]) * (255 - data[index * samples + 3])) / 255;
  return pixels;
}

/** utif2 calls `console.log`, which would mix its remarks into the output of the command line. */
function withoutConsoleLog<T>(work: () => T): T {
  const { log } = console;
  console.log = () => undefined;
  try {
    return work();
  } finally {
    console.log = log;
  }
}

/**
 * Yields each page of a TIFF. With `includesPreviews`, also yields the small preview pictures that RAW files contain.
 */
export function* decodeTiff(bytes: Uint8Array, includesPreviews = false): Generator<Raster> {
  const isBigTiff = bytes[2] + bytes[3] === 43;
  if (isBigTiff) throw unsupported();
  const buffer = bufferOf(bytes);
  for (const page of withoutConsoleLog(() => tiff.decode(buffer))) {
    const tag = (number: number): number[] => (page[`t${number}`] as number[] | undefined) ?? [];
    const [width] = tag(256);
    const [height] = tag(257);
    const [subfileType = 0] = tag(254);
    const [orientation] = tag(274);
    const [bits = 1] = tag(258);
    const [compression = 1] = tag(259);
    const [model = GREY] = tag(262);
    const [samples = 1] = tag(277);
    const [planes = 1] = tag(284);
    const [sampleFormat = 1] = tag(339);
    if (subfileType & 1 && !includesPreviews) continue;
    checkPixels(width, height);
    const isKnown =
      COMPRESSIONS.includes(compression) &&
      DEPTHS[model]?.includes(bits) &&
      sampleFormat === 1 &&
      !(model === CMYK && compression === JPEG);
    if (
      !isKnown ||
      (planes > 1 && samples > 1) ||
      (model === YCBCR && compression !== OLD_JPEG && compression !== JPEG)
    )
      throw unsupported();
    // Reject a truncated file, because utif2 would fill the missing tiles or strips with black.
    const hasTiles = tag(324).length > 0;
    const starts = tag(hasTiles ? 324 : 273);
    const lengths = tag(hasTiles ? 325 : 279);
    if (starts.some((start, index) => start + (lengths[index] ?? 1) > bytes.length))
      throw new Error('The TIFF file is truncated.');
    // utif2's JPEG decoder always returns RGB, so a grey page has to be relabelled as RGB.
    if (model === GREY && compression === JPEG) Object.assign(page, { t258: [8, 8, 8], t262: [2], t277: [3] });
    withoutConsoleLog(() => tiff.decodeImage(buffer, page));
    yield { width, height, orientation, data: withoutConsoleLog(() => pixelsOf(page, model, samples)) };
  }
}
