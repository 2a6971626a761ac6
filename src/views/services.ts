import type { Worker } from 'node:worker_threads';
import type { Stores } from '../disk/app-data/stores.ts';
import type { MediaReader } from '../disk/read/load-values.ts';

/** What views need from the program around them. */
export interface Services {
  stores: Stores;
  /** The only way to tags, so that a damaged file's parser is held within limits. */
  readMedia: MediaReader;
  /** A thread that answers each `StatBatch`. Without it, a huge folder is stat'ed in one go. */
  startStatThread?(): Worker;
}

/** Names travel joined by NUL and stats as size, mtime and created in turn: both copy far faster than objects. */
export interface StatBatch {
  prefix: string;
  names: string;
}
