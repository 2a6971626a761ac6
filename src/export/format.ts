import type { BigIntStats } from 'node:fs';
import type { MediaReader } from '../disk/read/load-values.ts';
import type { Destination } from './destination.ts';
import type { RecordedContent } from './record.ts';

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

/** What the format that fills a folder also works with. */
export interface FolderOutput extends Omit<Output, 'put'> {
  destination: Destination;
  /** Has `create` make items in a folder that exists. The caller takes them back if the export fails afterwards. */
  addInPlace(folder: string, names: string[], create: () => Promise<void>): Promise<void>;
  /** Called before a file is copied, so that a partial copy can be recognised after a crash. */
  beforeCopy?(path: string, source: string): void;
  /** Adds a finished copy to the record of the export. */
  recordCopy(path: string, source: Item, content: RecordedContent): void;
  recordFolder(path: string): void;
}

interface FormatFacts {
  label: string;
  /** The usual name of the result, from that of the folder and those of its files. */
  nameFor(folder: string, files: string[]): string;
  /** Whether the result only points to its sources, and so belongs beside them. */
  links?: true;
  isNumbered?: true;
  isFlat?: true;
  /** Why it cannot hold a file, if it cannot. `isChosen` if the user has picked the files by a pattern. */
  refusal?(path: string, context: { target: string; isChosen: boolean }): string | undefined;
  /** Whether a file is known to take about its own size in a result that is one file. */
  keepsSize?(file: Item): boolean;
}

/** Text can be printed too. */
export type Format = FormatFacts &
  (
    | { makes: 'folder'; write(items: Item[], output: FolderOutput): Promise<void> }
    | { makes: 'file' | 'text'; write(items: Item[], output: Output): Promise<void> }
  );

/** A source cannot be used. The message says why, as in “it is damaged”. */
export class Unusable extends Error {}

export const filesIn = (items: Item[]): Item[] =>
  items.flatMap((item) => (item.children ? filesIn(item.children) : item));
