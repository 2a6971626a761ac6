/** An item's path before and after it was renamed or moved. */
export type Move = [from: string, to: string];

/** The index of the last separator at or before `maxIndex`, or -1. A backslash counts only in a Windows path. */
function lastSeparatorIndex(path: string, maxIndex: number): number {
  const lastSlash = path.lastIndexOf('/', maxIndex);
  return path[0] === '/' ? lastSlash : Math.max(lastSlash, path.lastIndexOf('\\', maxIndex));
}

const parentPath = (path: string): string => path.slice(0, Math.max(0, lastSeparatorIndex(path, path.length)));

/** Yields a path and then each folder above it, except "/". For example, "/a/b/c" gives "/a/b/c", "/a/b" and "/a". */
export function* pathAndAncestors(path: string): Generator<string> {
  for (let end = path.length; end > 0; end = lastSeparatorIndex(path, end - 1)) yield path.slice(0, end);
}

/**
 * Creates a function that maps a path from before the moves to the same item's path after them. The moves count as
 * simultaneous, so two items can swap their paths.
 */
export function createPathMapper(moves: Move[]): (path: string) => string {
  const targets = new Map(moves);
  return (path) => {
    for (const ancestor of pathAndAncestors(path)) {
      const target = targets.get(ancestor);
      if (target !== undefined) return target + path.slice(ancestor.length);
    }
    return path;
  };
}

/**
 * Removes the items that are inside a folder that is also in the list. An action on that folder includes them anyway.
 */
export function withoutNestedItems<T extends { path: string }>(items: T[]): T[] {
  const paths = new Set(items.map(({ path }) => path));
  const isCoveredByParent = new Map<string, boolean>();
  return items.filter(({ path }) => {
    const parent = parentPath(path);
    let isCovered = isCoveredByParent.get(parent);
    if (isCovered === undefined) {
      isCovered = [...pathAndAncestors(parent)].some((ancestor) => paths.has(ancestor));
      isCoveredByParent.set(parent, isCovered);
    }
    return !isCovered;
  });
}

/** For each path that was moved: its new path, and a number that is greater for later moves. */
type MovesByPath = Map<string, { time: number; to: string }>;

/** Applies to `path` the moves of its parent folders that happened after `time`. */
function applyLaterParentMoves(path: string, moves: MovesByPath, time: number): string {
  for (const ancestor of pathAndAncestors(parentPath(path))) {
    const move = moves.get(ancestor);
    if (move && move.time > time) return applyLaterParentMoves(move.to, moves, move.time) + path.slice(ancestor.length);
  }
  return path;
}

/**
 * Takes moves that happened one after another. Returns each item's path before the first move and after the last. For
 * example, "/a/x → /a/y" followed by "/a → /b" gives "/a/x → /b/y" and "/a → /b".
 */
export function combineMoves(moves: Move[]): Move[] {
  const forwards: MovesByPath = new Map(moves.map(([from, to], index) => [from, { time: index, to }]));
  // To find an original path, play the moves in reverse: swap their two paths, and negate their times.
  const backwards: MovesByPath = new Map(moves.map(([from, to], index) => [to, { time: -index, to: from }]));
  return moves.map(([from, to], index) => [
    applyLaterParentMoves(from, backwards, -index),
    applyLaterParentMoves(to, forwards, index),
  ]);
}
