// Numbers that are written out: in English, as Chinese and Japanese numerals, or as the names of months.
import type { NameOptions } from '../spec.ts';
import { fold } from './letters.ts';
import { anyWord, monthNames } from './months.ts';

const listed = (words: string, valueAt: (at: number) => number): [string, number][] =>
  words.split(' ').map((word, at) => [word, valueAt(at)]);

const SMALL =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen';
const SMALL_ORDINALS =
  'zeroth first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth';
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety';
const ENGLISH = new Map([
  ...[SMALL, SMALL_ORDINALS].flatMap((words) => listed(words, (at) => at)),
  ...[TENS, TENS.replace(/y\b/g, 'ieth')].flatMap((words) => listed(words, (at) => at * 10 + 20)),
  ...['hundred thousand', 'hundredth thousandth'].flatMap((words) => listed(words, (at) => 10 ** (at + 2))),
]);
const HAN = new Map([
  ...[
    '〇 一 二 三 四 五 六 七 八 九 十',
    '零 壹 贰 叁 肆 伍 陆 柒 捌 玖 拾',
    '零 壱 弐',
    '零 一 两',
    '零 一 兩',
  ].flatMap((signs) => listed(signs, (at) => at)),
  ...listed('廿 卅', (at) => at * 10 + 20),
  ...listed('百 千 万', (at) => 10 ** (at + 2)),
  ...listed('佰 仟 萬', (at) => 10 ** (at + 2)),
]);

/** The pattern of numbers has no flag for case, since Roman numerals are capitals. */
const inAnyCase = (letter: string): string => `[${letter}${letter.toUpperCase()}]`;
const wholeWord = (pattern: string): string => `(?<![\\p{L}\\p{M}])(?:${pattern})(?![\\p{L}\\p{M}])`;

function englishPattern(): string {
  const of = (low: number, high: number, withOrdinals = true): string => {
    const words = [...ENGLISH].filter(
      ([word, value]) => value >= low && value <= high && (withOrdinals || !/(th|st|rd|second)$/.test(word)),
    );
    return `(?:${anyWord(
      words.map(([word]) => word),
      inAnyCase,
    )})`;
  };
  const joint = `[-_ ](?:${anyWord(['and'], inAnyCase)}[-_ ])?`;
  const belowHundred = `(?:${of(20, 90, false)}[-_ ]?${of(1, 9)}|${of(0, 90)})`;
  const belowThousand = `(?:(?:${of(1, 9, false)}[-_ ])?${of(100, 100)}(?:${joint}${belowHundred})?|${belowHundred})`;
  return wholeWord(`(?:${belowThousand}[-_ ])?${of(1000, 1000)}(?:${joint}${belowThousand})?|${belowThousand}`);
}

/** `二十一` is 2 × 10 + 1, `one thousand two hundred` is 1 × 1,000 + 2 × 100. */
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
  const values = Array.from(text, (sign) => HAN.get(sign) ?? 0);
  // Years are written digit by digit.
  return values.every((value) => value < 10) ? values.join('') : String(sumOf(values, 10));
}

export interface NumberWords {
  /** A part of a regular expression. */
  pattern: string;
  digitsOf(text: string): string;
}

/** Undefined unless the options ask for any. */
export function numberWords({ words, months, locale }: NameOptions): NumberWords | undefined {
  if (!words && !months) return undefined;
  const names = months ? monthNames(locale) : new Map<string, number>();
  const isUnspaced = (name: string): boolean => /\p{sc=Han}/u.test(name);
  // A name may have its accents, as one character or as two, or lack them.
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
