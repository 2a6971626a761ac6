import { Flag } from '../../engine/listing.ts';
import type { Level } from './walk.ts';

export interface TreeStyle {
  ascii?: boolean;
  /** Joins a chain of folders that hold one folder each into one line. */
  compact?: boolean;
  childLimit?: number;
}

export async function* treeLines(level: Level, style: TreeStyle, indent = ''): AsyncGenerator<string> {
  const [tee, corner, bar, dots] = style.ascii ? ['|-- ', '`-- ', '|   ', '...'] : ['├── ', '└── ', '│   ', '…'];
  const shown = level.ids.subarray(0, style.childLimit);
  for (const [at, id] of shown.entries()) {
    const isLast = at === level.ids.length - 1;
    let label = level.folder.listing.names[id];
    let inner = await level.enter(id);
    while (style.compact && inner?.ids.length === 1 && inner.folder.listing.has(inner.ids[0], Flag.folder)) {
      label += `/${inner.folder.listing.names[inner.ids[0]]}`;
      inner = await inner.enter(inner.ids[0]);
    }
    yield `${indent}${isLast ? corner : tee}${label}${level.folder.listing.has(id, Flag.folder) ? '/' : ''}`;
    if (inner) yield* treeLines(inner, style, indent + (isLast ? '    ' : bar));
  }
  if (shown.length < level.ids.length) yield `${indent}${corner}${dots} ${level.ids.length - shown.length} more`;
}
