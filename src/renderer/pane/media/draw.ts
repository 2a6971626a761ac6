// Decodes a picture file, and then rotates, scales and encodes the picture for display.
import { imageSize } from 'image-size';
import { checkPixels, decodeHeif, type Raster } from '../../../engine/pictures/decode.ts';
import { exifIn, jpegHeader } from '../../../engine/pictures/jpeg.ts';
import { isSideways, orientationMatrix } from '../../../engine/pictures/orientation.ts';
import { isTiff, readerOf, tiffDirectories } from '../../../engine/pictures/tiff-tags.ts';

export interface DecodedPicture {
  image: ImageBitmap | VideoFrame;
  width: number;
  height: number;
  /** The EXIF orientation, from 1 to 8. It has not been applied to `image` yet. */
  orientation?: number;
}

export async function fromRaster({ data, width, height, orientation }: Raster): Promise<DecodedPicture> {
  const pixels = new Uint8ClampedArray(data.buffer as ArrayBuffer, data.byteOffset, width * height * 4);
  return { image: await createImageBitmap(new ImageData(pixels, width, height)), width, height, orientation };
}

/**
 * Decodes a JPEG at the smallest scale that still reaches `maxSide`. The decoder supports the scales 1/8, 2/8 and so
 * on, and 1/8 is about five times as fast as the full size.
 */
export async function decodeJpeg(bytes: Uint8Array, maxSide: number): Promise<DecodedPicture> {
  const { width = 0, height = 0 } = jpegHeader(bytes) ?? {};
  checkPixels(width, height);
  const exif = exifIn(bytes);
  const orientation = exif && (await tiffDirectories(readerOf(exif.tiff))).at(0)?.orientation?.[0];
  // Only some Electron versions rotate a photo by its EXIF orientation. Erase the "Exif" signature so that no version
  // does. `scaleAndEncode` rotates the photo later.
  if (exif) bytes[exif.at + 4] = 0;
  const eighths = Math.min(8, Math.ceil((maxSide * 8) / Math.max(width, height)));
  const decoder = new ImageDecoder({
    type: 'image/jpeg',
    data: bytes,
    desiredWidth: Math.ceil((width * eighths) / 8),
    desiredHeight: Math.ceil((height * eighths) / 8),
  });
  const { image } = await decoder.decode().finally(() => decoder.close());
  return { image, width: image.displayWidth, height: image.displayHeight, orientation };
}

/** HEIF and AVIF files both start with an "ftyp" box. The browser decodes AVIF itself, so this is false for AVIF. */
function hasHeifSignature(bytes: Uint8Array): boolean {
  const boxType = String.fromCharCode(...bytes.subarray(4, 8));
  return boxType === 'ftyp' && !new TextDecoder().decode(bytes.subarray(8, 64)).includes('avif');
}

/** Decodes a picture of any supported format. The first bytes decide the format, because extensions are often wrong. */
export async function decode(bytes: Uint8Array<ArrayBuffer>, maxSide: number): Promise<DecodedPicture> {
  const isJpeg = bytes[0] === 0xff;
  if (isJpeg) return decodeJpeg(bytes, maxSide);
  // A TIFF or HEIF file can hold several pictures. Use the first.
  if (isTiff(bytes)) {
    const { decodeTiff } = await import('../../../engine/pictures/tiff.ts');
    return fromRaster(decodeTiff(bytes).next().value);
  }
  if (hasHeifSignature(bytes)) {
    for await (const raster of decodeHeif(bytes)) return fromRaster(raster);
  }
  const { width, height } = imageSize(bytes);
  checkPixels(width, height);
  const image = await createImageBitmap(new Blob([bytes]));
  return { image, width: image.width, height: image.height };
}

function isOpaque({ data }: ImageData): boolean {
  // Each pixel has four bytes, and the fourth is its alpha value.
  for (let index = 3; index < data.length; index += 4) {
    if (data[index] !== 255) return false;
  }
  return true;
}

/** Rotates a picture upright, shrinks it to fit in `maxSide`, and encodes it as JPEG or PNG. This closes `image`. */
export function scaleAndEncode({ image, width, height, orientation }: DecodedPicture, maxSide: number): Promise<Blob> {
  const scale = Math.min(1, maxSide / Math.max(width, height));
  const newWidth = Math.ceil((isSideways(orientation) ? height : width) * scale);
  const newHeight = Math.ceil((isSideways(orientation) ? width : height) * scale);
  const canvas = new OffscreenCanvas(newWidth, newHeight);
  const context = canvas.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  context.imageSmoothingQuality = 'medium';
  context.scale(newWidth, newHeight);
  context.transform(...orientationMatrix(orientation));
  context.drawImage(image, 0, 0, 1, 1);
  image.close();
  // JPEG is much faster to encode than PNG, so use PNG only for pictures with transparency.
  const type = isOpaque(context.getImageData(0, 0, newWidth, newHeight)) ? 'image/jpeg' : 'image/png';
  return canvas.convertToBlob({ type, quality: 0.9 });
}
