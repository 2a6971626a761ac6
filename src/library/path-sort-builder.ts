import { basename, resolve } from 'node:path';
import { readEntry } from '../disk/read/read-listing.ts';
import { diskRuleContext } from '../disk/read/rule-context.ts';
import { by, type Comparator, naturally, order } from '../engine/combinators.ts';
import { compareBytes } from '../engine/names/compare.ts';
import { compileMatcher } from '../engine/rules/matchers.ts';
import { precedenceValue } from '../engine/rules/precedence.ts';
import { compareNameKey } from '../engine/sort/name-order.ts';
import {
  type CodeRule,
  DEFAULT_PRECEDENCE,
  type Entry,
  HIGHEST_PRECEDENCE,
  LOWEST_PRECEDENCE,
  type Matcher,
  type Precedence,
} from '../engine/spec.ts';
import { validateMatcher } from '../engine/spec-schema.ts';

type EntryMatcher = Matcher | ((entry: Entry) => boolean);

function toTest(matcher: EntryMatcher): (entry: Entry) => boolean {
  if (typeof matcher === 'function') return matcher;
  const test = compileMatcher(validateMatcher(matcher), diskRuleContext);
  return ({ name, path, type }) =>
    test({ name, path: path ?? name, isFolder: type === 'folder', isLink: type === 'symlink' });
}

/**
 * Builds a comparator for entries or paths. The first rule that gives an item a precedence other than 0 wins. Items
 * with the same precedence are sorted by name.
 */
export class PathSortBuilder {
  static readonly HIGHEST_PRECEDENCE = HIGHEST_PRECEDENCE;
  static readonly DEFAULT_PRECEDENCE = DEFAULT_PRECEDENCE;
  static readonly LOWEST_PRECEDENCE = LOWEST_PRECEDENCE;
  private readonly rules: CodeRule[] = [];

  add(rule: CodeRule): this;
  add(matcher: EntryMatcher, precedence: Precedence): this;
  add(rule: CodeRule | EntryMatcher, precedence?: Precedence): this {
    if (precedence === undefined && typeof rule === 'function') this.rules.push(rule as CodeRule);
    else {
      const test = toTest(rule as EntryMatcher);
      this.rules.push((entry) => (test(entry) ? precedence : DEFAULT_PRECEDENCE));
    }
    return this;
  }

  addFirst(matcher: EntryMatcher): this {
    return this.add(matcher, HIGHEST_PRECEDENCE);
  }

  addLast(matcher: EntryMatcher): this {
    return this.add(matcher, LOWEST_PRECEDENCE);
  }

  /**
   * Returns the comparator. If it is given a path as a string, it reads that item from the
   * disk once and caches the result.
   */
  build(): Comparator<Entry | string> {
    const rules = [...this.rules];
    const precedenceOf = (entry: Entry): number =>
      rules.reduce((found, rule) => found || precedenceValue(rule(entry)), DEFAULT_PRECEDENCE);
    const entriesByPath = new Map<string, Entry>();
    const toEntry = (item: Entry | string): Entry => {
      if (typeof item !== 'string') return item;
      if (!entriesByPath.has(item)) entriesByPath.set(item, readEntry(resolve(item), basename(item)));
      return entriesByPath.get(item) as Entry;
    };
    const byName = by(
      ({ name, type }: Entry) => ({ name, isFolder: type === 'folder' }),
      (a, b) => compareNameKey(a, b, naturally),
    );
    return by(
      toEntry,
      order(
        by(precedenceOf),
        byName,
        by((entry) => entry.path ?? entry.name, compareBytes),
      ),
    );
  }
}
