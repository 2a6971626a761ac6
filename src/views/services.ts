import type { Worker } from 'node:worker_threads';
import type { Stores } from '../disk/app-data/stores.ts';
import type { MediaReader } from '../disk/read/load-values.ts';

/** What the main process provides to the views. Tests provide their own. */
export interface ViewServices {
  stores: Stores;
  /** Reads a file's media tags. Always use this reader: it limits the time and memory that a damaged file can take. */
  readMedia: MediaReader;
  /** Starts a thread that answers each `StatBatch`. If this is absent, all stats are read on the views thread. */
  startStatThread?(): Worker;
}

/**
 * Asks a stat thread for the stats of many items. The reply is a Float64Array with three numbers for each item: size,
 * mtime and created. One string and one typed array are copied between threads much faster than objects.
 */
export interface StatBatch {
  /** The folder's path, ending in a separator. */
  prefix: string;
  /** The items' paths relative to `prefix`, joined by NUL characters. */
  names: string;
}
