import { deflateSync } from 'node:zlib';
import type { PDFContext, PDFRef } from '@cantoo/pdf-lib';
import { imageSize } from 'image-size';
import type { Raster } from '../../engine/pictures/decode.ts';
import { jpegHeader } from '../../engine/pictures/jpeg.ts';
import { turnOf } from '../../engine/pictures/orientation.ts';
import { rastersOf } from './rasters.ts';

/** That of A4, in points. A picture's own resolution seldom means anything, and would give pages of every size. */
const LONG_SIDE = 842;
const JPEG_QUALITY = 92;
const COLOURS: Record<number, string> = { 1: 'DeviceGray', 3: 'DeviceRGB', 4: 'DeviceCMYK' };

type Shape = Omit<Raster, 'data'>;

function pageOf(
  context: PDFContext,
  { width, height, orientation = 1 }: Shape,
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
  // A PDF counts upwards, so both the picture and the page are upside down to the matrix.
  const [a, b, c, d, e, f] = turnOf(orientation);
  const turn = [a, -b, -c, d, c + e, 1 - d - f];
  const sides = (turn[0] === 0 ? [height, width] : [width, height]).map((side) =>
    Math.max(3, Math.round((side / Math.max(width, height)) * LONG_SIDE * 100) / 100),
  );
  const matrix = turn.map((factor, at) => factor * sides[at % 2]).join(' ');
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
  if (!header?.isWhole || !COLOURS[header.components]) throw new Error('It is no whole JPEG.');
  const { components, profile, isAdobe } = header;
  const ColorSpace = profile
    ? ['ICCBased', context.register(context.stream(profile, { N: components, Alternate: COLOURS[components] }))]
    : COLOURS[components];
  // Adobe's programs store CMYK inverted.
  const Decode = components === 4 && isAdobe ? [1, 0, 1, 0, 1, 0, 1, 0] : undefined;
  return pageOf(context, { ...header, orientation }, bytes, { Filter: 'DCTDecode', ColorSpace, Decode });
}

/** The page shows through what is transparent. */
function layOnWhite({ data }: Raster): void {
  for (let at = 0; at < data.length; at += 4)
    for (let part = at; data[at + 3] < 255 && part < at + 3; part++)
      data[part] = 255 - Math.round(((255 - data[part]) * data[at + 3]) / 255);
}

/** A scan of text takes one bit for each pixel. Undefined for any other picture. */
function blackAndWhitePage(context: PDFContext, raster: Raster): PDFRef | undefined {
  const { data, width, height } = raster;
  const line = Math.ceil(width / 8);
  const bits = new Uint8Array(line * height);
  for (let y = 0, at = 0; y < height; y++)
    for (let x = 0; x < width; x++, at += 4) {
      const sum = data[at] + data[at + 1] + data[at + 2];
      if (sum === 765) bits[y * line + (x >> 3)] |= 128 >> (x & 7);
      else if (sum > 0) return undefined;
    }
  return pageOf(context, raster, deflateSync(bits), {
    Filter: 'FlateDecode',
    ColorSpace: COLOURS[1],
    BitsPerComponent: 1,
  });
}

function losslessPage(context: PDFContext, raster: Raster): PDFRef {
  const { data, width, height } = raster;
  let isGrey = true;
  for (let at = 0; isGrey && at < data.length; at += 4) isGrey = data[at] === data[at + 1] && data[at] === data[at + 2];
  const colours = isGrey ? 1 : 3;
  const samples = new Uint8Array(width * height * colours);
  // Each sample is stored as its difference from the one to its left, which compresses far better.
  for (let pixel = 0, next = 0; pixel < width * height; pixel++)
    for (let at = pixel * 4; at < pixel * 4 + colours; at++)
      samples[next++] = data[at] - (pixel % width ? data[at - 4] : 0);
  const DecodeParms = { Predictor: 2, Colors: colours, Columns: width };
  return pageOf(context, raster, deflateSync(samples, { level: 4 }), {
    Filter: 'FlateDecode',
    ColorSpace: COLOURS[colours],
    DecodeParms,
  });
}

/** A picture is known by its content, as many have the wrong extension. */
export async function* picturePages(bytes: Buffer, context: PDFContext): AsyncGenerator<PDFRef> {
  if (bytes.readUInt16BE() === 0xffd8) return yield jpegPage(context, bytes, imageSize(bytes).orientation);
  const { rasters, isLossy } = rastersOf(bytes);
  for await (const raster of rasters) {
    layOnWhite(raster);
    const jpeg = isLossy && (await import('jpeg-js')).default.encode(raster, JPEG_QUALITY).data;
    yield jpeg
      ? jpegPage(context, jpeg, raster.orientation)
      : (blackAndWhitePage(context, raster) ?? losslessPage(context, raster));
  }
}
