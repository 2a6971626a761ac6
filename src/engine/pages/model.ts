import { OrderDirError } from '../errors.ts';
import { unicodeEscape } from '../names/letters.ts';

export const PAGES_FILE = 'pages.yaml';
/** The entry that stands for everything unlisted. */
export const REST_MARKER = '...';
export const DEFAULT_ORDERS = ['NATURAL', 'NATURAL_REVERSED', 'LEXICOGRAPHIC', 'LEXICOGRAPHIC_REVERSED'] as const;
export type DefaultOrder = (typeof DEFAULT_ORDERS)[number];

export const MAX_PAGES_BYTES = 32 * 2 ** 20;
export const MAX_PAGES_ENTRIES = 1_000_000;

export function checkEntryCount(count: number): void {
  if (count > MAX_PAGES_ENTRIES) throw new OrderDirError('too-large', 'it has more than 1,000,000 entries');
}

/** An entry's comments, each without its `#`. */
export interface Comments {
  above: string[];
  beside?: string;
}

/** One item of `order`. The text is null for `null`, `~` and blanks; `line` is absent until it is written. */
export interface OrderEntry {
  text: string | null;
  line?: number;
  /** The entry read from the file whose comments this one takes over. */
  replaces?: OrderEntry;
  /** Comments that come along from another folder's file. */
  comments?: Comments;
}

export interface ManualOrder {
  entries: OrderEntry[];
  defaultOrder?: DefaultOrder;
}

export interface Pages extends ManualOrder {
  /** The file's text with another order. Entries that were read from it keep their spelling and comments. */
  render(order: ManualOrder): string;
  commentsOf(entry: OrderEntry): Comments | undefined;
}

/** Whether the file says anything about the order. */
export const isArranged = ({ entries, defaultOrder }: ManualOrder): boolean =>
  entries.length > 0 || defaultOrder !== undefined;

export const exactEntry = (name: string): string => `./${name}`;

/** As Syncthing, ownCloud, Dropbox, Nextcloud, Seafile, rclone, Google Drive and iCloud name them. */
const CONFLICT_COPY =
  /^pages(?:(?:\.sync-conflict-.+|_conflict-\d.*| \(.*conflict.*\)| \(\d+\)| \d+)\.yaml|\.yaml\.conflict\d+)$/i;

export const isConflictCopy = (name: string): boolean => name.startsWith('pages') && CONFLICT_COPY.test(name);

/** pages.yaml or a sync tool's copy of it. Neither is a sibling of `pages.md`. */
export const isOrderFile = (name: string): boolean => name === PAGES_FILE || isConflictCopy(name);

const PLAIN = /^[\p{L}_][\p{L}\p{M}\p{N}_ .()+-]*(?<! )$/u;
const PLAIN_ASCII = /^[A-Za-z][\w .()+-]{5,}(?<! )$/;
const RESERVED = /^(y|n|yes|no|on|off|true|false|null|_[\d_.]*)$/i;

/** Bare only when plainly a string in YAML 1.1 and 1.2. */
export function spellEntry(text: string): string {
  if (PLAIN_ASCII.test(text) || (PLAIN.test(text) && !RESERVED.test(text))) return text;
  return JSON.stringify(text).replace(/[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g, unicodeEscape);
}
