import type { BigIntStats } from 'node:fs';
import type { MediaReader } from '../disk/load-values.ts';

/** An item that is exported: a file, or a folder with its `children`. */
export interface Item {
  path: string;
  /** What it is called in the result. */
  name: string;
  children?: Item[];
  stats?: BigIntStats;
}

/** What a format works with while it writes. */
export interface Output {
  /** The folder that is filled, or else the one that links start from. */
  folder: string;
  put(content: string | Uint8Array): Promise<void>;
  /** Works on one source. If `work` throws `Unusable`, that source is left out and the export goes on. */
  use(item: Item, work: () => unknown): Promise<void>;
  /** Counts what was read of the source at hand, and throws once the export is cancelled. */
  onBytes(count: number): Promise<void>;
  readMedia: MediaReader;
}

export interface Format {
  label: string;
  /** Text can be printed too. */
  makes: 'folder' | 'file' | 'text';
  /** The usual name of the result, from that of the folder and those of its files. */
  nameFor(folder: string, files: string[]): string;
  /** Whether the result only points to its sources, and so belongs beside them. */
  links?: true;
  isNumbered?: true;
  isFlat?: true;
  /** Why it cannot hold a file, if it cannot. `isChosen` if the user has picked the files by a pattern. */
  refusal?(path: string, context: { target: string; isChosen: boolean }): string | undefined;
  write(items: Item[], output: Output): Promise<void>;
}

/** A source cannot be used. The message says why, as in “it is damaged”. */
export class Unusable extends Error {}

export const filesIn = (items: Item[]): Item[] =>
  items.flatMap((item) => (item.children ? filesIn(item.children) : item));
