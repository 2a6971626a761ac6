import { basename } from 'node:path';
import { hasManualOrder } from '../../disk/read/folder.ts';
import type { MediaReader } from '../../disk/read/load-values.ts';
import { treeLines } from '../../disk/read/tree-lines.ts';
import { readLevel } from '../../disk/read/walk.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { asManual, isManual } from '../../engine/spec.ts';
import { message } from '../../messages/message.ts';
import type { Request } from '../../shared/contract.ts';
import { countRows, multipleSelectedOrAll } from '../../shared/ranges.ts';
import { outermostSelectedRows } from '../rows/partial-selection.ts';
import type { Level } from '../sources/level.ts';
import { pathsAt, type Rows } from '../sources/row-source.ts';

const MAX_TREE_LINES = 200_000;

/** Draws the named items of a folder, and everything inside them, like the `orderdir tree` command. */
async function drawTree(
  { folder, spec, showHidden }: Level,
  names: string[],
  readMedia: MediaReader,
): Promise<string[]> {
  const specWithoutPagesFile = isManual(spec) ? { ...spec, keys: undefined } : spec;
  const root = await readLevel(folder.path, {
    hidden: showHidden,
    readMedia,
    warn: () => undefined,
    specFor: ({ file }) => (hasManualOrder(file) ? asManual(spec) : specWithoutPagesFile),
  });
  const ids = Uint32Array.from(names.flatMap((name) => root.folder.listing.idOf(name) ?? []));
  const lines = [`${basename(folder.path)}/`];
  for await (const line of treeLines({ ...root, ids }, {})) {
    lines.push(line);
    if (lines.length > MAX_TREE_LINES) {
      throw new OrderDirError('too-large', message('view.treeTooLarge', { max: MAX_TREE_LINES }));
    }
  }
  return lines;
}

/**
 * The lines to put on the clipboard. `paths` gives the paths of the selected items, or the folder's path if nothing is
 * selected. `list` and `tree` give the selected rows if there are at least two, and otherwise all rows.
 */
export async function linesToCopy(
  rows: Rows,
  { selection, as }: Request<'copyText'>,
  readMedia: MediaReader,
): Promise<string[]> {
  const [root] = rows.levels;
  if (as === 'paths') return selection.length > 0 ? pathsAt(rows, selection) : [root.folder.path];
  const prefixLength = root.folder.listing.prefix.length;
  const relativePaths = pathsAt(rows, multipleSelectedOrAll(selection, rows.ids.length)).map((path) =>
    path.slice(prefixLength),
  );
  if (as === 'list' || rows.search) return relativePaths;
  // A tree can only start from items directly in the view's folder. For any other selection, copy a list instead.
  const isInSubfolder = (row: number): boolean => (rows.levelIndexByRow?.[row] ?? 0) > 0;
  if (countRows(selection) > 1 && outermostSelectedRows(rows, selection).some(isInSubfolder)) return relativePaths;
  return drawTree(root, relativePaths, readMedia);
}
