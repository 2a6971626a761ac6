import jpeg from 'jpeg-js';

const WIDTH = 4000;
const HEIGHT = 3000;

/**
 * Returns a JPEG of 12 megapixels without an embedded thumbnail. Random noise makes the file as large as a real photo.
 */
export function photo(): Buffer {
  const data = Buffer.alloc(WIDTH * HEIGHT * 4);
  for (let pixel = 0, seed = 1; pixel < WIDTH * HEIGHT; pixel++) {
    seed = (Math.imul(seed, 1103515245) + 12345) >>> 0;
    const red = (pixel % WIDTH) / 20;
    const green = pixel / WIDTH / 15;
    const noise = (seed >>> 16) % 18;
    data.set([red + noise, green + noise, 200 - red + noise, 255], pixel * 4);
  }
  return jpeg.encode({ width: WIDTH, height: HEIGHT, data }, 88).data;
}

/** Returns the JPEG with a thumbnail of 160 × 120 pixels in its EXIF data, as a camera would write it. */
export function withThumbnail(picture: Buffer): Buffer {
  const thumbnail = jpeg.encode({ width: 160, height: 120, data: Buffer.alloc(160 * 120 * 4, 150) }, 80).data;
  // A TIFF header, an empty first directory, and a second directory with the thumbnail's offset and length.
  const tiff = Buffer.from(
    '4d4d002a0000000800000000000e000202010004000000010000002c02020004000000010000000000000000',
    'hex',
  );
  tiff.writeUInt32BE(thumbnail.length, 36);
  // The start of a JPEG file, and the header of its EXIF segment.
  const header = Buffer.from('ffd8ffe10000457869660000', 'hex');
  header.writeUInt16BE(8 + tiff.length + thumbnail.length, 4);
  return Buffer.concat([header, tiff, thumbnail, picture.subarray(2)]);
}
