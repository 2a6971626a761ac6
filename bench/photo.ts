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
