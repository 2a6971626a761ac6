import { unicodeEscape } from '../names/letters.ts';

export const PAGES_FILE = 'pages.yaml';
export const DEFAULT_ORDERS = ['NATURAL', 'NATURAL_REVERSED', 'LEXICOGRAPHIC', 'LEXICOGRAPHIC_REVERSED'] as const;
export type DefaultOrder = (typeof DEFAULT_ORDERS)[number];

/** One item of `order`. The text is null for `null`, `~` and blanks; `line` is absent until it is written. */
export interface OrderEntry {
  text: string | null;
  line?: number;
  /** The entry read from the file whose comments this one takes over. */
  replaces?: OrderEntry;
}

export interface ManualOrder {
  entries: OrderEntry[];
  defaultOrder?: DefaultOrder;
}

export interface Pages extends ManualOrder {
  /** The file's text with another order. Entries that were read from it keep their spelling and comments. */
  render(order: ManualOrder): string;
}

export const exactEntry = (name: string): string => `./${name}`;

/** Bare only when plainly a string in YAML 1.1 and 1.2. */
export function spellEntry(text: string): string {
  const isPlain =
    /^[\p{L}_][\p{L}\p{M}\p{N}_ .()+-]*(?<! )$/u.test(text) &&
    !/^(y|n|yes|no|on|off|true|false|null|_[\d_.]*)$/i.test(text);
  if (isPlain) return text;
  return JSON.stringify(text).replace(/[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g, unicodeEscape);
}
