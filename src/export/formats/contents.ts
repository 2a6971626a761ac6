import { basename } from 'node:path';
import { percentEncoded } from '../../disk/fs/file-address.ts';
import { readProse } from '../../disk/read/read-prose.ts';
import { logUnexpected } from '../../engine/log.ts';
import { stemLength } from '../../engine/names/split.ts';
import { isProse, TITLE_PAGES } from '../../engine/prose.ts';
import type { Format, Item, Output } from '../format.ts';
import { linkTo } from '../read.ts';

/** The book builders take every link in this file for a chapter. */
const SUMMARY = 'SUMMARY.md';
const CONTENTS = 'Contents.md';
export const CONTENTS_FILES = [SUMMARY, CONTENTS];

const isMarkdown = (name: string): boolean => /\.(md|markdown)$/i.test(name);

/** An underscore inside a word means nothing. */
const escaped = (title: string): string =>
  title
    .toWellFormed()
    .replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')
    .replace(/[\\`*[\]<>&~$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&');

/** mdBook decodes nothing but `%20`, so no more is encoded than an address needs. */
const addressOf = (link: string): string =>
  link
    .replace(/[ #?%\\<>"\p{Cc}\p{Cs}\u2028\u2029]/gu, percentEncoded)
    .replace(/[()]|&(?=\w+;)/g, '\\$&')
    .replace(/^(?=[^/]*:)/, './');

function titlePageOf({ children = [] }: Item): Item | undefined {
  const pages = children.filter((child) => !child.children && isProse(child.name));
  return TITLE_PAGES.flatMap((pattern) => pages.filter(({ name }) => pattern.test(name))).at(0);
}

async function list(items: Item[], indent: string, output: Output): Promise<void> {
  for (const item of items) {
    const page = item.children ? titlePageOf(item) : item;
    const name = item.children || !isProse(item.name) ? item.name : item.name.slice(0, stemLength(item.name, false));
    const put = (title: string, address: string): Promise<void> =>
      output.put(`${indent}- [${escaped(title)}](${address})\n`);
    // An empty link is how mdBook writes a heading without a page.
    if (!page) await put(name, '');
    else
      await output.use(page, async () => {
        const prose = isProse(page.name)
          ? await readProse(page.path, { countsWords: false }).catch(
              (error) => void logUnexpected('Reading a title for a table of contents', error, ['ENOENT', 'EACCES']),
            )
          : undefined;
        await put(prose?.title ?? name, addressOf(linkTo(page.path, output.folder)));
      });
    await list(item.children?.filter((child) => child !== page) ?? [], `${indent}  `, output);
  }
}

export const contents: Format = {
  label: 'Table of contents',
  makes: 'text',
  nameFor: (_, files) => (files.filter(isMarkdown).length * 2 >= files.length ? SUMMARY : CONTENTS),
  links: true,
  refusal: (path, { target }) =>
    basename(target) === SUMMARY && !isMarkdown(path) ? `${SUMMARY} lists only Markdown` : undefined,
  write: (items, output) => list(items, '', output),
};
