// What an export format must provide, and what it is given to work with.
import type { BigIntStats } from 'node:fs';
import type { MediaReader } from '../disk/read/load-values.ts';
import { OrderDirError } from '../engine/errors.ts';
import type { Message } from '../messages/message.ts';
import type { ExportDestination } from './destination.ts';
import type { RecordedContent } from './record.ts';

/** An item that is exported: a file, or a folder with its `children`. */
export interface ExportItem {
  path: string;
  /** The item's name in the result, such as `01_intro.md`. */
  name: string;
  children?: ExportItem[];
  /** Absent for folders, and when the Export dialog only previews the export. */
  stats?: BigIntStats;
}

/** What a format uses while it writes one file. */
export interface FileOutput {
  /** The folder that the result is written in. Relative links start from here. */
  folder: string;
  append(content: string | Uint8Array): Promise<void>;
  /** Runs `work` for one file. If `work` throws `UnusableSource`, the file is left out and the export continues. */
  processFile(item: ExportItem, work: () => unknown): Promise<void>;
  /** Adds bytes that were read to the progress. Throws if the export was cancelled. */
  onBytes(count: number): Promise<void>;
  readMedia: MediaReader;
}

/** What a format uses while it fills a folder. */
export interface FolderOutput extends Omit<FileOutput, 'append'> {
  destination: ExportDestination;
  /** Runs `create`, which makes the items `names` in `folder`. Those items are removed if the export fails later. */
  addInPlace(folder: string, names: string[], create: () => Promise<void>): Promise<void>;
  /** Called before a file is copied, so that a partial copy can be recognised after a crash. */
  beforeCopy?(path: string, source: string): void;
  /** Notes a finished copy and its original, so that a later export to this folder can recognise the copy. */
  recordCopy(path: string, source: ExportItem, content: RecordedContent): void;
  recordFolder(path: string): void;
}

interface FormatProperties {
  label: Message;
  /** The suggested name of the result, given the names of the exported folder and its files. */
  defaultName(folderName: string, fileNames: string[]): string;
  /**
   * The result holds only links to the files, as a playlist does. By default it is saved inside the exported folder.
   */
  hasOnlyLinks?: true;
  /** The items get numbered names in the result. */
  isNumbered?: true;
  /** The result has no subfolders: all files form one sequence. */
  isFlat?: true;
  /** Why the format cannot hold a file, or undefined if it can. `isChosen` means that the file matches `--only`. */
  reasonToLeaveOut?(path: string, context: { target: string; isChosen: boolean }): Message | undefined;
  /** Whether a file adds about its own size to the result. This is used to estimate the space that is needed. */
  keepsSize?(file: ExportItem): boolean;
}

/** A format that makes `text` writes a file too, but its result can also be printed to the standard output. */
export type ExportFormat = FormatProperties &
  (
    | { makes: 'folder'; write(items: ExportItem[], output: FolderOutput): Promise<void> }
    | { makes: 'file' | 'text'; write(items: ExportItem[], output: FileOutput): Promise<void> }
  );

/** One source file cannot be exported, for example because it is damaged. */
export class UnusableSource extends OrderDirError {
  constructor(reason: Message) {
    super('invalid', reason);
  }
}

/** The files in a tree of items, in order. */
export const filesIn = (items: ExportItem[]): ExportItem[] =>
  items.flatMap((item) => (item.children ? filesIn(item.children) : item));
