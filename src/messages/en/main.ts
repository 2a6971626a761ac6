/** What the main process says: places, other programs and settings. */
export const MAIN = {} as const;
