/** Failures in reading and writing files and folders. */
export const DISK = {} as const;
