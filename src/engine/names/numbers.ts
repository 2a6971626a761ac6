import type { NameOptions } from '../spec.ts';
import type { NumberWords } from './number-words.ts';

const ROMAN =
  '(?<![\\p{L}\\p{N}\\p{M}])(?=[MDCLXVI])M{0,3}(?:C[MD]|D?C{0,3})(?:X[CL]|L?X{0,3})(?:I[XV]|V?I{0,3})(?![\\p{L}\\p{N}\\p{M}])';
const ROMAN_VALUES: Record<string, number> = { I: 1, V: 5, X: 10, L: 50, C: 100, D: 500, M: 1000 };
const DIGIT = /\p{Nd}/u;

function romanValue(numeral: string): number {
  const values = Array.from(numeral, (letter) => ROMAN_VALUES[letter]);
  return values.reduce((sum, value, index) => sum + (value < values[index + 1] ? -value : value), 0);
}

/**
 * Returns the value of a digit in any script.
 * In Unicode, the digits 0 to 9 of a script always have consecutive code points.
 */
function digitValue(codePoint: number): number {
  let steps = 0;
  while (DIGIT.test(String.fromCodePoint(codePoint - steps))) steps++;
  return (steps - 1) % 10;
}

const asciiDigits = (text: string): string =>
  text.replace(/(?![0-9])\p{Nd}/gu, (digit) => String(digitValue(digit.codePointAt(0) as number)));

/**
 * Returns a pattern for the numbers in a name. Depending on the options, a match includes a sign, a fraction and
 * leading spaces.
 */
export function numberPattern(options: NameOptions, words?: NumberWords): RegExp {
  if (options.natural === false && words) return new RegExp(words.pattern, 'gu');
  const digit = options.letters === 'unicode' ? '[0-9]' : '\\p{Nd}';
  const sign = options.negative ? '(?:(?<=^|\\s)-)?' : '';
  // A version such as 1.2.10 is not read as a decimal fraction.
  const decimal = options.decimal ? `(?<!${digit}\\.)${digit}+\\.${digit}+(?!\\.?${digit})|` : '';
  const roman = options.roman ? `|${ROMAN}` : '';
  return new RegExp(
    `${options.looseSpaces ? '\\s*' : ''}(?:${sign}(?:${decimal}${digit}+)${words ? `|${words.pattern}` : ''}${roman})`,
    'gu',
  );
}

/** Encodes a number without its sign. The count of digits comes first, so that longer numbers sort later. */
function magnitudeOf(whole: string, decimals = ''): string {
  const length = String(whole.length);
  return `${length.length}${length}${whole}${decimals.replace(/./g, '1$&')}0`;
}

/**
 * Encodes a number as ASCII digits, so that sorting the results as text sorts the numbers by value. No result is a
 * prefix of another.
 */
export function sortableNumber(spelling: string, words?: NumberWords): string {
  // A fast path for plain ASCII digits, which nearly all numbers are.
  const digits = /^(?=\d)0*(\d*)$/.exec(spelling)?.[1];
  if (digits !== undefined) return `1${magnitudeOf(digits)}`;
  const plain = asciiDigits(spelling.trim());
  const text = words && !/^(-?\d|[MDCLXVI]+$)/.test(plain) ? words.digitsOf(plain) : plain;
  const [padded, fraction = ''] = (/^[A-Z]/.test(text) ? String(romanValue(text)) : text.replace('-', '')).split('.');
  const whole = padded.replace(/^0+/, '');
  const decimals = fraction.replace(/0+$/, '');
  const magnitude = magnitudeOf(whole, decimals);
  const isNegative = text.startsWith('-') && whole + decimals !== '';
  // The digits of a negative number are inverted, so that -10 sorts before -2.
  return isNegative ? `0${magnitude.replace(/./g, (digit) => String(9 - Number(digit)))}` : `1${magnitude}`;
}

const COLLATOR_DIGITS = 254;

/**
 * Whether the text can go to the collator without `digitsForCollator`. The range test runs first because it is faster
 * than `\p{Nd}`.
 */
export const isSafeForCollator = (text: string): boolean =>
  text.length < COLLATOR_DIGITS && !(/[\u0660-\u4dff\ua000-\uffff]/.test(text) && /(?![0-9])\p{Nd}/u.test(text));

/**
 * Works around two bugs in ICU's numeric collation. In some languages it misreads a number that mixes scripts, so all
 * digits are converted to ASCII. It also reads at most 254 digits as one number, so longer numbers are split.
 */
export function digitsForCollator(text: string): string {
  if (isSafeForCollator(text)) return text;
  return text.replace(/\p{Nd}+/gu, (run) => {
    const digits = asciiDigits(run).replace(/^0+(?=.)/, '');
    if (digits.length < COLLATOR_DIGITS) return digits;
    return `${'9'.repeat(COLLATOR_DIGITS)} ${digits.length}${digits.replace(/.{1,200}/g, ' $&')}`;
  });
}
