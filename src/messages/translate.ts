// Translates messages for the window and its menus. Worker threads pass messages on untranslated.
import { type Catalogue, createFormatter, ENGLISH_CATALOGUE } from './format.ts';
import { type Message, type MessageCode, message, type ValuesFor } from './message.ts';
import { PSEUDO_CATALOGUE } from './pseudo-language.ts';

/** The languages that the window can be shown in, by language tag. */
const CATALOGUES: Record<string, Catalogue> = { en: ENGLISH_CATALOGUE, 'en-XA': PSEUDO_CATALOGUE };

/** The URL query parameter with which the main process tells the window to use a language other than English. */
export const LANGUAGE_PARAMETER = 'language';

let language = 'en';
let format = createFormatter(ENGLISH_CATALOGUE);

/**
 * Chooses the catalogue for a language tag. For `de-AT` that is `de-AT` if there is one, or else `de`, or else English.
 * The main process and the renderer each call this once, before they show any text.
 */
export function setLanguage(tag: string): void {
  const find = (wanted: string): string | undefined =>
    Object.keys(CATALOGUES).find((known) => known.toLowerCase() === wanted.toLowerCase());
  language = find(tag) ?? find(tag.split('-')[0]) ?? 'en';
  format = createFormatter(CATALOGUES[language]);
}

/** The tag of the catalogue that is in use. */
export const currentLanguage = (): string => language;

/** The text of a message in the window's language. */
export const translate = (text: Message): string => format(text);

/** Short for `translate(message(code, values))`. */
export function t<Code extends MessageCode>(code: Code, ...values: ValuesFor<Code>): string {
  return translate(message(code, ...values));
}
