import type { NameOptions } from '../spec.ts';
import { articleRemover } from './articles.ts';
import { alphabetMapper, checkLocale } from './letters.ts';
import { numberWords } from './number-words.ts';
import { digitsForCollator, isSafeForCollator, numberPattern, sortableNumber } from './numbers.ts';

/**
 * Compares names according to the user's sort options.
 * Each name is first rewritten, for example from `The Wall` to `Wall`, and the rewritten texts are then compared.
 */
export interface Collation {
  rewrite(name: string): string;
  /**
   * A fast check. If it returns true, `rewrite` would not change the name. False means that `rewrite` might change it.
   */
  needsNoRewrite(name: string): boolean;
  compare(a: string, b: string): number;
  /** Compares rewritten texts, ignoring case and accents. Absent if the texts are compared by code unit. */
  letters?: { compare(a: string, b: string): number; locale: string };
  /** Whether runs of digits in the rewritten text must still be compared by their value. */
  numeric: boolean;
}

export function compareCodeUnits(a: string, b: string): number {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

/** Compares names as their UTF-8 bytes would compare. Unlike with `<`, emoji and other surrogate pairs come last. */
export function compareBytes(a: string, b: string): number {
  let offset = 0;
  while (offset < a.length && a.charCodeAt(offset) === b.charCodeAt(offset)) offset++;
  return Math.sign((a.codePointAt(offset) ?? -1) - (b.codePointAt(offset) ?? -1));
}

function spaceNormaliser({ trim, collapseSpaces }: NameOptions): (name: string) => string {
  return (name) => {
    let text = collapseSpaces ? name.replace(/\s+/g, ' ') : name;
    if (trim === 'start' || trim === 'both') text = text.trimStart();
    return trim === 'end' || trim === 'both' ? text.trimEnd() : text;
  };
}

/**
 * Breaks ties between equal numbers that are written differently. The shorter form comes first, so `7` is before `07`.
 */
function compareSpellings(a: string[], b: string[]): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    if (a[index] !== b[index])
      return Math.sign(a[index].length - b[index].length) || compareCodeUnits(a[index], b[index]);
  }
  return Math.sign(a.length - b.length);
}

function makeCollation(options: NameOptions): Collation {
  const { locale, sensitivity = 'variant', natural = true, ignoreCase, alphabet } = options;
  if (locale !== undefined) checkLocale(locale);
  const byCodeUnit = options.letters === 'unicode';
  const words = numberWords(options);
  // The collator can compare plain runs of digits by value.
  // If no other kind of number is needed, most names need no rewriting.
  const numeric =
    natural && !byCodeUnit && !(words || options.negative || options.decimal || options.roman || options.looseSpaces);
  const numbers = numberPattern(options, words);
  const normaliseSpaces = spaceNormaliser(options);

  const steps = options.trim || options.collapseSpaces ? [normaliseSpaces] : [];
  if (options.articles) steps.push(articleRemover(locale));
  if (natural || words)
    steps.push(
      numeric ? digitsForCollator : (text) => text.replace(numbers, (number) => sortableNumber(number, words)),
    );
  if (byCodeUnit && ignoreCase) steps.push((text) => text.toLowerCase());
  if (byCodeUnit && alphabet) steps.push(alphabetMapper(ignoreCase ? alphabet.toLowerCase() : alphabet));
  const rewrite =
    steps.length === 1 ? steps[0] : (name: string): string => steps.reduce((text, step) => step(text), name);

  const compareText = byCodeUnit ? compareCodeUnits : new Intl.Collator(locale, { sensitivity, numeric }).compare;
  const byLetters = byCodeUnit ? undefined : new Intl.Collator(locale, { sensitivity: 'base', numeric });
  const spellingCounts = natural && options.strength !== 'primary';
  const spellings = (name: string): string[] => normaliseSpaces(name).match(numbers) ?? [];
  return {
    rewrite,
    numeric,
    needsNoRewrite: numeric && steps.length === 1 ? isSafeForCollator : () => false,
    letters: byLetters && { compare: byLetters.compare, locale: locale ?? byLetters.resolvedOptions().locale },
    compare(a, b) {
      if (a === b) return 0;
      return compareText(rewrite(a), rewrite(b)) || (spellingCounts ? compareSpellings(spellings(a), spellings(b)) : 0);
    },
  };
}

const MAX_CACHED_COLLATIONS = 16;
const collations = new Map<string, Collation>();

/**
 * Returns the name comparison for these options, from a cache.
 * Creating an `Intl.Collator` takes longer than sorting a small folder, and a tree can have thousands of small folders.
 */
export function collation(options: NameOptions): Collation {
  const key = JSON.stringify(options);
  const found = collations.get(key) ?? makeCollation(options);
  if (collations.size >= MAX_CACHED_COLLATIONS) collations.clear();
  collations.set(key, found);
  return found;
}

export const nameComparator = (options: NameOptions = {}): ((a: string, b: string) => number) =>
  collation(options).compare;
