import { basename } from 'node:path';
import { hasManualOrder } from '../../disk/folder.ts';
import { treeLines } from '../../disk/tree-lines.ts';
import { readLevel } from '../../disk/walk.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { fold } from '../../engine/names/letters.ts';
import { reasonBetween } from '../../engine/sort/explain.ts';
import { asManual, isManual } from '../../engine/spec.ts';
import type { Request } from '../../shared/contract.ts';
import { countOf, severalOrAll } from '../../shared/ranges.ts';
import { mediaOf } from './media-job.ts';
import { heldRevision, namesAt } from './revision.ts';

const MAX_TREE_LINES = 200_000;

export function findByPrefix({ revision, prefix, from }: Request<'findByPrefix'>): number | undefined {
  const { folder, ids } = heldRevision(revision);
  const wanted = fold(prefix);
  for (let step = 0; step < ids.length; step++) {
    const row = (from + step) % ids.length;
    if (fold(folder.listing.names[ids[row]]).startsWith(wanted)) return row;
  }
  return undefined;
}

export function explain({ revision, row }: Request<'explain'>): string {
  const { folder, ids, arrangement } = heldRevision(revision);
  if (ids.length < 2) return 'It is the only item shown.';
  const [earlier, later] = Array.from(ids.subarray(Math.max(row - 1, 0)).subarray(0, 2), (id) =>
    folder.listing.item(id),
  );
  const position =
    row === 0 ? `“${earlier.name}” is first, before “${later.name}”` : `“${later.name}” comes after “${earlier.name}”`;
  return `${position}: ${reasonBetween(earlier, later, { ...arrangement, pages: folder.file.pages })}.`;
}

/** The selection if it is several rows, or else all rows, as lines of text. */
export async function linesOf(request: Request<'copyText'>): Promise<string[]> {
  const revision = heldRevision(request.revision);
  const { folder, ids, fullSpec, showHidden } = revision;
  if (request.as === 'paths')
    return countOf(request.selection) > 0
      ? namesAt(revision, request.selection).map((name) => folder.listing.prefix + name)
      : [folder.path];
  const names = namesAt(revision, severalOrAll(request.selection, ids.length));
  if (request.as === 'list' || folder.isSearch) return names;

  const sorted = isManual(fullSpec) ? { ...fullSpec, keys: undefined } : fullSpec;
  const top = await readLevel(folder.path, {
    hidden: showHidden,
    readMedia: mediaOf,
    warn: () => undefined,
    specFor: ({ file }) => (hasManualOrder(file) ? asManual(fullSpec) : sorted),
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
