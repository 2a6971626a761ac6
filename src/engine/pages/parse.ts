import { OrderDirError } from '../errors.ts';
import { decodeText } from '../text.ts';
import { readLineLayout } from './line-layout.ts';
import type { Pages } from './model.ts';

export const MAX_PAGES_BYTES = 32 * 2 ** 20;
export const MAX_PAGES_ENTRIES = 1_000_000;

/** Throws `foreign-file` for a file that is about something else, and `invalid` for a broken one. */
export async function parsePages(bytes: Uint8Array): Promise<Pages> {
  const decoded = decodeText(bytes);
  const lineEnd = /\r\n|\r|\n/.exec(decoded)?.[0] ?? '\n';
  const lines = decoded.replace(/\r\n?/g, '\n');
  // Text copied from a web page has no-break spaces where YAML needs plain ones.
  const text = lines.includes('\u00a0')
    ? lines.replace(/^[ \u00a0]*(?:\w+:|-)[ \u00a0]+/gm, (lead) => lead.replaceAll('\u00a0', ' '))
    : lines;
  const nul = text.indexOf('\0');
  if (nul >= 0)
    throw new OrderDirError(
      'invalid',
      `line ${text.slice(0, nul).split('\n').length}: it holds bytes that are not text`,
    );
  const separators = /^[ \t]*- /m.test(text) ? /^[ \t]*- /gm : /,/g;
  let count = 0;
  while (separators.test(text)) count++;
  if (count > MAX_PAGES_ENTRIES) throw new OrderDirError('too-large', 'it has more than 1,000,000 entries');
  return readLineLayout(text, lineEnd) ?? (await import('./yaml-layout.ts')).readYamlLayout(text, lineEnd);
}
