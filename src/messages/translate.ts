// The language of the window and its menus. Threads pass messages on as they are, and never translate them.
import { createFormatter, englishTextOf } from './format.ts';
import { type Message, type MessageCode, message, type ValuesFor } from './message.ts';

const format = createFormatter(undefined, englishTextOf);

/** The text of a message in the window's language. */
export const translate = (text: Message | string): string => (typeof text === 'string' ? text : format(text));

/** Short for `translate(message(code, values))`. */
export function t<Code extends MessageCode>(code: Code, ...values: ValuesFor<Code>): string {
  return translate(message(code, ...values));
}
