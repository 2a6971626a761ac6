// Node 20's TextDecoder reads these bytes of Windows-1252 as Latin-1.
import { logUnexpected } from './log.ts';

const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

const CHUNK = 8192;

/** Bytes as the characters of the same codes. */
export function toLatin1(bytes: Uint8Array): string {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += CHUNK)
    chunks.push(String.fromCharCode.apply(null, bytes.subarray(at, at + CHUNK) as unknown as number[]));
  return chunks.join('');
}

export function fromLatin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export function utf16Of([first, second]: Uint8Array): Encoding | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : undefined;
}

/** The code point of the UTF-8 sequence at `at`, or -1 if there is no valid one. */
function codePointAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4) return lead < 0x80 ? lead : -1;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let code = lead & (0xff >> (length + 1));
  for (let next = at + 1; next < at + length; next++) {
    if ((bytes[next] & 0xc0) !== 0x80) return -1;
    code = (code << 6) | (bytes[next] & 0x3f);
  }
  return lengthOf(code) === length && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) ? code : -1;
}

const lengthOf = (code: number): number => (code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4);

export function isUtf8(bytes: Uint8Array): boolean {
  for (let at = 0, code = 0; at < bytes.length; at += lengthOf(code)) {
    code = codePointAt(bytes, at);
    if (code < 0) return false;
  }
  return true;
}

/** In Windows-1252: … ‘ ’ “ ” – — the no-break space and ». */
const CLOSING_MARKS = [0x85, 0x91, 0x92, 0x93, 0x94, 0x96, 0x97, 0xa0, 0xbb];

/** A word of Windows-1252 that ends in an accent and a closing mark, as `JOSÉ’S` does, spells UTF-8 by chance. */
function isChance(bytes: Uint8Array, at: number, code: number): boolean {
  const end = at + lengthOf(code);
  if (code < 0x180 || bytes[at] === 0xe2 || !(bytes[at - 1] > 0x40 && bytes[at - 1] < 0x7b)) return false;
  return bytes.subarray(at + 1, end).every((byte) => CLOSING_MARKS.includes(byte)) && codePointAt(bytes, end) < 0x80;
}

/** Reads what is UTF-8 as that, and the rest as Windows-1252. */
export function decodeMixed(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes.length);
  let count = 0;
  for (let at = 0; at < bytes.length; ) {
    const code = codePointAt(bytes, at);
    const isOneByte = code < 0x80 || isChance(bytes, at, code);
    if (isOneByte) units[count++] = WINDOWS_1252.charCodeAt(bytes[at] - 0x80) || bytes[at];
    else if (code <= 0xffff) units[count++] = code;
    else for (const half of [0xd7c0 + (code >> 10), 0xdc00 + (code & 0x3ff)]) units[count++] = half;
    at += isOneByte ? 1 : lengthOf(code);
  }
  return new TextDecoder('utf-16le', { ignoreBOM: true }).decode(units.subarray(0, count));
}

/**
 * The one decoder of a user's text files: UTF-8, UTF-16 or Windows-1252. A file that two editors have written to can
 * mix the first and the last. Bytes that are not the whole text may end inside a character.
 */
export function decodeText(bytes: Uint8Array, isWhole = true): string {
  const utf16 = utf16Of(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: !isWhole });
  } catch (error) {
    // Bytes that are not UTF-8 cause a TypeError.
    logUnexpected('Decoding text', error, ['TypeError']);
    return decodeMixed(bytes[0] === 0xef && bytes[1] === 0xbb ? bytes.subarray(3) : bytes);
  }
}

/** Text that Windows-1252 cannot hold becomes UTF-8. */
export function encodeText(text: string, encoding: Encoding): Uint8Array {
  if (encoding === 'utf-16le' || encoding === 'utf-16be') {
    const view = new DataView(new ArrayBuffer(text.length * 2));
    for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), encoding === 'utf-16le');
    return new Uint8Array(view.buffer);
  }
  const narrow = text.replace(/[\u0100-\uffff]/g, (character) =>
    WINDOWS_1252.includes(character) ? String.fromCharCode(0x80 + WINDOWS_1252.indexOf(character)) : character,
  );
  return encoding === 'utf-8' || /[\u0100-\uffff]/.test(narrow) ? new TextEncoder().encode(text) : fromLatin1(narrow);
}

/** Counts from 1. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** Done in pieces, since one replacement over millions of lines exhausts the heap. */
export function withLineFeeds(text: string): string {
  if (!text.includes('\r')) return text;
  const pieces = [];
  for (let at = 0, end = 0; at < text.length; at = end) {
    end = at + CHUNK + Number(text[at + CHUNK] === '\n');
    pieces.push(text.slice(at, end).split(/\r\n?/).join('\n'));
  }
  return pieces.join('');
}
