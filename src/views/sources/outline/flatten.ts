// Turning a tree of branches into rows.
import { matching } from '../../../engine/filter.ts';
import { Flag, selectIds } from '../../../engine/listing.ts';
import type { Level } from '../level.ts';
import type { Rows } from '../row-source.ts';
import type { Branch } from './branch.ts';

/** Where a level's rows are in an outline. */
export interface Span {
  /** The indexes of the level above, or -1, and of those below. */
  parent: number;
  children: number[];
  /** The row of its folder, or -1, and the row after the last one below that. */
  row: number;
  end: number;
  depth: number;
  /** Its own items that are shown. */
  ids: Uint32Array;
}

/** The items of a branch that are shown, and those of them that are open. */
export interface Shown {
  level: Level;
  ids: Uint32Array;
  open: ReadonlyMap<number, Shown>;
}

const NONE: Shown['open'] = new Map();

/** `isOpen` tells whether the user has opened or closed a folder. Left to a filter, it is open if it holds a match. */
export function shownOf(branch: Branch, filter: string, isOpen: (path: string) => boolean | undefined): Shown {
  const level = branch.level as Level;
  if (!filter && branch.children.size === 0) return { level, ids: level.visible, open: NONE };
  const { listing } = level.folder;
  const open = new Map<number, Shown>();
  const holders: number[] = [];
  for (const [id, child] of branch.children) {
    if (!child.level) continue;
    const [shown, choice] = [shownOf(child, filter, isOpen), isOpen(child.path)];
    if (shown.ids.length > 0) holders.push(id);
    // A folder that matches only by its name opens on all that it holds.
    if (choice ?? shown.ids.length > 0)
      open.set(id, filter && shown.ids.length === 0 ? shownOf(child, '', isOpen) : shown);
  }
  const matches = matching(listing, level.visible, filter);
  if (!filter || holders.length === 0) return { level, ids: matches, open };
  const isShown = new Uint8Array(listing.names.length);
  for (const ids of [matches, holders]) for (const id of ids) isShown[id] = 1;
  return { level, ids: selectIds(level.visible, isShown, 1, 1), open };
}

export function flatten(top: Shown): Pick<Rows, 'levels' | 'ids' | 'levelOf'> & { spans: Span[] } {
  const [levels, spans, runs]: [Level[], Span[], [level: number, ids: Uint32Array][]] = [[], [], []];
  let count = 0;
  const add = ({ level, ids, open }: Shown, parent: number, depth: number): void => {
    const index = levels.push(level) - 1;
    const span: Span = { parent, children: [], row: count - 1, end: 0, depth, ids };
    spans.push(span);
    spans[parent]?.children.push(index);
    let start = 0;
    const addUpTo = (end: number): void => {
      runs.push([index, end - start === ids.length ? ids : ids.subarray(start, end)]);
      count += end - start;
      start = end;
    };
    for (let at = 0; open.size > 0 && at < ids.length; at++) {
      const child = level.folder.listing.has(ids[at], Flag.folder) && open.get(ids[at]);
      if (!child) continue;
      addUpTo(at + 1);
      add(child, index, depth + 1);
    }
    addUpTo(ids.length);
    span.end = count;
  };
  add(top, -1, 0);

  const [ids, levelOf] = [new Uint32Array(count), new Uint32Array(count)];
  let row = 0;
  for (const [level, run] of runs) {
    ids.set(run, row);
    levelOf.fill(level, row, row + run.length);
    row += run.length;
  }
  return { levels, ids, levelOf, spans };
}
