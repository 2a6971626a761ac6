import { unicodeEscape } from '../names/letters.ts';
import { pagesError } from './errors.ts';

export const PAGES_FILE = 'pages.yaml';
/** The "rest marker": the pages.yaml entry that stands for all items which the file does not list. */
export const REST_MARKER = '...';
export const DEFAULT_ORDERS = ['NATURAL', 'NATURAL_REVERSED', 'LEXICOGRAPHIC', 'LEXICOGRAPHIC_REVERSED'] as const;
export type DefaultOrder = (typeof DEFAULT_ORDERS)[number];

export const MAX_PAGES_BYTES = 32 * 2 ** 20;
export const MAX_PAGES_ENTRIES = 1_000_000;

export function checkEntryCount(count: number): void {
  if (count > MAX_PAGES_ENTRIES) throw pagesError('too-large', { kind: 'tooManyEntries', limit: MAX_PAGES_ENTRIES });
}

/** The YAML comments of one entry in pages.yaml, each without its `#`. */
export interface Comments {
  above: string[];
  beside?: string;
}

/** One entry of the `order` list. `text` is null for `null`, `~` and an empty entry. A new entry has no `line`. */
export interface OrderEntry {
  text: string | null;
  line?: number;
  /** The old pages.yaml entry that this entry replaces, for example after a rename. Its comments are kept. */
  replaces?: OrderEntry;
  /** The comments that the item had in the pages.yaml of the folder that it came from. */
  comments?: Comments;
}

export interface ManualOrder {
  entries: OrderEntry[];
  defaultOrder?: DefaultOrder;
}

/** A parsed pages.yaml. */
export interface Pages extends ManualOrder {
  /** Returns the file's text with a new order. Entries that were read from the file keep their quoting and comments. */
  render(order: ManualOrder): string;
  commentsOf(entry: OrderEntry): Comments | undefined;
}

/** Whether the file has any entries or a default order. */
export const isArranged = ({ entries, defaultOrder }: ManualOrder): boolean =>
  entries.length > 0 || defaultOrder !== undefined;

/**
 * Returns the pages.yaml entry that matches only this item, such as `./a.md`.
 * An entry without the extension, such as `a`, would match both `a.md` and `a.png`.
 */
export const exactEntry = (name: string): string => `./${name}`;

/**
 * Matches "conflict copies": the duplicates of pages.yaml that a sync tool leaves when two computers have changed the
 * file. It covers Syncthing, ownCloud, Dropbox, Nextcloud, Seafile, rclone, Google Drive and iCloud.
 */
const CONFLICT_COPY =
  /^pages(?:(?:\.sync-conflict-.+|_conflict-\d.*| \(.*conflict.*\)| \(\d+\)| \d+)\.yaml|\.yaml\.conflict\d+)$/i;

export const isConflictCopy = (name: string): boolean => name.startsWith('pages') && CONFLICT_COPY.test(name);

/**
 * Whether this is pages.yaml, or a duplicate of it that a sync tool left, such as `pages 2.yaml`.
 * Files that differ only in their extension normally move together, but these files do not move with a `pages.md`.
 */
export const isOrderFile = (name: string): boolean => name === PAGES_FILE || isConflictCopy(name);

const PLAIN = /^[\p{L}_][\p{L}\p{M}\p{N}_ .()+-]*(?<! )$/u;
const PLAIN_ASCII = /^[A-Za-z][\w .()+-]{5,}(?<! )$/;
const RESERVED = /^(y|n|yes|no|on|off|true|false|null|_[\d_.]*)$/i;

/** Returns an entry as YAML. The text is quoted unless both YAML 1.1 and YAML 1.2 would clearly read it as a string. */
export function entryToYaml(text: string): string {
  if (PLAIN_ASCII.test(text) || (PLAIN.test(text) && !RESERVED.test(text))) return text;
  return JSON.stringify(text).replace(/[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g, unicodeEscape);
}
