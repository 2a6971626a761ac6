// Decoding a picture's bytes, and drawing it upright at the size wanted.
import { imageSize } from 'image-size';
import { checkPixels, decodeHeif, type Raster } from '../../../engine/pictures/decode.ts';
import { exifIn, jpegHeader } from '../../../engine/pictures/jpeg.ts';
import { isSideways, turnOf } from '../../../engine/pictures/orientation.ts';
import { isTiff, readerOf, tiffDirectories } from '../../../engine/pictures/tiff-tags.ts';

export interface Decoded {
  image: ImageBitmap | VideoFrame;
  width: number;
  height: number;
  orientation?: number;
}

export async function fromRaster({ data, width, height, orientation }: Raster): Promise<Decoded> {
  const pixels = new Uint8ClampedArray(data.buffer as ArrayBuffer, data.byteOffset, width * height * 4);
  return { image: await createImageBitmap(new ImageData(pixels, width, height)), width, height, orientation };
}

/** A JPEG can be decoded at eighths of its size, and at one eighth that takes a fifth of the time. */
export async function decodeJpeg(bytes: Uint8Array, side: number): Promise<Decoded> {
  const { width = 0, height = 0 } = jpegHeader(bytes) ?? {};
  checkPixels(width, height);
  const exif = exifIn(bytes);
  const orientation = exif && (await tiffDirectories(readerOf(exif.tiff))).at(0)?.orientation?.[0];
  // Runtimes differ in whether they turn a frame, so none is told of the turn.
  if (exif) bytes[exif.at + 4] = 0;
  const eighths = Math.min(8, Math.ceil((side * 8) / Math.max(width, height)));
  const [desiredWidth, desiredHeight] = [width, height].map((length) => Math.ceil((length * eighths) / 8));
  const decoder = new ImageDecoder({ type: 'image/jpeg', data: bytes, desiredWidth, desiredHeight });
  const { image } = await decoder.decode().finally(() => decoder.close());
  return { image, width: image.displayWidth, height: image.displayHeight, orientation };
}

/** A picture is known by its content, as many have the wrong extension. */
export async function decode(bytes: Uint8Array<ArrayBuffer>, side: number): Promise<Decoded> {
  if (bytes[0] === 0xff) return decodeJpeg(bytes, side);
  if (isTiff(bytes))
    return fromRaster((await import('../../../engine/pictures/tiff.ts')).decodeTiff(bytes).next().value);
  if (
    /^....ftyp/s.test(String.fromCharCode(...bytes.subarray(0, 8))) &&
    !new TextDecoder().decode(bytes.subarray(8, 64)).includes('avif')
  )
    for await (const raster of decodeHeif(bytes)) return fromRaster(raster);
  const { width, height } = imageSize(bytes);
  checkPixels(width, height);
  const image = await createImageBitmap(new Blob([bytes]));
  return { image, width: image.width, height: image.height };
}

export function draw({ image, width, height, orientation }: Decoded, side: number): Promise<Blob> {
  const scale = Math.min(1, side / Math.max(width, height));
  const [across, down] = (isSideways(orientation) ? [height, width] : [width, height]).map((length) =>
    Math.ceil(length * scale),
  );
  const canvas = new OffscreenCanvas(across, down);
  const context = canvas.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  context.imageSmoothingQuality = 'medium';
  context.scale(across, down);
  context.transform(...turnOf(orientation));
  context.drawImage(image, 0, 0, 1, 1);
  image.close();
  const { data } = context.getImageData(0, 0, across, down);
  let isOpaque = true;
  for (let at = 3; isOpaque && at < data.length; at += 4) isOpaque = data[at] === 255;
  // JPEG is by far the quickest to write.
  return canvas.convertToBlob({ type: isOpaque ? 'image/jpeg' : 'image/png', quality: 0.9 });
}
