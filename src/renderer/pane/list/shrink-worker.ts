// Decodes and scales pictures away from the window's thread.

/** Twice a tile's picture, for dense displays. */
const SIZE = 256;

async function shrink(source: string | ImageBitmap): Promise<Blob> {
  const picture = typeof source === 'string' ? await createImageBitmap(await (await fetch(source)).blob()) : source;
  const scale = Math.min(1, SIZE / Math.max(picture.width, picture.height));
  const canvas = new OffscreenCanvas(Math.ceil(picture.width * scale), Math.ceil(picture.height * scale));
  const context = canvas.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  context.imageSmoothingQuality = 'medium';
  context.drawImage(picture, 0, 0, canvas.width, canvas.height);
  picture.close();
  return canvas.convertToBlob({ type: 'image/webp', quality: 0.85 });
}

self.onmessage = async ({ data, ports: [answer] }: MessageEvent<string | ImageBitmap>): Promise<void> =>
  answer.postMessage(await shrink(data).catch(() => undefined));
