type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number];

const TURNS: Matrix[] = [
  [1, 0, 0, 1, 0, 0],
  [-1, 0, 0, 1, 1, 0],
  [-1, 0, 0, -1, 1, 1],
  [1, 0, 0, -1, 0, 1],
  [0, 1, 1, 0, 0, 0],
  [0, 1, -1, 0, 1, 0],
  [0, -1, -1, 0, 1, 1],
  [0, -1, 1, 0, 0, 1],
];

/** For an EXIF orientation, the matrix that turns a square of size 1 upright, counting from its top left. */
export const turnOf = (orientation = 1): Matrix => TURNS[orientation - 1] ?? TURNS[0];

export const isSideways = (orientation: number | undefined): boolean => turnOf(orientation)[0] === 0;
