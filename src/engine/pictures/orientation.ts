type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number];

const ORIENTATION_MATRICES: Matrix[] = [
  [1, 0, 0, 1, 0, 0],
  [-1, 0, 0, 1, 1, 0],
  [-1, 0, 0, -1, 1, 1],
  [1, 0, 0, -1, 0, 1],
  [0, 1, 1, 0, 0, 0],
  [0, 1, -1, 0, 1, 0],
  [0, -1, -1, 0, 1, 1],
  [0, -1, 1, 0, 0, 1],
];

/**
 * Returns the transform that makes a picture with this EXIF orientation upright. It applies to a 1 × 1 square with its
 * origin at the top left.
 */
export const orientationMatrix = (orientation = 1): Matrix =>
  ORIENTATION_MATRICES[orientation - 1] ?? ORIENTATION_MATRICES[0];

/** Whether the picture is stored rotated by 90 degrees, so that its width and height must be swapped. */
export const isSideways = (orientation: number | undefined): boolean => orientationMatrix(orientation)[0] === 0;
