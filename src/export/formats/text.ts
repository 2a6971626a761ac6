import { basename } from 'node:path';
import { kindOf } from '../../engine/kinds.ts';
import { extensionOf } from '../../engine/names/split.ts';
import { isProse } from '../../engine/prose.ts';
import { decodeText, withLineFeeds } from '../../engine/text.ts';
import { type Format, filesIn, Unusable } from '../format.ts';
import { readWhole } from '../read.ts';
import { CONTENTS_FILES } from './contents.ts';

const MAX_MEGABYTES = 250;
const NOT_TEXT = 'it is not text';

/** The most common extension, so that chapters in Markdown become one document in Markdown. */
function extensionFor(files: string[]): string {
  const counts = new Map<string, number>();
  for (const extension of files.map((name) => extensionOf(name, false).toLowerCase() || 'txt'))
    counts.set(extension, (counts.get(extension) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? 'txt';
}

export const text: Format = {
  label: 'One text',
  makes: 'text',
  nameFor: (folder, files) => `${folder}.${extensionFor(files)}`,
  isFlat: true,
  refusal(path, { isChosen }) {
    const name = basename(path);
    const kind = kindOf(name, false);
    if (!isChosen && CONTENTS_FILES.includes(name)) return 'it is a table of contents';
    if (kind === 'text' || isProse(name) || extensionOf(name, false) === '') return undefined;
    // A book's settings and style sheets are text too, and no part of it.
    const mayBeText = ['code', 'data', 'spreadsheet', 'file'].includes(kind);
    return mayBeText ? (isChosen ? undefined : 'it is not a text to read') : NOT_TEXT;
  },
  keepsSize: ({ stats }) => Number(stats?.size) <= MAX_MEGABYTES * 1e6,
  async write(items, output) {
    let gap = '';
    for (const item of filesIn(items))
      await output.use(item, async () => {
        const content = withLineFeeds(decodeText(readWhole(item, MAX_MEGABYTES)));
        if (content.includes('\0')) throw new Unusable(NOT_TEXT);
        let [start, end] = [0, content.length];
        while (content[start] === '\n') start++;
        while (end > start && content[end - 1] === '\n') end--;
        if (start === end) return;
        await output.put(`${gap}${content.slice(start, end)}\n`);
        gap = '\n';
      });
  },
};
