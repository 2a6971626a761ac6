import type { MediaReader } from '../read/load-values.ts';

/** Parses on the calling thread, and loads the parsers only then. The window uses a thread with limits instead. */
export const readMediaHere: MediaReader = async (path) => (await import('./read.ts')).readMedia(path);
