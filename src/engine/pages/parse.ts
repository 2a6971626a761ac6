import { decodeText, lineAt, withLineFeeds } from '../text.ts';
import { pagesError } from './errors.ts';
import { readLineLayout } from './line-layout.ts';
import type { Pages } from './model.ts';

/** The empty order of a folder that has no usable pages.yaml. */
export const NO_PAGES = readLineLayout('') as Pages;

/**
 * Throws an error with the code `foreign-file` if the file belongs to another program, and `invalid` if it is broken.
 */
export async function parsePages(bytes: Uint8Array): Promise<Pages> {
  const decoded = decodeText(bytes);
  const lineEnd = /\r\n|\r|\n/.exec(decoded)?.[0] ?? '\n';
  const lines = withLineFeeds(decoded);
  // Text copied from a web page can have no-break spaces where YAML needs normal spaces.
  const text = lines.includes('\u00a0')
    ? lines.replace(/^[ \u00a0]*(?:\w+:|-)[ \u00a0]+/gm, (lead) => lead.replaceAll('\u00a0', ' '))
    : lines;
  const nulOffset = text.indexOf('\0');
  if (nulOffset >= 0) throw pagesError('invalid', { kind: 'notText', line: lineAt(text, nulOffset) });
  const pages = readLineLayout(text) ?? (await import('./yaml-layout.ts')).readYamlLayout(text);
  return lineEnd === '\n' ? pages : { ...pages, render: (order) => pages.render(order).replaceAll('\n', lineEnd) };
}
