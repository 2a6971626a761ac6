import { OrderDirError } from '../errors.ts';

export function checkLocale(locale: string): void {
  let supported: string[];
  try {
    supported = Intl.Collator.supportedLocalesOf(locale);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new OrderDirError('invalid', `locale: "${locale}" is not a language tag, such as "sv" or "de-u-co-phonebk"`);
  }
  const variant = new Intl.Locale(locale).collation;
  const hasVariant = (): boolean => {
    const plain = new Intl.Collator(new Intl.Locale(locale).baseName).resolvedOptions().collation;
    const resolved = new Intl.Collator(locale).resolvedOptions().collation;
    // A language's standard order may be asked for by name, and then resolves as its default.
    return resolved === variant || resolved !== plain || (variant === 'pinyin' && locale.startsWith('zh'));
  };
  if (supported.length === 0 || (variant && !hasVariant())) {
    throw new OrderDirError('invalid', `locale: this runtime has no sort order for "${locale}"`);
  }
}

export function checkAlphabet(alphabet: string): void {
  if (/[0-9]/.test(alphabet)) throw new OrderDirError('invalid', 'alphabet: digits are not allowed');
}

/** Makes the alphabet's characters trade code points among themselves, so that they come in its order. */
export function alphabetMapper(alphabet: string): (text: string) => string {
  checkAlphabet(alphabet);
  const wanted = [...new Set(alphabet)];
  const places = wanted.toSorted();
  const swaps = new Map(wanted.map((character, index) => [character, places[index]]));
  return (text) => Array.from(text, (character) => swaps.get(character) ?? character).join('');
}

/** Drops case and accents, for matching what a person types. */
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

/** Shows control characters, direction overrides and bytes that are not UTF-8 as harmless escapes. */
export function printable(name: string): string {
  return name.replace(/[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0);
    const byte = code >= 0xdc80 && code <= 0xdcff ? code - 0xdc00 : code;
    if (character === '\n') return '\\n';
    return byte < 0x100 ? `\\x${byte.toString(16).padStart(2, '0')}` : unicodeEscape(character);
  });
}
