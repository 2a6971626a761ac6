import { Flag } from '../../engine/listing.ts';
import type { WalkLevel } from './walk.ts';

const ASCII_SYMBOLS = { branch: '|-- ', lastBranch: '`-- ', bar: '|   ', ellipsis: '...' };
const UNICODE_SYMBOLS = { branch: '├── ', lastBranch: '└── ', bar: '│   ', ellipsis: '…' };

export interface TreeStyle {
  ascii?: boolean;
  /** Prints a folder that contains only one subfolder on the same line as that subfolder: `a/b/c/`. */
  compact?: boolean;
  /** The most items to print for each folder. The rest are summed up as "… 3 more". */
  childLimit?: number;
}

/** Yields the lines of a drawing of a folder tree, like the output of the `tree` command. */
export async function* treeLines(level: WalkLevel, style: TreeStyle, indent = ''): AsyncGenerator<string> {
  const { branch, lastBranch, bar, ellipsis } = style.ascii ? ASCII_SYMBOLS : UNICODE_SYMBOLS;
  const shown = level.ids.subarray(0, style.childLimit);
  for (const [index, id] of shown.entries()) {
    const isLast = index === level.ids.length - 1;
    let label = level.folder.listing.names[id];
    let inner = await level.enter(id);
    while (style.compact && inner?.ids.length === 1 && inner.folder.listing.has(inner.ids[0], Flag.folder)) {
      label += `/${inner.folder.listing.names[inner.ids[0]]}`;
      inner = await inner.enter(inner.ids[0]);
    }
    yield `${indent}${isLast ? lastBranch : branch}${label}${level.folder.listing.has(id, Flag.folder) ? '/' : ''}`;
    if (inner) yield* treeLines(inner, style, indent + (isLast ? '    ' : bar));
  }
  if (shown.length < level.ids.length)
    yield `${indent}${lastBranch}${ellipsis} ${level.ids.length - shown.length} more`;
}
