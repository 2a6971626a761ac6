import type { MessageCode, MessageValue } from '../../messages/message.ts';

/** Returns the code of a message, and the codes of all messages inside it. */
export function codesIn(value: MessageValue | undefined): MessageCode[] {
  if (typeof value !== 'object') return [];
  return [value.code, ...Object.values(value.values ?? {}).flatMap(codesIn)];
}

export const hasCode = (value: MessageValue | undefined, code: MessageCode): boolean => codesIn(value).includes(code);
