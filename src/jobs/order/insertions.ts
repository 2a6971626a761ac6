// Where the items that a job brings into a folder go in its order.

import { groupBy } from '../../engine/group-by.ts';
import type { Insertion, Position } from '../../engine/slots/apply.ts';
import type { Slot } from '../../engine/slots/slot.ts';
import type { ArrivalSequence } from '../../shared/jobs.ts';
import type { Arrived } from './folder-steps.ts';
import type { FolderWork } from './folder-work.ts';
import type { Sources } from './sources.ts';

/**
 * For a second try: by the path of each item that is left, its position beside the nearest item that arrived earlier.
 * An item that the user has dragged elsewhere since then is not used as such a neighbour.
 */
function positionsBesideEarlier(sequence: ArrivalSequence, dragged: Slot[]): Map<string | null | undefined, Position> {
  const draggedNames = new Set(dragged.map(({ name }) => name));
  const draggedIds = new Set(dragged.map(({ id }) => id));
  const usable = sequence.filter(
    ({ arrival }) => !arrival || !(draggedNames.has(arrival.name) || draggedIds.has(arrival.id)),
  );
  const positions = new Map<string | null | undefined, Position>();
  const first = usable.find(({ arrival }) => arrival)?.arrival;
  let position: Position | undefined = first && { to: { before: first.name }, anchorId: first.id };
  for (const { path, arrival } of usable) {
    if (arrival) position = { to: { after: arrival.name }, anchorId: arrival.id };
    else if (position) positions.set(path, position);
  }
  return positions;
}

/** Groups the items that have arrived in a folder by the position at which they are inserted. */
export function insertionsOf(arrived: Arrived[], sources: Sources, work: FolderWork, stored: Slot[]): Insertion[] {
  const { request, sequence = [], startedAt } = work;
  const { target, isArranged } = request ?? {};
  const indexes = new Map<string | null | undefined, number>(sequence.map(({ path }, index) => [path, index]));
  const inOrder = arrived.toSorted((a, b) => (indexes.get(a.source) ?? 0) - (indexes.get(b.source) ?? 0));
  const dragged = stored.filter(({ movedAt = 0 }) => movedAt >= startedAt);
  const positions = positionsBesideEarlier(sequence, dragged);
  return Array.from(
    groupBy(inOrder, ({ source }) => positions.get(source)),
    ([position, group]): Insertion => ({
      ...(position ?? { to: target?.at, anchorId: target?.anchorId }),
      items: group.map(({ name, id, source }) => ({ name, id, comments: sources.comments.get(source) })),
      isArranged,
      // After a move that merges, the source's pages.yaml goes to the trash, so its order must be written here.
      needsEntries: work.isMerged && sources.isArranged,
      isAimed: target?.isAimed,
      startedAt,
    }),
  );
}
