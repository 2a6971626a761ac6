import { message } from '../../messages/message.ts';
import { OrderDirError } from '../errors.ts';

/** Throws unless `locale` is a valid language tag for which this runtime has a sort order. */
export function checkLocale(locale: string): void {
  let supported: string[];
  try {
    supported = Intl.Collator.supportedLocalesOf(locale);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new OrderDirError('invalid', message('spec.invalidLocale', { locale }), {
      plainText: `locale: "${locale}" is not a language tag, such as "sv" or "de-u-co-phonebk"`,
    });
  }
  const variant = new Intl.Locale(locale).collation;
  const hasVariant = (): boolean => {
    const plain = new Intl.Collator(new Intl.Locale(locale).baseName).resolvedOptions().collation;
    const resolved = new Intl.Collator(locale).resolvedOptions().collation;
    // A tag may name the variant that is the language's default anyway, such as `zh-u-co-pinyin`.
    // The collator may then report `default` instead of that variant, which must not count as unsupported.
    return resolved === variant || resolved !== plain || (variant === 'pinyin' && locale.startsWith('zh'));
  };
  if (supported.length === 0 || (variant && !hasVariant())) {
    throw new OrderDirError('invalid', message('spec.unsupportedLocale', { locale }), {
      plainText: `locale: this runtime has no sort order for "${locale}"`,
    });
  }
}

export function checkAlphabet(alphabet: string): void {
  if (/[0-9]/.test(alphabet))
    throw new OrderDirError('invalid', message('spec.digitInAlphabet'), {
      plainText: 'alphabet: digits are not allowed',
    });
}

/**
 * Returns a function that swaps the characters of `alphabet` with each other, so that comparing the results by code
 * unit gives the order of `alphabet`. For the alphabet `ba`, it turns `b` into `a` and `a` into `b`.
 */
export function alphabetMapper(alphabet: string): (text: string) => string {
  checkAlphabet(alphabet);
  const wanted = [...new Set(alphabet)];
  const inCodeOrder = wanted.toSorted();
  const swaps = new Map(wanted.map((character, index) => [character, inCodeOrder[index]]));
  return (text) => Array.from(text, (character) => swaps.get(character) ?? character).join('');
}

/** Removes differences of case and accents, so that typing `cafe` finds `Café`. */
export function fold(text: string): string {
  if (!/[\x80-\uffff]/.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
    .replaceAll('ı', 'i')
    .replaceAll('ς', 'σ')
    .replaceAll('ß', 'ss')
    .normalize('NFC');
}

export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Replaces control characters, text direction overrides and invalid UTF-8 bytes with escapes such as `\x1b`. */
export function printable(name: string): string {
  return name.replace(/[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0);
    // A byte that is not valid UTF-8 is stored in a name as the lone surrogate 0xDC00 + byte.
    const byte = code >= 0xdc80 && code <= 0xdcff ? code - 0xdc00 : code;
    if (character === '\n') return '\\n';
    return byte < 0x100 ? `\\x${byte.toString(16).padStart(2, '0')}` : unicodeEscape(character);
  });
}
