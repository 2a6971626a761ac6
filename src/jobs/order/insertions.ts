// Decides where in a folder's order the items go that a job brings into the folder.

import { groupBy } from '../../engine/group-by.ts';
import type { Insertion, SlotInsertPosition } from '../../engine/slots/changes.ts';
import type { Slot } from '../../engine/slots/slot.ts';
import type { ArrivalSequence } from '../../shared/jobs.ts';
import type { ArrivedItem } from './folder-steps.ts';
import type { FolderUpdate } from './folder-update.ts';
import { lookUpBySource, type SourceFolders } from './source-folders.ts';

/**
 * For Retry and Resume of a copy or move. Maps the path of each item that is still missing to its insert position,
 * which is next to the nearest item that has already arrived. For example, if a and c of a, b, c have arrived, b goes
 * after a. Items that the user has dragged since are not used as neighbours.
 */
function positionsBesideEarlierItems(sequence: ArrivalSequence, dragged: Slot[]): Map<string, SlotInsertPosition> {
  const draggedNames = new Set(dragged.map(({ name }) => name));
  const draggedIds = new Set(dragged.map(({ id }) => id));
  const usable = sequence.filter(
    ({ arrival }) => !arrival || !(draggedNames.has(arrival.name) || draggedIds.has(arrival.id)),
  );
  const positions = new Map<string, SlotInsertPosition>();
  const first = usable.find(({ arrival }) => arrival)?.arrival;
  let position: SlotInsertPosition | undefined = first && { to: { before: first.name }, anchorId: first.id };
  for (const { path, arrival } of usable) {
    if (arrival) position = { to: { after: arrival.name }, anchorId: arrival.id };
    else if (position) positions.set(path, position);
  }
  return positions;
}

/** Groups the items that have arrived in a folder by their insert position. */
export function insertionsOf(
  arrived: ArrivedItem[],
  sources: SourceFolders,
  update: FolderUpdate,
  stored: Slot[],
): Insertion[] {
  const { request, sequence = [], startedAt } = update;
  const { target, isArranged } = request ?? {};
  const indexes = new Map(sequence.map(({ path }, index) => [path, index]));
  const indexOf = (item: ArrivedItem): number => lookUpBySource(indexes, item) ?? 0;
  const inOrder = arrived.toSorted((a, b) => indexOf(a) - indexOf(b));
  const dragged = stored.filter(({ movedAt = 0 }) => movedAt >= startedAt);
  const positions = positionsBesideEarlierItems(sequence, dragged);
  return Array.from(
    groupBy(inOrder, (item) => lookUpBySource(positions, item)),
    ([position, group]): Insertion => ({
      ...(position ?? { to: target?.at, anchorId: target?.anchorId }),
      items: group.map((item) => ({ name: item.name, id: item.id, comments: lookUpBySource(sources.comments, item) })),
      isArranged,
      // A move that merges two folders trashes the moved folder's pages.yaml, so its order must be written here.
      needsEntries: update.isMergeDestination && sources.isArranged,
      isAimed: target?.isAimed,
      startedAt,
    }),
  );
}
