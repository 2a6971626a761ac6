import type { ENGLISH } from './en/index.ts';

export type MessageCode = keyof typeof ENGLISH;

/** A value that is itself a message is formatted first, in the same language. */
export type MessageValue = string | number | boolean | Message;

/**
 * A text for the user, as a code in the catalogue and the values of its placeholders. It is plain data, so it can be
 * sent between threads and saved to disk. It is translated only at the moment when it is shown.
 */
export interface Message {
  code: MessageCode;
  values?: Record<string, MessageValue>;
}

/** The word at the start of `Text`, if a comma or a closing brace follows it. */
type NameAtStart<Text extends string, Name extends string = ''> = Text extends `${infer First}${infer Rest}`
  ? First extends ',' | '}'
    ? Name
    : Lowercase<First> extends Uppercase<First>
      ? never
      : NameAtStart<Rest, `${Name}${First}`>
  : never;

/**
 * The placeholder names in a text, as in `{name}` and `{name, plural, …}`.
 * A plural form that is one bare word, as in `one {item}`, is mistaken for a placeholder.
 */
type PlaceholdersIn<Text extends string> = Text extends `${string}{${infer Rest}`
  ? NameAtStart<Rest> | PlaceholdersIn<Rest>
  : never;

type PlaceholdersOf<Code extends MessageCode> = PlaceholdersIn<(typeof ENGLISH)[Code]>;

/** The arguments that follow a message code: an object with a value for each placeholder, or none if it has none. */
export type ValuesFor<Code extends MessageCode> = [PlaceholdersOf<Code>] extends [never]
  ? []
  : [values: Record<PlaceholdersOf<Code>, MessageValue>];

export function message<Code extends MessageCode>(code: Code, ...[values]: ValuesFor<Code>): Message {
  return values ? { code, values } : { code };
}

/** Wraps a text that cannot be translated, such as a file's name or the error of another program. */
export const untranslated = (text: string): Message => message('untranslated', { text });

/** Puts whole sentences one after the other. Never use it to join the parts of one sentence. */
export function sentences(first: Message, ...others: (Message | undefined)[]): Message {
  let joined = first;
  for (const next of others) {
    if (next) joined = message('twoSentences', { first: joined, second: next });
  }
  return joined;
}
