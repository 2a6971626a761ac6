// Turns a picture into PDF pages. A file with several pictures, such as a TIFF, gives several pages.
import { deflateSync } from 'node:zlib';
import type { PDFContext, PDFRef } from '@cantoo/pdf-lib';
import { imageSize } from 'image-size';
import type { Raster } from '../../engine/pictures/decode.ts';
import { jpegHeader } from '../../engine/pictures/jpeg.ts';
import { orientationMatrix } from '../../engine/pictures/orientation.ts';
import { rastersOf } from './rasters.ts';

/**
 * The long side of A4. A picture's own resolution is ignored: it is often wrong, and would give pages of many sizes.
 */
const LONG_SIDE_POINTS = 842;
const JPEG_QUALITY = 92;
const JPEG_SIGNATURE = 0xffd8;
/** The PDF colour space for each number of colour channels. */
const COLOUR_SPACES: Record<number, string> = { 1: 'DeviceGray', 3: 'DeviceRGB', 4: 'DeviceCMYK' };

type PictureShape = Omit<Raster, 'data'>;

function addPicturePage(
  context: PDFContext,
  { width, height, orientation = 1 }: PictureShape,
  content: Uint8Array,
  entries: object,
): PDFRef {
  const image = context.stream(content, {
    Type: 'XObject',
    Subtype: 'Image',
    Width: width,
    Height: height,
    BitsPerComponent: 8,
    ...entries,
  });
  // `orientationMatrix` assumes that the y axis points down, but in a PDF it points up. So flip the y axis of both the
  // matrix's input and its output.
  const [a, b, c, d, e, f] = orientationMatrix(orientation);
  const turn = [a, -b, -c, d, c + e, 1 - d - f];
  const sides = (turn[0] === 0 ? [height, width] : [width, height]).map((side) =>
    Math.max(3, Math.round((side / Math.max(width, height)) * LONG_SIDE_POINTS * 100) / 100),
  );
  const matrix = turn.map((factor, index) => factor * sides[index % 2]).join(' ');
  return context.register(
    context.obj({
      Type: 'Page',
      MediaBox: [0, 0, ...sides],
      Resources: { XObject: { Picture: context.register(image) } },
      Contents: context.register(context.stream(`${matrix} cm /Picture Do`)),
    }),
  );
}

function jpegPage(context: PDFContext, bytes: Uint8Array, orientation: number | undefined): PDFRef {
  const header = jpegHeader(bytes);
  if (!header?.isWhole || !COLOUR_SPACES[header.components])
    throw new Error('The JPEG is incomplete or has an unknown colour space.');
  const { components, profile, isAdobe } = header;
  const ColorSpace = profile
    ? ['ICCBased', context.register(context.stream(profile, { N: components, Alternate: COLOUR_SPACES[components] }))]
    : COLOUR_SPACES[components];
  // Adobe's programs store CMYK values inverted, so the PDF must invert them again.
  const Decode = components === 4 && isAdobe ? [1, 0, 1, 0, 1, 0, 1, 0] : undefined;
  return addPicturePage(context, { ...header, orientation }, bytes, { Filter: 'DCTDecode', ColorSpace, Decode });
}

/** Blends transparent pixels with a white background, in place. */
function blendWithWhite({ data }: Raster): void {
  for (let offset = 0; offset < data.length; offset += 4) {
    const alpha = data[offset + 3];
    if (alpha === 255) continue;
    for (let channel = offset; channel < offset + 3; channel++)
      data[channel] = 255 - Math.round(((255 - data[channel]) * alpha) / 255);
  }
}

/**
 * Stores a pure black and white picture, such as scanned text, with one bit per pixel. Undefined for other pictures.
 */
function blackAndWhitePage(context: PDFContext, raster: Raster): PDFRef | undefined {
  const { data, width, height } = raster;
  const bytesPerRow = Math.ceil(width / 8);
  const bits = new Uint8Array(bytesPerRow * height);
  for (let y = 0, offset = 0; y < height; y++)
    for (let x = 0; x < width; x++, offset += 4) {
      const sum = data[offset] + data[offset + 1] + data[offset + 2];
      if (sum === 3 * 255) bits[y * bytesPerRow + (x >> 3)] |= 128 >> (x & 7);
      else if (sum > 0) return undefined;
    }
  return addPicturePage(context, raster, deflateSync(bits), {
    Filter: 'FlateDecode',
    ColorSpace: COLOUR_SPACES[1],
    BitsPerComponent: 1,
  });
}

function losslessPage(context: PDFContext, raster: Raster): PDFRef {
  const { data, width, height } = raster;
  let isGrey = true;
  for (let offset = 0; isGrey && offset < data.length; offset += 4)
    isGrey = data[offset] === data[offset + 1] && data[offset] === data[offset + 2];
  const channels = isGrey ? 1 : 3;
  const samples = new Uint8Array(width * height * channels);
  // Each sample is stored as its difference from the same channel of the pixel to its left. That compresses far better.
  for (let pixel = 0, next = 0; pixel < width * height; pixel++)
    for (let offset = pixel * 4; offset < pixel * 4 + channels; offset++)
      samples[next++] = data[offset] - (pixel % width ? data[offset - 4] : 0);
  const DecodeParms = { Predictor: 2, Colors: channels, Columns: width };
  return addPicturePage(context, raster, deflateSync(samples, { level: 4 }), {
    Filter: 'FlateDecode',
    ColorSpace: COLOUR_SPACES[channels],
    DecodeParms,
  });
}

/** The picture's type is detected from its content, because many files have the wrong extension. */
export async function* picturePages(bytes: Buffer, context: PDFContext): AsyncGenerator<PDFRef> {
  if (bytes.readUInt16BE() === JPEG_SIGNATURE) {
    yield jpegPage(context, bytes, imageSize(bytes).orientation);
    return;
  }
  const { rasters, isLossy } = rastersOf(bytes);
  for await (const raster of rasters) {
    blendWithWhite(raster);
    if (isLossy) {
      const jpeg = (await import('jpeg-js')).default.encode(raster, JPEG_QUALITY).data;
      yield jpegPage(context, jpeg, raster.orientation);
    } else yield blackAndWhitePage(context, raster) ?? losslessPage(context, raster);
  }
}
