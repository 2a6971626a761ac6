import type { NameOptions } from '../spec.ts';
import { articleDropper } from './articles.ts';
import { alphabetMapper, checkLocale } from './letters.ts';
import { numberWords } from './number-words.ts';
import { digitsForCollator, numberPattern, sortableNumber, suitsCollator } from './numbers.ts';

/** How one set of name options compares: names are rewritten as text, and the texts are compared. */
export interface Collation {
  rewrite(name: string): string;
  /** A quick way to tell that `rewrite` changes no part of a name. */
  leavesAlone(name: string): boolean;
  compare(a: string, b: string): number;
  /** Compares rewritten texts while ignoring case and accents; absent when code units decide. */
  letters?: { compare(a: string, b: string): number; locale: string };
  /** Whether rewritten text still holds digit runs that count by value. */
  numeric: boolean;
}

export const compareCodeUnits = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** The order of the names' UTF-8 bytes, in which surrogate pairs follow every other code unit. */
export function compareBytes(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return Math.sign((a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1));
}

function spaceTidier({ trim, collapseSpaces }: NameOptions): (name: string) => string {
  return (name) => {
    let text = collapseSpaces ? name.replace(/\s+/g, ' ') : name;
    if (trim === 'start' || trim === 'both') text = text.trimStart();
    return trim === 'end' || trim === 'both' ? text.trimEnd() : text;
  };
}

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
  // The collator reads plain digit runs by itself, which saves rewriting every name.
  const numeric =
    natural && !byCodeUnit && !(words || options.negative || options.decimal || options.roman || options.looseSpaces);
  const numbers = numberPattern(options, words);
  const tidy = spaceTidier(options);

  const steps = options.trim || options.collapseSpaces ? [tidy] : [];
  if (options.articles) steps.push(articleDropper(locale));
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
  const spellings = (name: string): string[] => tidy(name).match(numbers) ?? [];
  return {
    rewrite,
    numeric,
    leavesAlone: numeric && steps.length === 1 ? suitsCollator : () => false,
    letters: byLetters && { compare: byLetters.compare, locale: locale ?? byLetters.resolvedOptions().locale },
    compare(a, b) {
      if (a === b) return 0;
      return compareText(rewrite(a), rewrite(b)) || (spellingCounts ? compareSpellings(spellings(a), spellings(b)) : 0);
    },
  };
}

const COLLATIONS_KEPT = 16;
const collations = new Map<string, Collation>();

/** A tree has thousands of small folders, and a collator takes longer to make than one of them to sort. */
export function collation(options: NameOptions): Collation {
  const key = JSON.stringify(options);
  const found = collations.get(key) ?? makeCollation(options);
  if (collations.size >= COLLATIONS_KEPT) collations.clear();
  collations.set(key, found);
  return found;
}

export const nameComparator = (options: NameOptions = {}): ((a: string, b: string) => number) =>
  collation(options).compare;
