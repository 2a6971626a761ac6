// Reads numbers that are written as English words, as Chinese or Japanese numerals, or as the names of months.
import type { NameOptions } from '../spec.ts';
import { fold } from './letters.ts';
import { anyWord, monthNames } from './months.ts';

const withValues = (words: string, valueAt: (index: number) => number): [string, number][] =>
  words.split(' ').map((word, index) => [word, valueAt(index)]);

const SMALL =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen';
const SMALL_ORDINALS =
  'zeroth first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth';
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety';
const ENGLISH = new Map([
  ...[SMALL, SMALL_ORDINALS].flatMap((words) => withValues(words, (index) => index)),
  ...[TENS, TENS.replace(/y\b/g, 'ieth')].flatMap((words) => withValues(words, (index) => index * 10 + 20)),
  ...['hundred thousand', 'hundredth thousandth'].flatMap((words) => withValues(words, (index) => 10 ** (index + 2))),
]);
const HAN = new Map([
  ...[
    '〇 一 二 三 四 五 六 七 八 九 十',
    '零 壹 贰 叁 肆 伍 陆 柒 捌 玖 拾',
    '零 壱 弐',
    '零 一 两',
    '零 一 兩',
  ].flatMap((numerals) => withValues(numerals, (index) => index)),
  ...withValues('廿 卅', (index) => index * 10 + 20),
  ...withValues('百 千 万', (index) => 10 ** (index + 2)),
  ...withValues('佰 仟 萬', (index) => 10 ** (index + 2)),
]);

/**
 * Matches a letter in either case. The `i` flag cannot be used, because the same regular expression also matches Roman
 * numerals, and those must be in capitals.
 */
const inAnyCase = (letter: string): string => `[${letter}${letter.toUpperCase()}]`;
const wholeWord = (pattern: string): string => `(?<![\\p{L}\\p{M}])(?:${pattern})(?![\\p{L}\\p{M}])`;

function englishPattern(): string {
  const wordsBetween = (low: number, high: number, withOrdinals = true): string => {
    const words = [...ENGLISH].filter(
      ([word, value]) => value >= low && value <= high && (withOrdinals || !/(th|st|rd|second)$/.test(word)),
    );
    return `(?:${anyWord(
      words.map(([word]) => word),
      inAnyCase,
    )})`;
  };
  const separator = `[-_ ](?:${anyWord(['and'], inAnyCase)}[-_ ])?`;
  const belowHundred = `(?:${wordsBetween(20, 90, false)}[-_ ]?${wordsBetween(1, 9)}|${wordsBetween(0, 90)})`;
  const belowThousand = `(?:(?:${wordsBetween(1, 9, false)}[-_ ])?${wordsBetween(100, 100)}(?:${separator}${belowHundred})?|${belowHundred})`;
  return wholeWord(
    `(?:${belowThousand}[-_ ])?${wordsBetween(1000, 1000)}(?:${separator}${belowThousand})?|${belowThousand}`,
  );
}

/**
 * Combines the values of a number's words. `二十一` is 2 × 10 + 1, and `one thousand two hundred` is 1 × 1,000 + 2 × 100.
 */
function sumOf(values: number[], smallestUnit: number): number {
  const terms: number[] = [];
  for (const value of values) {
    let factor = 0;
    const isUnit = value >= smallestUnit && Number.isInteger(Math.log10(value));
    while (isUnit && terms.length > 0 && terms[terms.length - 1] < value) factor += terms.pop() as number;
    terms.push(value * (factor || 1));
  }
  return terms.reduce((sum, term) => sum + term, 0);
}

const ENGLISH_WORD = new RegExp(anyWord(ENGLISH.keys()), 'g');

function digitsOfWords(text: string): string {
  if (!HAN.has(text[0]))
    return String(
      sumOf(
        (text.toLowerCase().match(ENGLISH_WORD) ?? []).map((word) => ENGLISH.get(word) ?? 0),
        100,
      ),
    );
  const values = Array.from(text, (numeral) => HAN.get(numeral) ?? 0);
  // Without a word for ten, hundred and so on, the numerals are single digits, as in the year `二〇二四`.
  return values.every((value) => value < 10) ? values.join('') : String(sumOf(values, 10));
}

export interface NumberWords {
  /** The source of a regular expression that matches one number. */
  pattern: string;
  digitsOf(text: string): string;
}

/** Returns a reader for numbers that are written as words, or undefined if neither `words` nor `months` is set. */
export function numberWords({ words, months, locale }: NameOptions): NumberWords | undefined {
  if (!words && !months) return undefined;
  const names = months ? monthNames(locale) : new Map<string, number>();
  const isUnspaced = (name: string): boolean => /\p{sc=Han}/u.test(name);
  // A letter of a month's name matches with a precomposed accent, with a combining accent, or without an accent.
  const withAccents = (letter: string): string =>
    `[${letter}${letter.toUpperCase()}${accented.get(letter) ?? ''}]\\p{M}*`;
  const accented = new Map<string, string>();
  for (let code = 0xc0; months && code < 0x500; code++) {
    const letter = String.fromCharCode(code);
    if (/\p{L}/u.test(letter)) accented.set(fold(letter), (accented.get(fold(letter)) ?? '') + letter);
  }
  const patterns = [
    months &&
      wholeWord(
        anyWord(
          [...names.keys()].filter((name) => !isUnspaced(name)),
          withAccents,
        ),
      ),
    anyWord([...names.keys()].filter(isUnspaced)),
    words && englishPattern(),
    words && `[${[...HAN.keys()].join('')}]{1,16}`,
  ];
  return {
    pattern: patterns.filter(Boolean).join('|'),
    digitsOf: (text) => String(names.get(fold(text)) ?? digitsOfWords(text)),
  };
}
