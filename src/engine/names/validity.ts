import { type Message, message } from '../../messages/message.ts';

/** The longest name that file systems accept, in UTF-8 bytes, or on Windows in UTF-16 code units. */
const MAX_NAME_LENGTH = 255;

const WINDOWS_DEVICE_NAME = /^(con|prn|aux|nul|(?:com|lpt)[\d¹²³])(?= *(\.|$))/i;

/** A lone surrogate represents one byte that is not valid UTF-8, so it counts as one byte. */
const lengthOf = (name: string, isWindows: boolean): number =>
  isWindows ? name.length : new TextEncoder().encode(name.replace(/\p{Cs}/gu, '?')).length;

/** Returns the reason why an item cannot have this name, or undefined if the name is valid. */
export function nameErrorOf(name: string, isWindows: boolean): Message | undefined {
  const forbidden = (isWindows ? /[\\/:*?"<>|]|[^ -\uffff]/ : /[/\0]/).exec(name)?.[0];
  if (forbidden && forbidden < ' ') return message('name.controlCharacter');
  if (forbidden) return message('name.forbiddenCharacter', { character: forbidden });
  if (['', '.', '..'].includes(name)) return message('name.notAName', { name });
  if (isWindows && /[. ]$/.test(name)) return message('name.endsInDotOrSpace');
  const reserved = isWindows ? WINDOWS_DEVICE_NAME.exec(name)?.[0] : undefined;
  if (reserved) return message('name.reserved', { name: reserved });
  if (name.length * 3 <= MAX_NAME_LENGTH) return undefined;
  return lengthOf(name, isWindows) > MAX_NAME_LENGTH ? message('system.nameTooLong') : undefined;
}

/** Replaces the parts of a name that FAT, Windows or a program that unpacks archives might reject. */
export function portableName(name: string): string {
  return name
    .replace(/[\\/:*?"<>|\p{Cc}\p{Cs}]/gu, '_')
    .replace(/[. ]$/, '_')
    .replace(WINDOWS_DEVICE_NAME, '$1_');
}

/** Returns `stem + ending`, with the stem shortened if the name would be too long. */
export function fitNameLength(stem: string, ending: string): string {
  if ((stem.length + ending.length) * 3 <= MAX_NAME_LENGTH) return stem + ending;
  const letters = [...stem];
  while (letters.length > 1 && lengthOf(letters.join('') + ending, false) > MAX_NAME_LENGTH) letters.pop();
  return letters.join('') + ending;
}

/** Normalises a name and puts it in lower case. Some drives treat names as the same if these results are equal. */
export const caseInsensitiveKey = (name: string): string => name.normalize().toLowerCase();
