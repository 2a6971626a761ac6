// Joins text files into one UTF-8 file, with a blank line between them.

import { basename } from 'node:path';
import { kindOf } from '../../engine/kinds.ts';
import { extensionOf } from '../../engine/names/split.ts';
import { isProse } from '../../engine/prose.ts';
import { decodeText, withLineFeeds } from '../../engine/text.ts';
import { message } from '../../messages/message.ts';
import { type ExportFormat, filesIn, UnusableSource } from '../format.ts';
import { readWholeFile } from '../read.ts';
import { CONTENTS_FILES } from './contents.ts';

const MAX_MEGABYTES = 250;

/** The most common extension among the files, so that Markdown chapters become one Markdown document. */
function mostCommonExtension(files: string[]): string {
  const counts = new Map<string, number>();
  for (const extension of files.map((name) => extensionOf(name, false).toLowerCase() || 'txt'))
    counts.set(extension, (counts.get(extension) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? 'txt';
}

/** Removes line feeds from both ends. Unlike `trim`, this keeps the indentation of the first line. */
function trimLineFeeds(content: string): string {
  let start = 0;
  let end = content.length;
  while (content[start] === '\n') start++;
  while (end > start && content[end - 1] === '\n') end--;
  return content.slice(start, end);
}

export const text: ExportFormat = {
  label: message('export.format.text'),
  makes: 'text',
  defaultName: (folder, files) => `${folder}.${mostCommonExtension(files)}`,
  isFlat: true,
  reasonToLeaveOut(path, { isChosen }) {
    const name = basename(path);
    const kind = kindOf(name, false);
    if (!isChosen && CONTENTS_FILES.includes(name)) return message('export.leftOut.tableOfContents');
    if (kind === 'text' || isProse(name) || extensionOf(name, false) === '') return undefined;
    if (!['code', 'data', 'spreadsheet', 'file'].includes(kind)) return message('export.leftOut.notText');
    // Settings and style sheets are text files too, but they are not chapters. They are included only with `--only`.
    return isChosen ? undefined : message('export.leftOut.codeOrData');
  },
  keepsSize: ({ stats }) => Number(stats?.size) <= MAX_MEGABYTES * 1e6,
  async write(items, output) {
    let separator = '';
    for (const item of filesIn(items))
      await output.processFile(item, async () => {
        const content = withLineFeeds(decodeText(readWholeFile(item, MAX_MEGABYTES)));
        if (content.includes('\0')) throw new UnusableSource(message('export.leftOut.notText'));
        const trimmed = trimLineFeeds(content);
        if (trimmed === '') return;
        await output.append(`${separator}${trimmed}\n`);
        separator = '\n';
      });
  },
};
