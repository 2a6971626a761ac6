import tiff, { type IFD } from 'utif2';
import { message } from '../../messages/message.ts';
import { bufferOf, checkPixels, type Raster, Unsupported } from './decode.ts';

/** None, fax, LZW, JPEG, Deflate and PackBits. */
const COMPRESSIONS = [1, 3, 4, 5, 6, 7, 8, 32773, 32946];
const [GREY, CMYK, JPEG] = [1, 5, 7];
/** By colour model, the bits that the library gets right. With any other it gives noise, and no error. */
const DEPTHS: Record<number, number[]> = { 0: [1, 4, 8], 1: [1, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 5: [8], 6: [8] };

const unsupported = (): Error => new Unsupported(message('picture.unsupportedTiff'));

function pixelsOf(page: IFD, model: number, samples: number): Uint8Array {
  if (model !== CMYK) return tiff.toRGBA8(page);
  const { data, width, height } = page;
  const pixels = new Uint8Array(width * height * 4).fill(255);
  for (let at = 0; at < width * height; at++)
    for (let part = 0; part < 3; part++)
      pixels[at * 4 + part] = ((255 - data[at * samples + part]) * (255 - data[at * samples + 3])) / 255;
  return pixels;
}

/** The library prints remarks, which would end up in the command line's output. */
function quietly<T>(work: () => T): T {
  const { log } = console;
  console.log = () => undefined;
  try {
    return work();
  } finally {
    console.log = log;
  }
}

/** A scanner's file can have many pages. With `takesPreviews`, a RAW file's small pictures count too. */
export function* decodeTiff(bytes: Uint8Array, takesPreviews = false): Generator<Raster> {
  const isBig = bytes[2] + bytes[3] === 43;
  if (isBig) throw unsupported();
  const buffer = bufferOf(bytes);
  for (const page of quietly(() => tiff.decode(buffer))) {
    const tag = (number: number): number[] => (page[`t${number}`] as number[] | undefined) ?? [];
    const [[width], [height], [subfileType = 0], [orientation]] = [256, 257, 254, 274].map(tag);
    const [[bits = 1], [compression = 1], [model = GREY], [samples = 1], [planes = 1], [numbers = 1]] = [
      258, 259, 262, 277, 284, 339,
    ].map(tag);
    if (subfileType & 1 && !takesPreviews) continue;
    checkPixels(width, height);
    const isKnown =
      COMPRESSIONS.includes(compression) &&
      DEPTHS[model]?.includes(bits) &&
      numbers === 1 &&
      !(model === CMYK && compression === JPEG);
    if (!isKnown || (planes > 1 && samples > 1) || (model === 6 && compression !== 6 && compression !== JPEG))
      throw unsupported();
    // The library would fill a file that is cut short with black.
    const [starts, lengths] = tag(324).length > 0 ? [tag(324), tag(325)] : [tag(273), tag(279)];
    if (starts.some((start, at) => start + (lengths[at] ?? 1) > bytes.length)) throw new Error('It is cut short.');
    // Its JPEG decoder always gives three colours.
    if (model === GREY && compression === JPEG) Object.assign(page, { t258: [8, 8, 8], t262: [2], t277: [3] });
    quietly(() => tiff.decodeImage(buffer, page));
    yield { width, height, orientation, data: quietly(() => pixelsOf(page, model, samples)) };
  }
}
