// The types that describe how to sort a folder (an "order spec"), and helper functions that inspect such a spec.
import { isMediaKey, type KeyName } from './sort/key-table.ts';

export const GROUPINGS = ['kind', 'initial', 'size', 'mtime', 'suffix', 'album', 'taken'] as const;
export const FOLDER_POSITIONS = ['first', 'last', 'mixed'] as const;

export type Grouping = (typeof GROUPINGS)[number];
export type FolderPosition = (typeof FOLDER_POSITIONS)[number];
export type EntryType = 'file' | 'folder' | 'symlink';

/** How names are compared. docs/ordering.md describes each option. */
export interface NameOptions {
  letters?: 'locale' | 'unicode';
  locale?: string;
  sensitivity?: 'variant' | 'base' | 'accent' | 'case';
  ignoreCase?: boolean;
  alphabet?: string | null;
  natural?: boolean;
  negative?: boolean;
  decimal?: boolean;
  roman?: boolean;
  words?: boolean;
  months?: boolean;
  articles?: boolean;
  looseSpaces?: boolean;
  collapseSpaces?: boolean;
  trim?: 'start' | 'end' | 'both';
  strength?: 'secondary' | 'primary';
}

/** An item in a folder. `mtime` is in milliseconds since 1970. null means that the item has no such value. */
export interface Entry {
  name: string;
  path: string;
  type: EntryType;
  size: number | null;
  mtime: number | null;
}

/** One of the built-in sort keys, with its options. */
export interface NamedKey extends NameOptions {
  key: KeyName;
  direction?: 'asc' | 'desc';
  order?: string[];
  seed?: number | string;
  strict?: boolean;
  dirFirst?: boolean;
}

/** A sort key that a user of the library gives as a function. */
export type CodeKey = { direction?: 'asc' | 'desc' } & (
  | { compare: (a: Entry, b: Entry) => number }
  | { value: (entry: Entry) => string | number | bigint | boolean | Date | null | undefined }
);

/** A condition on an item. The item matches if all of the given fields match. */
export interface Matcher {
  name?: string;
  nameIgnoreCase?: string;
  glob?: string;
  regex?: string;
  startsWith?: string;
  endsWith?: string;
  extension?: string;
  suffix?: string;
  pathGlob?: string;
  type?: EntryType;
  not?: Matcher;
  allOf?: Matcher[];
  anyOf?: Matcher[];
  noneOf?: Matcher[];
  if?: Matcher;
  then?: Matcher;
  else?: Matcher;
  parent?: Matcher;
  ancestor?: Matcher;
  child?: Matcher;
  descendant?: Matcher;
  sibling?: Matcher;
}

/** The rank that a sort rule gives an item. Lower comes first. Items that no rule matches have 0. */
export type Precedence = number | 'first' | 'last';
export interface MatchRule {
  match: Matcher;
  precedence: Precedence;
}
export type CodeRule = (entry: Entry) => Precedence | null | undefined;

interface Spec<Key, Rule> {
  keys?: Key[];
  folders?: FolderPosition;
  folderKeys?: Key[];
  locale?: string;
  names?: NameOptions;
  rules?: Rule[];
  groupBy?: Grouping;
}

export type OrderSpec = Spec<NamedKey | CodeKey, MatchRule | CodeRule>;
/** An `OrderSpec` without functions, which can be stored as JSON. */
export type JsonSpec = Spec<NamedKey, MatchRule>;

export const HIGHEST_PRECEDENCE = -(2 ** 31);
export const DEFAULT_PRECEDENCE = 0;
export const LOWEST_PRECEDENCE = 2 ** 31 - 1;

export const namedKeys = (spec: OrderSpec): NamedKey[] =>
  [...(spec.keys ?? []), ...(spec.folderKeys ?? [])].filter((key) => 'key' in key);

export const needsMedia = (spec: OrderSpec): boolean =>
  (spec.groupBy !== undefined && isMediaKey(spec.groupBy)) || namedKeys(spec).some(({ key }) => isMediaKey(key));

/** Whether the spec sorts by title. Text files then have to be read too, because they also have titles. */
export const needsTitles = (spec: OrderSpec): boolean => namedKeys(spec).some(({ key }) => key === 'title');

export const isManual = (spec: OrderSpec): boolean =>
  Boolean(spec.keys?.some((key) => 'key' in key && key.key === 'manual'));

export function folderPosition(spec: OrderSpec): FolderPosition {
  if (namedKeys(spec).some((key) => key.dirFirst)) return 'first';
  return spec.folders ?? (isManual(spec) ? 'mixed' : 'first');
}

export const nameOptionsOf = (spec: OrderSpec): NameOptions => ({
  ...spec.names,
  locale: spec.names?.locale ?? spec.locale,
});

/**
 * Switches the sort settings to the manual order.
 * The name options and rules are kept, so that they apply again when the user goes back to another sort key.
 */
export const asManual = ({ locale, names, rules }: JsonSpec): JsonSpec => ({
  locale,
  names,
  rules,
  keys: [{ key: 'manual' }],
});

/**
 * Whether these sort settings show exactly the order in pages.yaml: not reversed, not grouped, and without
 * putting folders first or last.
 */
export function showsSavedOrder(spec: OrderSpec): boolean {
  const [first] = spec.keys ?? [];
  const isPlain = first && 'key' in first && first.key === 'manual' && first.direction !== 'desc' && !first.strict;
  return Boolean(isPlain) && folderPosition(spec) === 'mixed' && !spec.groupBy;
}
