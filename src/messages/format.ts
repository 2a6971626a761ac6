import { IntlMessageFormat } from 'intl-messageformat';
import { ENGLISH } from './en/index.ts';
import type { Message, MessageCode } from './message.ts';

export type Formatter = (message: Message) => string;

/**
 * Makes the function that turns messages into the texts of one language. `locale` decides plural forms and how numbers
 * are written. A text is parsed when it is first used.
 */
export function createFormatter(locale: string | undefined, textOf: (code: MessageCode) => string): Formatter {
  const parsed = new Map<MessageCode, IntlMessageFormat>();

  return function format({ code, values = {} }: Message): string {
    let template = parsed.get(code);
    if (!template) {
      template = new IntlMessageFormat(textOf(code), locale, undefined, { ignoreTag: true });
      parsed.set(code, template);
    }
    const plainValues: Record<string, string | number> = {};
    for (const [name, value] of Object.entries(values)) {
      if (typeof value === 'object') plainValues[name] = format(value);
      else plainValues[name] = typeof value === 'boolean' ? String(value) : value;
    }
    return template.format(plainValues) as string;
  };
}

/** A journal of another release may hold a code that this release lacks. The code is then shown as it is. */
export const englishTextOf = (code: MessageCode): string => ENGLISH[code] ?? code;

/** For the command line, the library and the log, which are always in English. */
export const toEnglish: Formatter = createFormatter('en', englishTextOf);
