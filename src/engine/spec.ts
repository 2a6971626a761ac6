import { isMediaKey, type KeyName } from './sort/key-table.ts';

export { isMediaKey, KEY_NAMES, type KeyName, MEDIA_KEYS } from './sort/key-table.ts';

export const GROUPINGS = ['kind', 'initial', 'size', 'mtime', 'suffix', 'album', 'taken'] as const;
export const FOLDER_PLACES = ['first', 'last', 'mixed'] as const;

export type Grouping = (typeof GROUPINGS)[number];
export type FolderPlace = (typeof FOLDER_PLACES)[number];
export type EntryType = 'file' | 'folder' | 'symlink';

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

/** An item of a folder. Times are milliseconds since 1970; null means that there is no such value. */
export interface Entry {
  name: string;
  path: string;
  type: EntryType;
  size: number | null;
  mtime: number | null;
}

export interface NamedKey extends NameOptions {
  key: KeyName;
  direction?: 'asc' | 'desc';
  order?: string[];
  seed?: number | string;
  strict?: boolean;
  dirFirst?: boolean;
}

export type CodeKey = { direction?: 'asc' | 'desc' } & (
  | { compare: (a: Entry, b: Entry) => number }
  | { value: (entry: Entry) => string | number | bigint | boolean | Date | null | undefined }
);

/** Every field given must hold. */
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

export type Precedence = number | 'first' | 'last';
export interface MatchRule {
  match: Matcher;
  precedence: Precedence;
}
export type CodeRule = (entry: Entry) => Precedence | null | undefined;

interface Spec<Key, Rule> {
  keys?: Key[];
  folders?: FolderPlace;
  folderKeys?: Key[];
  locale?: string;
  names?: NameOptions;
  rules?: Rule[];
  groupBy?: Grouping;
}

export type OrderSpec = Spec<NamedKey | CodeKey, MatchRule | CodeRule>;
/** The part of `OrderSpec` that JSON can hold. */
export type JsonSpec = Spec<NamedKey, MatchRule>;

export const HIGHEST_PRECEDENCE = -(2 ** 31);
export const DEFAULT_PRECEDENCE = 0;
export const LOWEST_PRECEDENCE = 2 ** 31 - 1;

export const namedKeys = (spec: OrderSpec): NamedKey[] =>
  [...(spec.keys ?? []), ...(spec.folderKeys ?? [])].filter((key) => 'key' in key);

export const needsMedia = (spec: OrderSpec): boolean =>
  isMediaKey(spec.groupBy ?? '') || namedKeys(spec).some(({ key }) => isMediaKey(key));

/** Texts have titles too, and are read only for those. */
export const needsTitles = (spec: OrderSpec): boolean => namedKeys(spec).some(({ key }) => key === 'title');

export const isManual = (spec: OrderSpec): boolean =>
  Boolean(spec.keys?.some((key) => 'key' in key && key.key === 'manual'));

export function folderPlace(spec: OrderSpec): FolderPlace {
  if (namedKeys(spec).some((key) => key.dirFirst)) return 'first';
  return spec.folders ?? (isManual(spec) ? 'mixed' : 'first');
}

export const nameOptionsOf = (spec: OrderSpec): NameOptions => ({
  ...spec.names,
  locale: spec.names?.locale ?? spec.locale,
});

/** The view that shows pages.yaml as it is. Language and rules stay, for the way back to a sort. */
export const asManual = ({ locale, names, rules }: JsonSpec): JsonSpec => ({
  locale,
  names,
  rules,
  keys: [{ key: 'manual' }],
});

/** Whether a spec gives the manual order with nothing laid over it. */
export function showsSavedOrder(spec: OrderSpec): boolean {
  const [first] = spec.keys ?? [];
  const isPlain = first && 'key' in first && first.key === 'manual' && first.direction !== 'desc' && !first.strict;
  return Boolean(isPlain) && folderPlace(spec) === 'mixed' && !spec.groupBy;
}
