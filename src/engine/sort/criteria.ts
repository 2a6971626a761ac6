import { ascending, by, type Comparator, conditional, dir, order, preserve } from '../combinators.ts';
import { type Item, toEntry } from '../listing.ts';
import { compareBytes } from '../names/compare.ts';
import type { RuleResult } from '../rules/precedence.ts';
import {
  type CodeKey,
  folderPosition,
  isManual,
  type NamedKey,
  type NameOptions,
  namedKeys,
  nameOptionsOf,
  type OrderSpec,
} from '../spec.ts';
import { GROUPS, type GroupMeasure } from './groups.ts';
import { SORT_KEYS } from './key-table.ts';
import type { KeyContext, Measure } from './measures.ts';

/**
 * One thing that items are sorted by, such as "folders first" or "by size".
 * The same list of criteria is used for sorting and for explaining the order to the user.
 */
export interface Criterion extends Measure {
  source: 'group' | 'rule' | 'folders' | 'key' | 'name';
  key?: NamedKey;
  direction?: 'asc' | 'desc';
  /** The name options, if this criterion sorts by name. */
  names?: NameOptions;
  /** True if the criterion applies only to folders, false if only to other items, and absent if it applies to all. */
  appliesToFolders?: boolean;
  heading?: GroupMeasure['heading'];
}

export interface OrderContext {
  manualOrder: KeyContext['manualOrder'];
  /** Applies the user's sort rules, such as "README first", to an item. Absent if there are no rules. */
  judge?: (item: Item) => RuleResult;
}

/**
 * Whether sizes and times must be read before sorting. A key or rule that is a function may use them, so it counts too.
 */
export function needsStats(spec: OrderSpec): boolean {
  const keys = [...(spec.keys ?? []), ...(spec.folderKeys ?? [])];
  if (keys.some((key) => !('key' in key) || SORT_KEYS[key.key].needs === 'stats')) return true;
  return Boolean(
    spec.rules?.some((rule) => typeof rule === 'function') || (spec.groupBy && GROUPS[spec.groupBy].needsStats),
  );
}

function keyCriterion(key: NamedKey | CodeKey, specNameOptions: NameOptions, { manualOrder }: OrderContext): Criterion {
  if ('compare' in key) return { source: 'key', direction: key.direction, value: toEntry, compare: key.compare };
  if ('value' in key)
    return { source: 'key', direction: key.direction, value: (item) => key.value(toEntry(item)), compare: ascending };
  const {
    key: name,
    direction,
    order: _order,
    seed: _seed,
    strict: _strict,
    dirFirst: _dirFirst,
    ...keyNameOptions
  } = key;
  const names = { ...specNameOptions, ...keyNameOptions };
  return {
    source: 'key',
    key,
    direction,
    names: name === 'name' ? names : undefined,
    ...SORT_KEYS[name].measure({ key, names, manualOrder }),
  };
}

/** Turns the sort settings (`spec`) into a list of criteria, the most important first. The last one is the name. */
export function criteriaOf(spec: OrderSpec, context: OrderContext): Criterion[] {
  const names = nameOptionsOf(spec);
  const { judge, manualOrder } = context;
  const folders = folderPosition(spec);
  const forKeys = (keys: OrderSpec['keys'] = [], appliesToFolders?: boolean): Criterion[] =>
    keys
      .filter((key) => !('key' in key && key.key === 'type' && key.dirFirst))
      .map((key) => ({ ...keyCriterion(key, names, context), appliesToFolders }));

  const criteria: Criterion[] = [];
  if (spec.groupBy) {
    const key = namedKeys(spec).find((each) => each.key === spec.groupBy) ?? { key: 'name' };
    criteria.push({ source: 'group', ...GROUPS[spec.groupBy].measure({ key, names, manualOrder }) });
  }
  if (judge && !isManual(spec)) criteria.push({ source: 'rule', value: (item) => judge(item).precedence });
  if (folders !== 'mixed')
    criteria.push({
      source: 'folders',
      direction: folders === 'last' ? 'desc' : 'asc',
      value: (item) => Number(!item.isFolder),
    });
  // `folderKeys` sorts folders by other keys than files.
  // It is ignored if folders and files are mixed, because a folder and a file could then not be compared consistently.
  if (spec.folderKeys && folders !== 'mixed')
    criteria.push(...forKeys(spec.folderKeys, true), ...forKeys(spec.keys, false));
  else criteria.push(...forKeys(spec.keys));
  return [...criteria, { ...keyCriterion({ key: 'name' }, names, context), source: 'name' }];
}

export const hasValue = (value: unknown): boolean => value !== undefined && value !== null && !Number.isNaN(value);

/** Compares the values of a criterion. Missing values come last in both directions. */
export function valueComparator({ compare = ascending, direction = 'asc' }: Criterion): Comparator<unknown> {
  return conditional(hasValue, dir(direction, compare as Comparator<unknown>), preserve);
}

/** Returns the item's value, or undefined if the criterion does not apply to this type of item. */
export function valueFor(criterion: Criterion, item: Item): unknown {
  return (criterion.appliesToFolders ?? item.isFolder) === item.isFolder ? criterion.value(item) : undefined;
}

export const criterionComparator = (criterion: Criterion): Comparator<Item> =>
  by((item) => valueFor(criterion, item), valueComparator(criterion));

/** A simple, slow comparator that defines the order. `sortListing` must give the same result. */
export function plainComparator(criteria: Criterion[]): Comparator<Item> {
  return order(
    ...criteria.map(criterionComparator),
    by((item) => item.name, compareBytes),
  );
}
