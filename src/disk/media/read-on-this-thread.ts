import type { MediaReader } from '../read/load-values.ts';

/**
 * Reads media tags on the current thread, and loads the parsers on first use. The desktop app does not use this: it
 * reads tags on a separate thread that has time and memory limits.
 */
export const readMediaOnThisThread: MediaReader = async (path) => (await import('./read.ts')).readMedia(path);
