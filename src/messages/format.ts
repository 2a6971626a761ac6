import { type Formatters, IntlMessageFormat } from 'intl-messageformat';
import { ENGLISH } from './en/index.ts';
import type { Message, MessageCode } from './message.ts';

export type Formatter = (message: Message) => string;

/** A text in ICU message syntax, split into its literal parts, placeholders and plural or select branches. */
export type ParsedText = ReturnType<IntlMessageFormat['getAst']>;

/** The texts of one language. */
export interface Catalogue {
  /** A language tag such as `en`. It decides which plural form a number takes. */
  language: string;
  textOf(code: MessageCode): ParsedText;
}

/** Throws if the syntax is wrong. Angle brackets are plain characters here, and do not start a tag. */
export const parseText = (text: string): ParsedText =>
  new IntlMessageFormat(text, 'en', undefined, { ignoreTag: true }).getAst();

export const ENGLISH_CATALOGUE: Catalogue = {
  language: 'en',
  // The undo history on disk may come from another release of the app, and hold a message code that this release lacks.
  // The code itself is then shown.
  textOf: (code) => parseText(ENGLISH[code] ?? code),
};

/** Makes each `Intl` object only once for the same options, because making one is slow. */
function cached<Options, Value>(create: (options: Options) => Value): (locales: unknown, options: Options) => Value {
  const cache = new Map<string, Value>();
  return (_locales, options) => {
    const key = JSON.stringify(options);
    const value = cache.get(key) ?? create(options);
    cache.set(key, value);
    return value;
  };
}

/**
 * Makes the function that turns messages into the texts of a catalogue. Numbers and dates are written as in
 * `numberLocale`, or as in the user's locale if that is undefined. Plural forms always follow the catalogue's language:
 * English texts on a Russian system must still say "21 items".
 */
export function createFormatter(catalogue: Catalogue, numberLocale?: string): Formatter {
  const templates = new Map<MessageCode, IntlMessageFormat>();
  const formatters = {
    getNumberFormat: cached((options?: Intl.NumberFormatOptions) => new Intl.NumberFormat(numberLocale, options)),
    getDateTimeFormat: cached((options?: Intl.DateTimeFormatOptions) => new Intl.DateTimeFormat(numberLocale, options)),
    getPluralRules: cached((options?: Intl.PluralRulesOptions) => new Intl.PluralRules(catalogue.language, options)),
  } as Formatters;

  return function format({ code, values = {} }: Message): string {
    let template = templates.get(code);
    if (!template) {
      template = new IntlMessageFormat(catalogue.textOf(code), catalogue.language, undefined, { formatters });
      templates.set(code, template);
    }
    const plainValues: Record<string, string | number> = {};
    for (const [name, value] of Object.entries(values)) {
      if (typeof value === 'object') plainValues[name] = format(value);
      else plainValues[name] = typeof value === 'boolean' ? String(value) : value;
    }
    return template.format(plainValues) as string;
  };
}

/** For the command line, the library and the log, which are always in English. */
export const toEnglish: Formatter = createFormatter(ENGLISH_CATALOGUE, 'en');
