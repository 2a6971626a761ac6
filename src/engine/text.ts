// Decodes and encodes text files whose encoding is not known.
import { logUnexpected } from './log.ts';

/**
 * The characters for the bytes 0x80 to 0x9F in Windows-1252.
 * Node 20's TextDecoder wrongly reads those bytes as Latin-1.
 */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

const CHUNK_LENGTH = 8192;

/** Returns a string with one character for each byte. Each character's code is the value of its byte. */
export function toLatin1(bytes: Uint8Array): string {
  const chunks = [];
  for (let index = 0; index < bytes.length; index += CHUNK_LENGTH)
    chunks.push(String.fromCharCode.apply(null, bytes.subarray(index, index + CHUNK_LENGTH) as unknown as number[]));
  return chunks.join('');
}

export function fromLatin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** Detects UTF-16 from a byte order mark, or from a zero among the first two bytes. */
export function utf16Of([first, second]: Uint8Array): Encoding | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : undefined;
}

/** Returns the code point of the UTF-8 sequence at `index`, or -1 if the bytes there are not valid UTF-8. */
function codePointAt(bytes: Uint8Array, index: number): number {
  const lead = bytes[index];
  if (lead < 0xc2 || lead > 0xf4) return lead < 0x80 ? lead : -1;
  let length = 4;
  if (lead < 0xe0) length = 2;
  else if (lead < 0xf0) length = 3;
  let code = lead & (0xff >> (length + 1));
  for (let next = index + 1; next < index + length; next++) {
    if ((bytes[next] & 0xc0) !== 0x80) return -1;
    code = (code << 6) | (bytes[next] & 0x3f);
  }
  return utf8Length(code) === length && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) ? code : -1;
}

function utf8Length(code: number): number {
  if (code < 0x80) return 1;
  if (code < 0x800) return 2;
  return code < 0x10000 ? 3 : 4;
}

export function isUtf8(bytes: Uint8Array): boolean {
  for (let index = 0, code = 0; index < bytes.length; index += utf8Length(code)) {
    code = codePointAt(bytes, index);
    if (code < 0) return false;
  }
  return true;
}

/** The Windows-1252 bytes of the punctuation that can follow a word: … ‘ ’ “ ” – — » and the no-break space. */
const CLOSING_MARKS = [0x85, 0x91, 0x92, 0x93, 0x94, 0x96, 0x97, 0xa0, 0xbb];

/**
 * Detects Windows-1252 text that is also valid UTF-8 by accident. This happens when an accented letter at the end of a
 * word is followed by punctuation, like `É’` in `JOSÉ’S`.
 */
function isAccidentalUtf8(bytes: Uint8Array, index: number, code: number): boolean {
  const end = index + utf8Length(code);
  if (code < 0x180 || bytes[index] === 0xe2 || !(bytes[index - 1] > 0x40 && bytes[index - 1] < 0x7b)) return false;
  return bytes.subarray(index + 1, end).every((byte) => CLOSING_MARKS.includes(byte)) && codePointAt(bytes, end) < 0x80;
}

/** Decodes valid UTF-8 sequences as UTF-8, and all other bytes as Windows-1252. */
export function decodeMixed(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes.length);
  let count = 0;
  for (let index = 0; index < bytes.length; ) {
    const code = codePointAt(bytes, index);
    const isOneByte = code < 0x80 || isAccidentalUtf8(bytes, index, code);
    if (isOneByte) units[count++] = WINDOWS_1252.charCodeAt(bytes[index] - 0x80) || bytes[index];
    else if (code <= 0xffff) units[count++] = code;
    else for (const half of [0xd7c0 + (code >> 10), 0xdc00 + (code & 0x3ff)]) units[count++] = half;
    index += isOneByte ? 1 : utf8Length(code);
  }
  return new TextDecoder('utf-16le', { ignoreBOM: true }).decode(units.subarray(0, count));
}

/**
 * Decodes a user's text file: UTF-8, UTF-16, Windows-1252, or a mix of UTF-8 and Windows-1252 (from editing it in two
 * programs). Pass false for `isWhole` if the bytes are only the start of the file, and may end inside a character.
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

/** If `encoding` is Windows-1252 and the text has characters that it lacks, the text is encoded as UTF-8 instead. */
export function encodeText(text: string, encoding: Encoding): Uint8Array {
  if (encoding === 'utf-16le' || encoding === 'utf-16be') {
    const view = new DataView(new ArrayBuffer(text.length * 2));
    for (let index = 0; index < text.length; index++)
      view.setUint16(index * 2, text.charCodeAt(index), encoding === 'utf-16le');
    return new Uint8Array(view.buffer);
  }
  const singleByteText = text.replace(/[\u0100-\uffff]/g, (character) =>
    WINDOWS_1252.includes(character) ? String.fromCharCode(0x80 + WINDOWS_1252.indexOf(character)) : character,
  );
  return encoding === 'utf-8' || /[\u0100-\uffff]/.test(singleByteText)
    ? new TextEncoder().encode(text)
    : fromLatin1(singleByteText);
}

/** Returns the number of the line that contains `offset`. The first line is 1. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let newline = text.indexOf('\n'); newline >= 0 && newline < offset; newline = text.indexOf('\n', newline + 1))
    line++;
  return line;
}

/**
 * Converts all line ends to `\n`. It works in chunks, because one `replace` over millions of lines runs out of memory.
 */
export function withLineFeeds(text: string): string {
  if (!text.includes('\r')) return text;
  const pieces = [];
  for (let index = 0, end = 0; index < text.length; index = end) {
    end = index + CHUNK_LENGTH + Number(text[index + CHUNK_LENGTH] === '\n');
    pieces.push(text.slice(index, end).split(/\r\n?/).join('\n'));
  }
  return pieces.join('');
}
