import { OrderDirError } from '../errors.ts';
import { decodeText, lineAt, withLineFeeds } from '../text.ts';
import { readLineLayout } from './line-layout.ts';
import type { Pages } from './model.ts';

/** What a folder without a usable file has. */
export const NO_PAGES = readLineLayout('') as Pages;

/** Throws `foreign-file` for a file that is about something else, and `invalid` for a broken one. */
export async function parsePages(bytes: Uint8Array): Promise<Pages> {
  const decoded = decodeText(bytes);
  const lineEnd = /\r\n|\r|\n/.exec(decoded)?.[0] ?? '\n';
  const lines = withLineFeeds(decoded);
  // Text copied from a web page has no-break spaces where YAML needs plain ones.
  const text = lines.includes('\u00a0')
    ? lines.replace(/^[ \u00a0]*(?:\w+:|-)[ \u00a0]+/gm, (lead) => lead.replaceAll('\u00a0', ' '))
    : lines;
  const nul = text.indexOf('\0');
  if (nul >= 0) throw new OrderDirError('invalid', `line ${lineAt(text, nul)}: it holds bytes that are not text`);
  const pages = readLineLayout(text) ?? (await import('./yaml-layout.ts')).readYamlLayout(text);
  return lineEnd === '\n' ? pages : { ...pages, render: (order) => pages.render(order).replaceAll('\n', lineEnd) };
}
