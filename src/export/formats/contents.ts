// A table of contents: a nested Markdown list with a link to each file.
import { basename } from 'node:path';
import { percentEncoded } from '../../disk/fs/file-url.ts';
import { readProse } from '../../disk/read/read-prose.ts';
import { logUnexpected } from '../../engine/log.ts';
import { stemLength } from '../../engine/names/split.ts';
import { isProse, TITLE_PAGES } from '../../engine/prose.ts';
import { message } from '../../messages/message.ts';
import type { ExportFormat, ExportItem, FileOutput } from '../format.ts';
import { relativeLink } from '../read.ts';

/** mdBook and HonKit treat every link in a file of this name as a chapter, so it must list only Markdown files. */
const SUMMARY = 'SUMMARY.md';
const CONTENTS = 'Contents.md';
export const CONTENTS_FILES = [SUMMARY, CONTENTS];

const isMarkdown = (name: string): boolean => /\.(md|markdown)$/i.test(name);

/** An underscore inside a word has no meaning in Markdown, so it is not escaped. */
const escapeMarkdown = (title: string): string =>
  title
    .toWellFormed()
    .replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')
    .replace(/[\\`*[\]<>&~$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&');

/** Encodes only the characters that would break a Markdown link, because mdBook decodes nothing except `%20`. */
const linkAddressOf = (path: string): string =>
  path
    .replace(/[ #?%\\<>"\p{Cc}\p{Cs}\u2028\u2029]/gu, percentEncoded)
    .replace(/[()]|&(?=\w+;)/g, '\\$&')
    .replace(/^(?=[^/]*:)/, './');

/** The file that a folder's line in the table of contents links to, such as the folder's `index.md` or `README.md`. */
function titlePageOf({ children = [] }: ExportItem): ExportItem | undefined {
  const pages = children.filter((child) => !child.children && isProse(child.name));
  return TITLE_PAGES.flatMap((pattern) => pages.filter(({ name }) => pattern.test(name))).at(0);
}

async function readTitle({ name, path }: ExportItem): Promise<string | undefined> {
  if (!isProse(name)) return undefined;
  try {
    return (await readProse(path, { countsWords: false }))?.title;
  } catch (error) {
    logUnexpected('Reading a title for a table of contents', error, ['ENOENT', 'EACCES']);
    return undefined;
  }
}

async function writeList(items: ExportItem[], indent: string, output: FileOutput): Promise<void> {
  const writeEntry = (title: string, address: string): Promise<void> =>
    output.append(`${indent}- [${escapeMarkdown(title)}](${address})\n`);
  for (const item of items) {
    const page = item.children ? titlePageOf(item) : item;
    const name = item.children || !isProse(item.name) ? item.name : item.name.slice(0, stemLength(item.name, false));
    if (page) {
      await output.processFile(page, async () =>
        writeEntry((await readTitle(page)) ?? name, linkAddressOf(relativeLink(page.path, output.folder))),
      );
    } else {
      // mdBook reads a link without an address as a heading that has no page.
      await writeEntry(name, '');
    }
    await writeList(item.children?.filter((child) => child !== page) ?? [], `${indent}  `, output);
  }
}

export const contents: ExportFormat = {
  label: message('export.format.contents'),
  makes: 'text',
  defaultName: (_, fileNames) => (fileNames.filter(isMarkdown).length * 2 >= fileNames.length ? SUMMARY : CONTENTS),
  hasOnlyLinks: true,
  reasonToLeaveOut: (path, { target }) =>
    basename(target) === SUMMARY && !isMarkdown(path)
      ? message('export.leftOut.notMarkdown', { name: SUMMARY })
      : undefined,
  write: (items, output) => writeList(items, '', output),
};
