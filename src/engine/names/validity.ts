import { type Message, message } from '../../messages/message.ts';

/** The most that file systems take: bytes of UTF-8, or on Windows code units. */
const MAX_NAME = 255;

const RESERVED = /^(con|prn|aux|nul|(?:com|lpt)[\d¹²³])(?= *(\.|$))/i;

/** A lone surrogate stands for one byte. */
const lengthOf = (name: string, isWindows: boolean): number =>
  isWindows ? name.length : new TextEncoder().encode(name.replace(/\p{Cs}/gu, '?')).length;

/** Why a system cannot give an item this name. Undefined if the name is valid. */
export function faultOfName(name: string, isWindows: boolean): Message | undefined {
  const forbidden = (isWindows ? /[\\/:*?"<>|]|[^ -\uffff]/ : /[/\0]/).exec(name)?.[0];
  if (forbidden && forbidden < ' ') return message('name.controlCharacter');
  if (forbidden) return message('name.forbiddenCharacter', { character: forbidden });
  if (['', '.', '..'].includes(name)) return message('name.notAName', { name });
  if (isWindows && /[. ]$/.test(name)) return message('name.endsInDotOrSpace');
  const reserved = isWindows ? RESERVED.exec(name)?.[0] : undefined;
  if (reserved) return message('name.reserved', { name: reserved });
  if (name.length * 3 <= MAX_NAME) return undefined;
  return lengthOf(name, isWindows) > MAX_NAME ? message('system.nameTooLong') : undefined;
}

/** A name that FAT, Windows and any program that unpacks an archive all take. */
export function portableName(name: string): string {
  return name
    .replace(/[\\/:*?"<>|\p{Cc}\p{Cs}]/gu, '_')
    .replace(/[. ]$/, '_')
    .replace(RESERVED, '$1_');
}

/** Cuts a stem so that it fits with its ending. */
export function fitted(stem: string, ending: string): string {
  if ((stem.length + ending.length) * 3 <= MAX_NAME) return stem + ending;
  const letters = [...stem];
  while (letters.length > 1 && lengthOf(letters.join('') + ending, false) > MAX_NAME) letters.pop();
  return letters.join('') + ending;
}

/** Equal for names that some drives take for one. */
export const looseForm = (name: string): string => name.normalize().toLowerCase();
