import jpeg from 'jpeg-js';

const [WIDTH, HEIGHT] = [4000, 3000];

/** A JPEG of 12 megapixels with no embedded thumbnail: gradients, with enough grain to be as large as a camera's. */
export function photo(): Buffer {
  const data = Buffer.alloc(WIDTH * HEIGHT * 4);
  for (let pixel = 0, seed = 1; pixel < WIDTH * HEIGHT; pixel++) {
    seed = (Math.imul(seed, 1103515245) + 12345) >>> 0;
    const [across, down, grain] = [(pixel % WIDTH) / 20, pixel / WIDTH / 15, (seed >>> 16) % 18];
    data.set([across + grain, down + grain, 200 - across + grain, 255], pixel * 4);
  }
  return jpeg.encode({ width: WIDTH, height: HEIGHT, data }, 88).data;
}

/** With the small picture that cameras put in the EXIF, after an empty first directory. */
export function withThumbnail(picture: Buffer): Buffer {
  const small = jpeg.encode({ width: 160, height: 120, data: Buffer.alloc(160 * 120 * 4, 150) }, 80).data;
  const tiff = Buffer.from(
    '4d4d002a0000000800000000000e000202010004000000010000002c02020004000000010000000000000000',
    'hex',
  );
  tiff.writeUInt32BE(small.length, 36);
  const head = Buffer.from('ffd8ffe10000457869660000', 'hex');
  head.writeUInt16BE(8 + tiff.length + small.length, 4);
  return Buffer.concat([head, tiff, small, picture.subarray(2)]);
}
