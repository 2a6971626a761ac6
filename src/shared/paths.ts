/** An item's path before and after it was renamed or moved. */
export type Move = [from: string, to: string];

const cutOf = (path: string, end: number): number =>
  path[0] === '/' ? path.lastIndexOf('/', end) : Math.max(path.lastIndexOf('\\', end), path.lastIndexOf('/', end));

const folderOf = (path: string): string => path.slice(0, Math.max(0, cutOf(path, path.length)));

/** A path and the folders above it, from the path upwards, as far as the root's own items. */
export function* lineageOf(path: string): Generator<string> {
  for (let end = path.length; end > 0; end = cutOf(path, end - 1)) yield path.slice(0, end);
}

/** Gives where a path leads after moves that happened at once, so that two items can trade places. */
export function followingMoves(moves: Move[]): (path: string) => string {
  const targets = new Map(moves);
  return (path) => {
    for (const above of lineageOf(path)) {
      const target = targets.get(above);
      if (target !== undefined) return target + path.slice(above.length);
    }
    return path;
  };
}

/** Search results and an outline can hold a folder together with what is in it, which goes along anyway. */
export function outermost<T extends { path: string }>(items: T[]): T[] {
  const all = new Set(items.map(({ path }) => path));
  const known = new Map<string, boolean>();
  return items.filter(({ path }) => {
    const parent = folderOf(path);
    if (!known.has(parent))
      known.set(
        parent,
        [...lineageOf(parent)].some((above) => all.has(above)),
      );
    return !known.get(parent);
  });
}

/** For moves in turn: each item's path before all of them and after, also where a folder above it has moved too. */
export function fromStartToEnd(moves: Move[]): Move[] {
  // A folder above was moved either later, and is then under its old path here, or earlier, and is under its new one.
  const follow = (path: string, turn: Map<string, [at: number, to: string]>, after: number): string => {
    for (const above of lineageOf(folderOf(path))) {
      const [at = -Infinity, to = ''] = turn.get(above) ?? [];
      if (at > after) return follow(to, turn, at) + path.slice(above.length);
    }
    return path;
  };
  const forwards = new Map(moves.map(([from, to], at): [string, [number, string]] => [from, [at, to]]));
  const backwards = new Map(moves.map(([from, to], at): [string, [number, string]] => [to, [-at, from]]));
  return moves.map(([from, to], at) => [follow(from, backwards, -at), follow(to, forwards, at)]);
}
