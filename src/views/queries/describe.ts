import { basename } from 'node:path';
import { hasManualOrder } from '../../disk/read/folder.ts';
import type { MediaReader } from '../../disk/read/load-values.ts';
import { treeLines } from '../../disk/read/tree-lines.ts';
import { readLevel } from '../../disk/read/walk.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { fold } from '../../engine/names/letters.ts';
import { reasonBetween } from '../../engine/sort/explain.ts';
import { asManual, isManual } from '../../engine/spec.ts';
import type { Request } from '../../shared/contract.ts';
import { countOf, type Ranges, rowsOf, severalOrAll } from '../../shared/ranges.ts';
import { outermostRows } from '../sources/outline/steps.ts';
import { levelAt, nameAt, pathAt, type Rows } from '../sources/row-source.ts';

const MAX_TREE_LINES = 200_000;

export function findByPrefix(rows: Rows, { prefix, from }: Request<'findByPrefix'>): number | undefined {
  const wanted = fold(prefix);
  for (let step = 0; step < rows.ids.length; step++) {
    const row = (from + step) % rows.ids.length;
    if (fold(nameAt(rows, row)).startsWith(wanted)) return row;
  }
  return undefined;
}

export function explain(rows: Rows, row: number): string {
  const level = levelAt(rows, row);
  const { folder, arrangement } = level;
  const ids = rows.levelOf ? level.visible : rows.ids;
  const at = rows.levelOf ? ids.indexOf(rows.ids[row]) : row;
  if (ids.length < 2) return `It is the only item ${rows.outline ? 'in its folder' : 'shown'}.`;
  const [earlier, later] = Array.from(ids.subarray(Math.max(at - 1, 0)).subarray(0, 2), (id) =>
    folder.listing.item(id),
  );
  const position =
    at === 0 ? `“${earlier.name}” is first, before “${later.name}”` : `“${later.name}” comes after “${earlier.name}”`;
  return `${position}: ${reasonBetween(earlier, later, { ...arrangement, pages: folder.file.pages })}.`;
}

export const pathsAt = (rows: Rows, selection: Ranges): string[] =>
  Array.from(rowsOf(selection, rows.ids.length), (row) => pathAt(rows, row));

/** The selection if it is several rows, or else all rows, as lines of text. */
export async function linesOf(
  rows: Rows,
  { selection, as }: Request<'copyText'>,
  readMedia: MediaReader,
): Promise<string[]> {
  const [{ folder, spec, showHidden }] = rows.levels;
  if (as === 'paths') return selection.length > 0 ? pathsAt(rows, selection) : [folder.path];
  const names = pathsAt(rows, severalOrAll(selection, rows.ids.length)).map((path) =>
    path.slice(folder.listing.prefix.length),
  );
  const isDeep = countOf(selection) > 1 && outermostRows(rows, selection).some((row) => rows.levelOf?.[row]);
  if (as === 'list' || rows.search || isDeep) return names;

  const sorted = isManual(spec) ? { ...spec, keys: undefined } : spec;
  const top = await readLevel(folder.path, {
    hidden: showHidden,
    readMedia,
    warn: () => undefined,
    specFor: ({ file }) => (hasManualOrder(file) ? asManual(spec) : sorted),
  });
  const shown = Uint32Array.from(names.flatMap((name) => top.folder.listing.idOf(name) ?? []));
  const lines = [`${basename(folder.path)}/`];
  for await (const line of treeLines({ ...top, ids: shown }, {})) {
    if (lines.push(line) > MAX_TREE_LINES)
      throw new OrderDirError(
        'too-large',
        'The tree has more than 200,000 lines. Select fewer folders, or use "orderdir tree".',
      );
  }
  return lines;
}
