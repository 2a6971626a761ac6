// Where the items that a job brings into a folder go in its order.

import { groupBy } from '../../engine/group-by.ts';
import type { Comments } from '../../engine/pages/model.ts';
import type { Insertion, Position } from '../../engine/slots/apply.ts';
import type { JobRequest, Resumption } from '../../shared/jobs.ts';
import type { Arrived } from './folder-steps.ts';

/** For a second try: by the path of each item that is left, its position beside the nearest item that arrived earlier. */
function positionsBesideEarlier(sequence: Resumption['sequence']): Map<string | null | undefined, Position> {
  const positions = new Map<string | null | undefined, Position>();
  const first = sequence.find(({ arrival }) => arrival)?.arrival;
  let position: Position | undefined = first && { to: { before: first.name }, anchorId: first.id };
  for (const { path, arrival } of sequence) {
    if (arrival) position = { to: { after: arrival.name }, anchorId: arrival.id };
    else if (position) positions.set(path, position);
  }
  return positions;
}

/** `request` is the job's request if the folder is its target. A folder inside a merge has none. */
export function insertionsOf(
  arrived: Arrived[],
  comments: Map<string | null | undefined, Comments>,
  request: JobRequest | undefined,
  startedAt: number,
): Insertion[] {
  const { target, isArranged, resumption } = request ?? {};
  const sequence = resumption?.sequence ?? [];
  const indexes = new Map<string | null | undefined, number>(sequence.map(({ path }, index) => [path, index]));
  const inOrder = arrived.toSorted((a, b) => (indexes.get(a.source) ?? 0) - (indexes.get(b.source) ?? 0));
  const positions = positionsBesideEarlier(sequence);
  return Array.from(
    groupBy(inOrder, ({ source }) => positions.get(source)),
    ([position, group]): Insertion => ({
      ...(position ?? { to: target?.at, anchorId: target?.anchorId }),
      items: group.map(({ name, id, source }) => ({ name, id, comments: comments.get(source) })),
      isArranged,
      isAimed: target?.isAimed,
      startedAt,
    }),
  );
}
