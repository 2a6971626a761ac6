import { OrderDirError } from '../errors.ts';
import { readLineLayout } from './line-layout.ts';
import type { Pages } from './model.ts';

export const MAX_PAGES_BYTES = 32 * 2 ** 20;
export const MAX_PAGES_ENTRIES = 1_000_000;

// Node 20's TextDecoder reads these bytes of Windows-1252 as Latin-1.
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

function decode(bytes: Uint8Array): string {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] > 0 && bytes[1] === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] > 0))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join('');
  }
}

/** Throws `foreign-file` for a file that is about something else, and `invalid` for a broken one. */
export async function parsePages(bytes: Uint8Array): Promise<Pages> {
  const decoded = decode(bytes);
  const lineEnd = /\r\n|\r|\n/.exec(decoded)?.[0] ?? '\n';
  // Text copied from a web page has no-break spaces where YAML needs plain ones.
  const text = decoded
    .replace(/\r\n?/g, '\n')
    .replace(/^[ \u00a0]*(?:\w+:|-)[ \u00a0]+/gm, (lead) => lead.replaceAll('\u00a0', ' '));
  const nul = text.indexOf('\0');
  if (nul >= 0)
    throw new OrderDirError(
      'invalid',
      `line ${text.slice(0, nul).split('\n').length}: it holds bytes that are not text`,
    );
  const separators = /^[ \t]*- /m.test(text) ? /^[ \t]*- /gm : /,/g;
  if ((text.match(separators)?.length ?? 0) > MAX_PAGES_ENTRIES)
    throw new OrderDirError('too-large', 'it has more than 1,000,000 entries');
  return readLineLayout(text, lineEnd) ?? (await import('./yaml-layout.ts')).readYamlLayout(text, lineEnd);
}
